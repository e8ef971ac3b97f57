"""The filter that changes a few words of a built-in style, without copying the rest."""

import re

from jinja2.exceptions import FilterArgumentError

from radhaz.rendering.templates.numbering import PLACEHOLDER


def reword(text: str, old: str, new: str, optional: bool = False) -> str:
    """Replaces whole words as they read on the page, whatever their line breaks and apostrophes.

    Unless they are `optional`, it is an error if they are not there, so that an upgrade cannot undo the change unseen.
    """
    pattern = r"\s+".join(re.sub("['’]", "['’]", re.escape(word)) for word in old.split())
    # A number from `ref` is still a placeholder here.
    pattern = re.sub(r"\d+", lambda number: f"(?:{number[0]}|{PLACEHOLDER})", pattern)
    outside_a_word = r"(?:(?<!\w)|(?!\w))"
    changed, count = (
        re.subn(outside_a_word + pattern + outside_a_word, lambda _: str(new), str(text)) if pattern else (text, 0)
    )
    if not count and not optional:
        remedy = "Copy them from the exhibit's .md file, or add `optional=true` if only some exhibits have them."
        raise FilterArgumentError(
            f"The words “{old}” are not in this exhibit, so `reword` cannot change them. {remedy}"
        )
    return changed
