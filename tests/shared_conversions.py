"""Lets the builds of one test run convert the same text in the same look to DOCX and PDF only once.

Most tests of the workflow ask which files are made, from the same few exhibits. That a conversion gives the same
bytes, whatever its process did before, is left to the builds that share none: those in a new interpreter, and those
that a test watches, stops or races through `Workspace.start`.
"""

import hashlib
import pickle
from dataclasses import replace

from filelock import FileLock


def share_conversions(folder):
    """Keeps this process's conversions in the folder, and takes those that are there."""
    from radhaz.publishing import exhibit  # not sooner: a test may have put another radhaz in its place

    publish = exhibit.publish

    def shared(markdown, path, page_style, draft=False):
        if "![" in markdown or (page_style.workspace / "templates/fonts").exists():  # these are read from files
            return publish(markdown, path, page_style, draft)
        inputs = repr((markdown, replace(page_style, workspace=None), draft))
        kept = folder / hashlib.sha256(inputs.encode()).hexdigest()
        with FileLock(kept.with_suffix(".lock")):
            if not kept.exists():
                kept.write_bytes(pickle.dumps(publish(markdown, path, page_style, draft)))
        return pickle.loads(kept.read_bytes())

    exhibit.publish = shared
