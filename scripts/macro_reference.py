"""Writes docs/macros.md from the comments in the built-in files of macros."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
PAGE = ROOT / "docs/macros.md"
# The name by which a style calls each file's macros.
PREFIXES = {
    "shared/statements/*.j2": "say",
    "shared/words.j2": "words",
    "shared/tables.j2": "tables",
    "shared/equations.j2": "eq",
    "standard/rules.j2": "rules",
    "package/station.j2": "station",
    "package/modification.j2": "modification",
    "index/conditions.j2": "conditions",
}
INTRODUCTION = """\
# Macros

Inside any block of [a style](templates.md), call a macro as `{{ say.findings(feet=true) }}`. `rules` is defined
only in a style made from `standard`, `station` only in the summary and the site study, and `conditions` only on the
index page. The changelog names any change to these names and arguments.

| Argument | Takes |
|---|---|
| `tier` | `"uncontrolled"` or `"controlled"`. So does `key`, in `words.tier` and `words.limit` |
| `key`, `keys` | A region: `"feed"`, `"subreflector"`, `"surface"`, `"ground"`, `"near_field"`, `"transition"`, \
`"far_field"`, `"near_field_off_axis"` or `"far_field_off_axis"`. \
Where it defaults to `none`, it is a label for `ref` |
| `band`, `condition` | One of `bands`; one of `showing.conditions` |
| `feet` | `true`, to give feet beside the meters |
| `of` | The thing to describe, such as `aperture` or `pointing`. Where it defaults to `none`, that is this antenna's |

`python scripts/macro_reference.py` writes this page from the comments in `templates/`.
"""
_MACRO = re.compile(r"(?:{#-((?:(?!#}).)*)-#}\n)?{% macro (\w+\(.*?\)) %}", re.DOTALL)


def reference() -> str:
    """Returns the page. Raises ValueError for a macro that has no comment."""
    lines = [INTRODUCTION]
    for pattern, prefix in PREFIXES.items():
        for path in sorted((ROOT / "templates").glob(pattern)):
            name, source = path.relative_to(ROOT / "templates").as_posix(), path.read_text(encoding="utf-8")
            purpose = source.removeprefix("{#-").split("-#}")[0].strip()
            lines += [f"## {name}", "", purpose, "", "| Macro | Gives |", "|---|---|"]
            for comment, signature in _MACRO.findall(source):
                if not comment:
                    raise ValueError(f"{name}: `{signature}` needs a comment on the line above it.")
                text = " ".join(comment.split()).replace("|", r"\|")
                lines.append(f"| `{prefix}.{signature}` | {text} |")
            lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
