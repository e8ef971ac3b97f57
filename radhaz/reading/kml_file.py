"""The reader of the outlines and pins drawn in Google Earth, from a KML or KMZ file."""

import io
import math
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal
from urllib.parse import unquote

from lxml import etree

from radhaz.decoding import read_bytes
from radhaz.folders import folded
from radhaz.lxml_lock import lxml_lock
from radhaz.problems import suggest

MAX_KML_BYTES = 20_000_000
_SAVE_AGAIN = "In Google Earth, choose Save Place As (or Export as KML) on it."
_MOST_NAMED = 8
_FROM_THE_GROUND = ("relativeToGround", "relativeToSeaFloor")  # on land, Google Earth takes the two alike


@dataclass(frozen=True)
class Shape:
    """One polygon, path or pin."""

    kind: Literal["polygon", "path", "pin"]
    has_hole: bool
    coordinates: str  # as the file has them
    is_above_ground: bool  # its altitudes are measured from the ground

    def corners(self) -> list[tuple[float, float, float]]:
        """Returns the corners, each as a latitude, a longitude, and a height above ground, 0 if none is drawn."""
        corners = []
        for triple in re.sub(r"\s*,\s*", ",", self.coordinates).split() or [""]:
            try:
                longitude, latitude, *altitude = numbers = tuple(map(float, triple.split(",")))
            except ValueError:
                numbers = ()
            if not 2 <= len(numbers) <= 3 or not all(map(math.isfinite, numbers)) or not abs(latitude) <= 90:
                found = f"`{triple[:40]}`" if triple else "nothing"
                raise ValueError(f"has {found} where a longitude and a latitude belong. {_SAVE_AGAIN}")
            corners.append((latitude, longitude, sum(altitude) if self.is_above_ground else 0.0))
        return corners


@dataclass(frozen=True)
class Placemark:
    """One thing that is drawn, which may have several parts."""

    names: tuple[str, ...]  # of its folders, and then its own
    shapes: tuple[Shape, ...]

    def name(self, depth: int) -> str:
        """Returns its name, after the names of so many of its folders."""
        return "/".join(self.names[-depth - 1 :])


@lru_cache(maxsize=8)
def placemarks_in(path: Path, _digest: str | None) -> tuple[Placemark, ...] | str:
    """Returns the placemarks of a KML or KMZ file, or else the end of a sentence about its fault."""
    content = read_bytes(path, MAX_KML_BYTES)
    try:
        with lxml_lock():
            return tuple(_in_archive(content) if content.startswith(b"PK") else _in_document(_parsed(content), ()))
    except ValueError as error:
        return str(error)


def chosen_shapes(placemarks: tuple[Placemark, ...] | str, name: str | None, is_pin: bool) -> list[Shape]:
    """Returns the parts of the outline, or the pin, that has that name or is the only one.

    Raises LookupError if there is none of that name, or else ValueError, with the end of a sentence about the file.
    """
    if isinstance(placemarks, str):
        raise ValueError(placemarks)
    noun, plural = ("pin", "pins") if is_pin else ("polygon or path", "outlines")
    usable = [each for each in placemarks if any((shape.kind == "pin") == is_pin for shape in each.shapes)]
    if not usable:
        raise ValueError(f"holds no {noun}. Draw one for the place. {_SAVE_AGAIN}")
    found = usable
    if name is not None:
        wanted = _spelling(name)
        by_depth = ([each for each in usable if _spelling(each.name(n)) == wanted] for n in range(name.count("/") + 1))
        found = next(filter(None, by_depth), [])
    if not found:
        names = [each.name((name or "").count("/")) for each in usable if each.names[-1]][:50]
        remedy = suggest(name or "", names) if names else f"Delete `placemark`, or name the {noun} in Google Earth."
        raise LookupError(f"has no {noun} named `{name}`. {remedy}")
    if found[1:]:
        by_depth_names = ([each.name(depth) for each in found] for depth in range(max(len(e.names) for e in found)))
        telling = max(by_depth_names, key=lambda names: len(set(names)))
        if len(set(telling)) == 1:
            raise ValueError(f"has {len(found)} {plural} of one name. Give each a placemark and a name of its own.")
        listed = ", ".join(f"`{each}`" for each in list(dict.fromkeys(telling))[:_MOST_NAMED])
        more = ", …" * (len(set(telling)) > _MOST_NAMED)
        raise LookupError(f"has {len(found)} {plural}: {listed}{more}. Give `placemark` the name of one.")
    shapes = [each for each in found[0].shapes if (each.kind == "pin") == is_pin]
    if is_pin and shapes[1:]:
        raise ValueError(f"has {len(shapes)} pins in one placemark. Give each a placemark and a name of its own.")
    return shapes


def _spelling(name: str) -> str:
    return folded(re.sub(" ?/ ?", "/", " ".join(name.split())))


def _parsed(text: bytes) -> Any:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, recover=True)
    try:
        root = etree.fromstring(text.lstrip(), parser)
    except etree.XMLSyntaxError:
        root = None
    # Some programs use a prefix that they never declare, which Google Earth overlooks.
    faults = [each.line for each in parser.error_log.filter_from_errors() if each.domain_name != "NAMESPACE"]
    if faults or root is None:
        raise ValueError(f"is not whole KML (at line {min(faults, default=1)}). {_SAVE_AGAIN}")
    return root


def _in_archive(content: bytes) -> Iterator[Placemark]:
    """Yields the placemarks of a KMZ file: those of its least nested KML file, and of the layers linked in it."""
    left = MAX_KML_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unread = [name for name in archive.namelist() if name.lower().endswith(".kml") and "__MACOSX" not in name]
            waiting: list[tuple[str, tuple[str, ...]]] = [
                (name, ()) for name in sorted(unread, key=lambda name: name.count("/"))[:1]
            ]
            while waiting:
                name, folders = waiting.pop(0)
                if name not in unread:  # a link out of the archive, or back to a layer that was read
                    continue
                unread.remove(name)
                with archive.open(name) as stream:
                    text = stream.read(left + 1)
                if (left := left - len(text)) < 0:
                    raise ValueError(
                        f"unpacks to more than the limit of {MAX_KML_BYTES // 1_000_000} MB. {_SAVE_AGAIN}"
                    )
                yield from _in_document(root := _parsed(text), folders)
                for link in root.iter("{*}NetworkLink"):
                    target = posixpath.join(posixpath.dirname(name), unquote(_text(link, "*/{*}href")))
                    waiting.append((posixpath.normpath(target), (*folders, *filter(None, _names(link)))))
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError):
        raise ValueError(f"is not a whole KMZ file. {_SAVE_AGAIN}") from None


def _in_document(root: Any, folders: tuple[str, ...]) -> Iterator[Placemark]:
    for placemark in root.iter("{*}Placemark"):
        yield Placemark((*folders, *_names(placemark)), tuple(_shapes_of(placemark)))


def _names(element: Any) -> list[str]:
    """Returns the names of the element's folders, and then its own."""
    folders = [_text(each, "{*}name") for each in element.iterancestors("{*}Folder")]
    return [*filter(None, reversed(folders)), _text(element, "{*}name")]


def _text(element: Any, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())


def _shapes_of(placemark: Any) -> Iterator[Shape]:
    for shape in placemark.iter("{*}Polygon", "{*}LineString", "{*}LinearRing", "{*}Point"):
        tag, is_above_ground = etree.QName(shape).localname, _text(shape, "{*}altitudeMode") in _FROM_THE_GROUND
        if tag == "Polygon":
            outer = shape.findtext("{*}outerBoundaryIs//{*}coordinates") or ""
            yield Shape("polygon", bool(_text(shape, "{*}innerBoundaryIs//{*}coordinates")), outer, is_above_ground)
        elif not etree.QName(shape.getparent()).localname.endswith("BoundaryIs"):
            coordinates = shape.findtext("{*}coordinates") or ""
            yield Shape(
                "pin" if tag == "Point" else "path" if tag == "LineString" else "polygon",
                *(False, coordinates, is_above_ground),
            )
