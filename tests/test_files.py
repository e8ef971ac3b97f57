import errno
import os
from itertools import count
from pathlib import Path

import pytest

from radhaz import files
from radhaz.problems import InputError
from tests.support import write


def contents(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.rglob("*")}


def test_a_file_that_cannot_be_written_undoes_the_others(tmp_path):
    paths = [write(tmp_path / "old", "mine"), tmp_path / "new/deep/a", write(tmp_path / "file", "x") / "b"]
    with pytest.raises(InputError, match="cannot be written"):
        files.write_all(dict.fromkeys(paths, "theirs"))
    assert contents(tmp_path) == {"old": "mine", "file": "x"}


@pytest.mark.parametrize("step", [(files, "_write_beside"), (Path, "replace")])
def test_an_interruption_undoes_them_too(tmp_path, monkeypatch, step):
    original, calls = getattr(*step), count(1)

    def interrupted_at_the_third(*arguments):
        if next(calls) == 3:
            raise KeyboardInterrupt
        return original(*arguments)

    paths = [tmp_path / "a", write(tmp_path / "b", "mine"), write(tmp_path / "c", "mine too")]
    monkeypatch.setattr(*step, interrupted_at_the_third)
    with pytest.raises(KeyboardInterrupt):
        files.write_all(dict.fromkeys(paths, "theirs"))
    assert contents(tmp_path) == {"b": "mine", "c": "mine too"}


def test_a_read_only_volume_is_not_blamed_on_a_folder(tmp_path):
    error = OSError(errno.EROFS, os.strerror(errno.EROFS), str(tmp_path))
    assert "read-only volume" in str(files.write_error(tmp_path, error).problems[0])
