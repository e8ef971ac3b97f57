"""A site's ground plan as KML 2.2, whose schema fixes the order of the elements."""

import html
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from radhaz.lxml_lock import lxml_lock
from radhaz.rendering import numbers
from radhaz.results.types.common import TIERS, Spot, Tier
from radhaz.results.types.forms import GroundPlan, GroundPlanAntenna
from radhaz.results.types.json_format import plain
from radhaz.results.types.site import AreaResults, PlaceResults

_NAMESPACE = "http://www.opengis.net/kml/2.2"
_KML = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})
# Opacity, blue, green and red.
_COLORS = {"uncontrolled": "ffb85e00", "controlled": "ff2277e8", "boundary": "ffffffff", "area": "ff3d8400"}
_COLORS["volume"] = "ff2e10c8"


@lxml_lock()
def as_kml(plan: GroundPlan) -> bytes:
    styles = (
        _KML.Style(
            _KML.LineStyle(_KML.color(color), _KML.width("0.5" if tier == "volume" else "2")),
            _KML.PolyStyle(_KML.color(f"55{color[2:]}")),
            id=tier,
        )
        for tier, color in _COLORS.items()
    )
    folders = {
        "Antennas": [_KML.Placemark(_KML.name(each.name), _pin(plan, each.spot)) for each in plan.antennas],
        "Other licensees' antennas": [
            _KML.Placemark(_KML.name(f"{each.name} ({each.licensee})"), _pin(plan, (each.east_m, each.north_m)))
            for each in plan.site.antennas
            if each.licensee
        ],
        "Boundary and areas": [_outline(plan, each) for each in plan.site.outlines],
        "Points": [_place(plan, each, _pin(plan, (each.east_m, each.north_m))) for each in plan.site.points],
        "Worst public place": [
            _KML.Placemark(
                _KML.name(f"{each.place}: {numbers.share(plain(each))}"), _pin(plan, (each.east_m, each.north_m))
            )
            for each in (plan.site.worst_public,)
            if each
        ],
        "Keep-out areas": [
            _keep_out_area(plan, each, tier) for each in plan.antennas for tier in TIERS if each.areas[tier]
        ],
        "Where the public limit may be exceeded": [
            _volume(plan, each, each.center_m) for each in plan.antennas if each.faces_m and each.center_m is not None
        ],
    }
    filled = (_KML.Folder(_KML.name(name), *marks) for name, marks in folders.items() if marks)
    document = _KML.kml(_KML.Document(_KML.name(plan.name), *styles, *filled))
    content: bytes = etree.tostring(document, xml_declaration=True, encoding="UTF-8", pretty_print=True)
    return content


def _place(plan: GroundPlan, place: PlaceResults, *shape: Any) -> Any:
    finding = f"Against the {place.tier} limit: {numbers.share(plain(place))}." if place.worst else "Not evaluated."
    caveat = "" if plan.site.complete else " The site study is not complete."
    if any(each.pointing and each.pointing.mute_zones for each in plan.site.antennas):
        caveat += " This depends on the restricted azimuths that the site study lists."
    return _KML.Placemark(_KML.name(place.name), _description(finding + caveat), *shape)


def _outline(plan: GroundPlan, area: AreaResults) -> Any:
    if area is not plan.site.boundary:
        return _place(plan, area, _KML.styleUrl("#area"), _one([_polygon(plan, each) for each in area.parts_m]))
    lines = [_KML.LineString(_KML.tessellate("1"), _coordinates(plan, *each, each[0])) for each in area.parts_m]
    return _place(plan, area, _KML.styleUrl("#boundary"), _one(lines))


def _one(shapes: list[Any]) -> Any:
    return _KML.MultiGeometry(*shapes) if shapes[1:] else shapes[0]


def _volume(plan: GroundPlan, antenna: GroundPlanAntenna, center_m: float) -> Any:
    sentences = [
        "Outside these volumes, the applicant's antennas together are within the public limit, at any pointing."
    ]
    if plan.site.background_percent:
        sentences.append("That allows for the background.")
    if any(each.licensee for each in plan.site.antennas):
        sentences.append("Other licensees' antennas are left out.")
    if plan.elevation_m is None:
        sentences.append(
            "The site has no ground elevation, so heights follow the ground, and hills do not cut the volume."
        )
    mode = "relativeToGround" if plan.elevation_m is None else "absolute"
    offset_m = (*antenna.spot, center_m + (plan.elevation_m or 0.0))
    faces = (_polygon(plan, (face_m + offset_m).tolist(), _KML.altitudeMode(mode)) for face_m in antenna.faces_m)
    named = _KML.name(antenna.name), _description(" ".join(sentences))
    return _KML.Placemark(*named, _KML.styleUrl("#volume"), _KML.MultiGeometry(*faces))


def _keep_out_area(plan: GroundPlan, antenna: GroundPlanAntenna, tier: Tier) -> Any:
    counted = ", with the other antennas transmitting" if antenna.is_summed else " alone"
    sentences = [
        f"Up to {numbers.up(antenna.keep_out_m[tier])} m from {antenna.name}{counted}, for a person on its floor."
    ]
    if antenna.lowest_elevation_deg is not None:
        sentences.append(f"It holds at elevations of {numbers.down(antenna.lowest_elevation_deg)}° and above.")
    if antenna.assumed_height_m is not None:
        sentences.append(f"The antenna's center is assumed to be {numbers.number(antenna.assumed_height_m)} m high.")
    return _KML.Placemark(
        _KML.name(f"{antenna.name}: {tier} keep-out"),
        _description(" ".join([*sentences, "Higher places in the beam are drawn as a volume."])),
        _KML.styleUrl(f"#{tier}"),
        _polygon(plan, antenna.areas[tier]),
    )


def _polygon(plan: GroundPlan, corners: Sequence[Sequence[float]], *before: Any) -> Any:
    """Returns a polygon whose ring runs counterclockwise, as seen from above."""
    ring = [*corners, corners[0]]
    turn = sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise(ring))
    return _KML.Polygon(
        *before, _KML.outerBoundaryIs(_KML.LinearRing(_coordinates(plan, *ring[:: 1 if turn >= 0 else -1])))
    )


def _description(text: str) -> Any:
    return _KML.description(html.escape(text))  # a viewer reads it as HTML


def _pin(plan: GroundPlan, spot: Spot) -> Any:
    return _KML.Point(_coordinates(plan, spot))


def _coordinates(plan: GroundPlan, *spots: Sequence[float]) -> Any:
    def pair(east_m: float, north_m: float, up_m: float | None = None) -> str:
        longitude_deg = (plan.longitude_deg + east_m / plan.meters_per_degree[0] + 180) % 360 - 180
        return f"{longitude_deg:.8f},{plan.latitude_deg + north_m / plan.meters_per_degree[1]:.8f}" + (
            "" if up_m is None else f",{up_m:.2f}"
        )

    return _KML.coordinates(" ".join(pair(*spot) for spot in spots))
