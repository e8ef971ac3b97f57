"""The filter that changes a few words of a built-in style, without copying the rest."""

import re

from jinja2.exceptions import FilterArgumentError


def reword(text: str, old: str, new: str, optional: bool = False) -> str:
    """Replaces words as they read on the page, whatever their line breaks and apostrophes.

    Unless they are `optional`, it is an error if they are not there, so that an upgrade cannot undo the change unseen.
    """
    words = (re.sub("['’]", "['’]", re.escape(word)) for word in old.split())
    changed, count = re.subn(r"\s+".join(words), lambda _: str(new), str(text)) if old.split() else (text, 0)
    if not count and not optional:
        remedy = "Copy them from the exhibit's .md file, or add `optional=true` if only some exhibits have them."
        raise FilterArgumentError(
            f"The words “{old}” are not in this exhibit, so `reword` cannot change them. {remedy}"
        )
    return changed
