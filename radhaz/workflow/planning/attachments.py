"""The check of a site's attachments and photos before any job runs. The job that uses one reads it again."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from radhaz.decoding import read_bytes
from radhaz.digests import digest_of_bytes
from radhaz.problems import InputError, Problem, warning
from radhaz.reading.linked_files import linked_path
from radhaz.reading.station_files import AntennaFile, StationFile
from radhaz.reading.yaml_tree import Node
from radhaz.workflow.planning.plan import LinkedFile

MAX_ATTACHMENT_BYTES, MAX_PHOTO_BYTES = 100_000_000, 50_000_000
NO_PICTURE = "is not a whole PNG or JPEG picture, or has over 170 million pixels. Export it again as one of those."
_SIGNED = (
    "is digitally signed, and a signature holds only in its own file. The package shows its pages as they look, "
    "without the digital signature. If that must be verifiable, file the original too."
)


def attachments_of(station: StationFile) -> tuple[list[LinkedFile], list[Problem]]:
    """Returns the station's usable attachments, with their page counts, and the problems with any of them."""
    found: list[LinkedFile] = []
    problems: list[Problem] = []
    for index in range(len(station.station.attachments)):
        from radhaz.publishing.attachments import check_pdf

        name = station.tree.at("attachments", index, "file")
        with _collect_problems(problems, name):
            path, content = _read(name, MAX_ATTACHMENT_BYTES)
            checked = check_pdf(content)
            found.append(LinkedFile(path.as_posix(), digest_of_bytes(content), checked.pages))
            if checked.is_signed:
                problems.append(warning(name.location, "signature_removed", f"{name.value} {_SIGNED}"))
    return found, problems


def photos_of(file: AntennaFile, whole: bool = False) -> tuple[list[LinkedFile], list[Problem]]:
    """Returns the antenna's usable photos, and the problems with the others.

    Decoding a photo is slow, so only its header is checked unless `whole` is true.
    """
    found: list[LinkedFile] = []
    problems: list[Problem] = []
    for index in range(len(file.antenna.photos)):
        from PIL import Image

        from radhaz.publishing.photos import FORMATS, UNREADABLE

        name = file.tree.at("photos", index, "file")
        with _collect_problems(problems, name):
            path, content = _read(name, MAX_PHOTO_BYTES)
            try:
                with Image.open(io.BytesIO(content), formats=FORMATS) as image:
                    if whole:
                        image.load()
            except UNREADABLE:
                raise ValueError(NO_PICTURE) from None
            found.append(LinkedFile(path.as_posix(), digest_of_bytes(content)))
    return found, problems


def _read(name: Node, max_bytes: int) -> tuple[Path, bytes]:
    path = linked_path(name)
    if not path.is_file():
        raise ValueError(f"was not found at {path}. Name it from the folder of {Path(name.location.file).name}.")
    if path.stat().st_size > max_bytes:
        raise ValueError(f"is larger than the limit of {max_bytes // 1_000_000} MB. Compress or split it.")
    return path, read_bytes(path, max_bytes)


@contextmanager
def _collect_problems(problems: list[Problem], name: Node) -> Iterator[None]:
    """Catches an error about the file that `name` names, and adds it to `problems`."""
    try:
        yield
    except InputError as error:
        problems += error.problems
    except ValueError as error:
        problems.append(Problem(name.location, f"{name.value} {error}"))
