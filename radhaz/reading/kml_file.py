"""The reader of outlines drawn in Google Earth, from a KML or KMZ file."""

import io
import math
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from lxml import etree

from radhaz.folders import folded
from radhaz.lxml_lock import lxml_lock
from radhaz.problems import suggest

MAX_KML_BYTES = 20_000_000
_SAVE_AGAIN = "In Google Earth, choose Save Place As (or Export as KML) on the outline."
_MOST_NAMED = 8
_FROM_THE_GROUND = ("relativeToGround", "relativeToSeaFloor")  # on land, Google Earth takes the two alike


@dataclass(frozen=True)
class KmlOutline:
    """One polygon or path."""

    name: str
    is_polygon: bool
    has_hole: bool
    coordinates: str  # as the file has them
    is_above_ground: bool  # its altitudes are measured from the ground

    def corners(self) -> list[tuple[float, float, float]]:
        """Returns the corners, each as a latitude, a longitude, and a height above ground, 0 if none is drawn."""
        corners = []
        for triple in re.sub(r"\s*,\s*", ",", self.coordinates).split():
            try:
                longitude, latitude, *altitude = numbers = tuple(map(float, triple.split(",")))
            except ValueError:
                numbers = ()
            if not 2 <= len(numbers) <= 3 or not all(map(math.isfinite, numbers)) or not abs(latitude) <= 90:
                raise ValueError(f"has `{triple[:40]}` where a longitude and a latitude belong. {_SAVE_AGAIN}")
            corners.append((latitude, longitude, sum(altitude) if self.is_above_ground else 0.0))
        return corners


def outlines_in(content: bytes) -> list[KmlOutline]:
    """Returns the polygons and paths of a KML or KMZ file. Raises ValueError with the end of a sentence about it."""
    with lxml_lock():
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, recover=True)
        try:
            root = etree.fromstring(_unzipped(content).lstrip(), parser)
        except etree.XMLSyntaxError:
            root = None
        # Some programs use a prefix that they never declare, which Google Earth overlooks.
        faults = [each.line for each in parser.error_log.filter_from_errors() if each.domain_name != "NAMESPACE"]
        if faults or root is None:
            raise ValueError(f"is not whole KML (at line {min(faults, default=1)}). {_SAVE_AGAIN}")
        return [each for placemark in root.iter("{*}Placemark") for each in _outlines_of(placemark)]


def chosen_outline(outlines: list[KmlOutline], name: str | None) -> KmlOutline:
    """Returns the outline of that name, or the only one.

    Raises LookupError if there is none of that name, or else ValueError, with the end of a sentence about the file.
    """
    if not outlines:
        raise ValueError(f"holds no polygon or path. Draw one around the place. {_SAVE_AGAIN}")
    names = list(dict.fromkeys(each.name for each in outlines if each.name))
    found = [each for each in outlines if name is None or folded(each.name) == folded(" ".join(name.split()))]
    if not found:
        remedy = (
            suggest(name or "", names[:50]) if names else "Delete `placemark`, or name the outline in Google Earth."
        )
        raise LookupError(f"has no polygon or path named `{name}`. {remedy}")
    if len(found) > 1 and name is None and len(names) > 1:
        listed = ", ".join(f"`{each}`" for each in names[:_MOST_NAMED]) + (", …" if names[_MOST_NAMED:] else "")
        raise ValueError(f"has {len(found)} outlines: {listed}. Add `placemark` with the name of one.")
    if len(found) > 1:
        raise ValueError(f"has {len(found)} outlines of one name. Give each a placemark and a name of its own.")
    if found[0].has_hole:
        raise ValueError("has a polygon with a hole. Draw its outer edge alone, and the hole as an area of its own.")
    return found[0]


def _unzipped(content: bytes) -> bytes:
    """Returns the KML text of a file. A KMZ file is a zip archive, whose least nested KML file is the main one."""
    if not content.startswith(b"PK"):
        return content
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".kml") and "__MACOSX" not in name]
            with archive.open(min(names, key=lambda name: name.count("/"))) as stream:
                text = stream.read(MAX_KML_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError):
        raise ValueError(f"is not a whole KMZ file. {_SAVE_AGAIN}") from None
    if len(text) > MAX_KML_BYTES:
        raise ValueError(f"unpacks to more than the limit of {MAX_KML_BYTES // 1_000_000} MB. {_SAVE_AGAIN}")
    return text


def _outlines_of(placemark: Any) -> Iterator[KmlOutline]:
    name = " ".join((placemark.findtext("{*}name") or "").split())
    for shape in placemark.iter("{*}Polygon", "{*}LineString", "{*}LinearRing"):
        kind = etree.QName(shape).localname
        is_above_ground = (shape.findtext("{*}altitudeMode") or "").strip() in _FROM_THE_GROUND
        if kind == "Polygon":
            outer = shape.findtext("{*}outerBoundaryIs//{*}coordinates") or ""
            has_hole = bool((shape.findtext("{*}innerBoundaryIs//{*}coordinates") or "").strip())
            yield KmlOutline(name, True, has_hole, outer, is_above_ground)
        elif not etree.QName(shape.getparent()).localname.endswith("BoundaryIs"):
            yield KmlOutline(name, kind == "LinearRing", False, shape.findtext("{*}coordinates") or "", is_above_ground)
