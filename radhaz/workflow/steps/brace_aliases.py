"""Aliases for files with a brace in their names. Snakemake takes a brace in an input for a wildcard, with no escape."""

import re
from collections.abc import Iterable
from urllib.parse import quote, unquote

from radhaz.workflow.planning.plan import STATE

_FOLDER = (STATE / "aliases").as_posix()
ALIAS = f"{_FOLDER}/{{brace}}/{{alias}}"


def as_inputs(files: Iterable[str]) -> list[str]:
    """Returns the files as a rule can list them, with an alias for each that has a brace."""
    return [alias_of(name) if "{" in name else name for name in files]


def alias_of(name: str) -> str:
    return ALIAS.format(brace="{", alias=re.sub("[%{]", lambda character: quote(character[0]), name))


def real_paths(files: Iterable[str], extension: str) -> list[str]:
    """Returns those of a job's inputs or outputs that have the extension, each alias as the file it stands for."""
    prefix = ALIAS.format(brace="{", alias="")
    names = (unquote(name.removeprefix(prefix)) if name.startswith(prefix) else name for name in map(str, files))
    return [name for name in names if name.endswith(f".{extension}")]
