"""The reader of templates/look.yaml: the logo, letterhead, font and paper of every document in a workspace."""

from pathlib import Path
from typing import Annotated

from radhaz.folders import files_under
from radhaz.problems import InputError, Location, Problem, errors_in
from radhaz.reading.units import Dimension, Unit, parse_quantity
from radhaz.reading.validation import validate
from radhaz.reading.value_types import Line, Lines, Model, Parsed, YesOrNo, key, one_of
from radhaz.reading.yaml_tree import Node, read_yaml

PAPERS = ("letter", "legal", "a4")


def _font_size(value: object) -> float:
    points = parse_quantity(value, Dimension("a size", ("pt",), (Unit("pt", "pt|points"),)))
    if not 8 <= points <= 12:
        raise ValueError(f"`{value}` is out of range. Use 8 pt to 12 pt, at which the equations fit the page.")
    return points


class Look(Model):
    """The keys of templates/look.yaml."""

    logo: Line | None = key("A PNG or JPEG file in templates/, shown at the top of every page.")
    letterhead: Lines | None = key("One line or several, shown beside the logo.")
    font: Line | None = key("A font that is installed, or whose files are in templates/fonts/.")
    font_size: Annotated[float, Parsed(_font_size)] = key("From 8 pt to 12 pt. Default 11 pt.", 11.0)
    paper: Annotated[str, one_of(PAPERS)] | None = key("`letter` (the default), `legal` or `a4`.")
    archival: YesOrNo = key("`true` makes each exhibit's PDF a PDF/A-2u. Default `false`.", False)


def read_look(templates: Path) -> tuple[Look, Node, list[Problem]]:
    """Returns the look, its tree for the locations of later problems, and its warnings."""
    paths = [path for name, path in files_under(templates).items() if name.lower() in ("look.yaml", "look.yml")]
    if not paths:
        return Look(), Node({}, Location(str(templates))), []
    if paths[1:]:
        raise InputError(Problem(Location(str(paths[1])), f"This and {paths[0].name} both set the look. Delete one."))
    tree, problems = read_yaml(paths[0])
    look, mistakes = validate(tree, Look)
    problems += mistakes
    if look.logo and not (templates / look.logo).is_file():
        problems.append(Problem(tree.at("logo").location, f"There is no file {templates / look.logo}. Put it there."))
    if errors_in(problems):
        raise InputError(*problems)
    return look, tree, problems
