"""The filter that changes a few words of a built-in style, without copying the rest."""

import re

from jinja2.exceptions import FilterArgumentError

from radhaz.rendering.templates.numbering import PLACEHOLDER

# What the Markdown may hold between two characters that stand side by side on the page.
_FOOTNOTE = r"\^\[(?:\\.|[^\]\\])*\]"
_UNPRINTED = rf"(?:{_FOOTNOTE}|[*~^\\])*"
_MARK = re.compile(rf"{_FOOTNOTE}|\\.|\*+", re.DOTALL)
_BREAKS_AFTER = "/–-"  # a printed line can end in one of these, with no space in the source
_TYPED_ALIKE = ("'’‘", '"“”', "-–−", "2²")


def reword(text: str, old: str, new: str, optional: bool = False) -> str:
    """Replaces whole words as they read on the page, whatever their emphasis, line breaks and quotation marks.

    Unless they are `optional`, it is an error if they are not there, so that an upgrade cannot undo the change unseen.
    """
    unbroken = re.sub(rf"([{_BREAKS_AFTER}])\s+", r"\1", _bare(old))
    words = (_UNPRINTED.join(map(_pattern_of, re.findall(r"[0-9]+|.", word))) for word in unbroken.split())
    pattern, outside_a_word = rf"{_UNPRINTED}\s+{_UNPRINTED}".join(words), r"(?:(?<!\w)|(?!\w))"
    # Marks at either end go too, if the words were copied with them.
    lead, trail = (re.escape(re.search(end, old.strip())[0]) for end in (r"^\**", r"\**$"))  # type: ignore[index]
    found = re.compile(f"(?:{lead})?{outside_a_word}{pattern}{outside_a_word}(?:{trail})?")
    changed, count = found.subn(lambda match: _with_marks(match, old, str(new)), str(text)) if pattern else (text, 0)
    if not count and not optional:
        remedy = "Copy them from the exhibit, or add `optional=true` if only some exhibits have them."
        raise FilterArgumentError(
            f"The words “{old}” are not in this exhibit, so `reword` cannot change them. {remedy}"
        )
    return changed


def _bare(words: str) -> str:
    """Returns the words without the marks that they have if they were copied from the Markdown."""
    return re.sub(rf"{_FOOTNOTE}|[*~^\\]", "", words)


def _pattern_of(piece: str) -> str:
    alike = next((each for each in _TYPED_ALIKE if piece in each and len(piece) == 1), None)
    pattern = f"[{re.escape(alike)}]" if alike else re.escape(piece)
    pattern += r"\s*" if piece in _BREAKS_AFTER else ""
    # A number from `ref` is still a placeholder here.
    return f"(?:{pattern}|{PLACEHOLDER})" if piece.isdecimal() else pattern


def _with_marks(match: re.Match[str], old: str, new: str) -> str:
    """Returns the new words, with the footnotes of the old, and each mark of emphasis whose other end lies outside."""
    if any(not mark[0].startswith("\\") for mark in _MARK.finditer(old)):  # then the new words have their own
        return new
    opening, closing, footnotes = list[str](), "", ""
    for mark in _MARK.finditer(match[0]):
        if mark[0].startswith("^"):
            footnotes += mark[0]
        elif opening[-1:] == [mark[0]]:
            opening.pop()
        elif mark[0].startswith("*") and match[0][mark.end() : mark.end() + 1].isalnum():
            opening.append(mark[0])
        elif mark[0].startswith("*"):
            closing += mark[0]
    # Where one emphasis ends and another like it begins, the two become one.
    return new + footnotes if [closing] == opening else "".join(opening) + new + closing + footnotes
