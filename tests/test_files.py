import errno
import os

import pytest

from radhaz import files
from radhaz.problems import InputError
from tests.support import write


def test_a_file_that_cannot_be_written_is_named_and_those_after_it_are_untouched(tmp_path):
    paths = [tmp_path / "new/deep/a", write(tmp_path / "file", "x") / "b", write(tmp_path / "old", "mine")]
    with pytest.raises(InputError, match="file/b: error: This cannot be written"):
        files.write_all(dict.fromkeys(paths, "theirs"))
    contents = {path.name: path.read_text() for path in tmp_path.rglob("*") if path.is_file()}
    assert contents == {"a": "theirs", "file": "x", "old": "mine"}


def test_a_private_file_stays_private(tmp_path):
    (path := write(tmp_path / "a", "mine")).chmod(0o600)
    files.write_whole(path, "theirs")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("theirs", 0o600)


def test_a_read_only_volume_is_not_blamed_on_a_folder(tmp_path):
    error = OSError(errno.EROFS, os.strerror(errno.EROFS), str(tmp_path))
    assert "read-only volume" in str(files.write_error(tmp_path, error).problems[0])
