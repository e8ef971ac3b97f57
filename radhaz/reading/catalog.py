"""The catalog of antenna models. Each catalog/<name>.yaml holds the keys that every antenna of one model shares."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from radhaz.folders import CATALOG, files_under, folded, is_yaml
from radhaz.problems import InputError, Problem, suggest
from radhaz.reading.antenna import Antenna
from radhaz.reading.validation import validate
from radhaz.reading.yaml_tree import Node, read_yaml


@dataclass(frozen=True)
class ModelFile:
    """One model's file in the catalog, as read: its keys and its problems."""

    path: Path
    keys: dict[str, Node]
    problems: tuple[Problem, ...]


class Catalog:
    """The catalog of models. It reads a model when an antenna first uses it."""

    def __init__(self, workspace: Path) -> None:
        self._folder = workspace / CATALOG
        self._read = cache(_read_model)

    @cached_property
    def files(self) -> dict[str, Path]:
        return {name: path for name, path in files_under(self._folder).items() if is_yaml(path)}

    @property
    def names(self) -> list[str]:
        return [name.rpartition(".")[0] for name in self.files]

    def model(self, use: Node) -> ModelFile:
        """Returns the model that a `use` key names. Raises InputError unless exactly one file has that name."""
        if not isinstance(use.value, str):
            raise InputError(Problem(use.location, f"This must be the name of one file in {CATALOG}/."))
        typed = use.value.strip()
        wanted = folded(typed).replace("\\", "/").removeprefix(f"{CATALOG}/")
        found = [path for name, path in self.files.items() if wanted in (folded(name), folded(name).rpartition(".")[0])]
        if len(found) > 1:
            raise InputError(Problem(use.location, f"This could be {found[0]} or {found[1]}. Rename or delete one."))
        if not found:
            remedy = suggest(typed, self.names) if self.files else "Put the model's keys in a file of that name."
            raise InputError(Problem(use.location, f"There is no {self._folder / typed}.yaml. {remedy}"))
        return self._read(found[0])

    def problems(self) -> Iterator[Problem]:
        """Yields the problems of every model, whether it is in use or not."""
        for path in self.files.values():
            try:
                yield from self._read(path).problems
            except InputError as error:
                yield from error.problems


def _read_model(path: Path) -> ModelFile:
    tree, problems = read_yaml(path)
    if "use" in tree.entries:
        problems.append(Problem(tree.at("use").location, "One model cannot use another. Give its keys here."))
    return ModelFile(path, tree.entries, (*problems, *validate(tree, Antenna)[1]))
