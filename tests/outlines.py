"""A fenced site, and KML laid out as Google Earth Pro saves it."""

import io
import zipfile

from tests.support import DISH, at

SITE = {"site": {"latitude": "40.00000 N", "longitude": "105.00000 W"}, "terrain": "level"}
FENCE_DEG = [(-105.0001, 39.9998), (-104.9999, 39.9998), (-104.9999, 40.0001), (-105.0001, 40.0001)]
DISH_INSIDE = DISH | {"azimuth": "180 deg", "elevation": "10 deg", "centerline_height": "2 m", "position": at(0, 0)}
DISH_INSIDE |= {"mitigations": ["fence", "signs", "training", "power_off_for_maintenance", "beam_clearance"]}


def kml(*placemarks):
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
<Document>
\t<name>Saved.kml</name>
\t<StyleMap id="m"><Pair><key>normal</key><styleUrl>#s</styleUrl></Pair></StyleMap>
\t{"".join(placemarks)}
</Document>
</kml>
"""


def polygon(name, corners_deg, height_m=0, mode="relativeToGround"):
    ring = f"<LinearRing>{_coordinates([*corners_deg, *corners_deg[:1]], height_m)}</LinearRing>"
    drawn = f"<extrude>1</extrude><altitudeMode>{mode}</altitudeMode>" if height_m else "<tessellate>1</tessellate>"
    return _placemark(name, f"<Polygon>{drawn}<outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>")


def box_deg(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


def path(name, corners_deg):
    return _placemark(name, f"<LineString><tessellate>1</tessellate>{_coordinates(corners_deg)}</LineString>")


def _placemark(name, shape):
    view = "<LookAt><longitude>-105</longitude><gx:altitudeMode>relativeToSeaFloor</gx:altitudeMode></LookAt>"
    return f"<Placemark>\n\t\t<name>{name}</name>{view}<styleUrl>#m</styleUrl>\n\t\t{shape}\n\t</Placemark>"


def _coordinates(corners_deg, height_m=0):
    triples = "".join(f"{east},{north},{height_m} " for east, north in corners_deg)
    return f"<coordinates>\n\t\t\t{triples}\n\t\t</coordinates>"


def pin(name, longitude_deg, latitude_deg):
    return _placemark(
        name, f"<Point><gx:drawOrder>1</gx:drawOrder>{_coordinates([(longitude_deg, latitude_deg)])}</Point>"
    )


def folder(name, *inside):
    return f"<Folder><name>{name}</name><open>1</open>{''.join(inside)}</Folder>"


def parts(name, *rings_deg, hole_deg=None):
    """One placemark of several polygons, or of one with a hole."""

    def ring(side, corners_deg):
        closed = _coordinates([*corners_deg, corners_deg[0]])
        return f"<{side}BoundaryIs><LinearRing>{closed}</LinearRing></{side}BoundaryIs>"

    hole = ring("inner", hole_deg) if hole_deg else ""
    polygons = "".join(f"<Polygon>{ring('outer', each)}{hole}</Polygon>" for each in rings_deg)
    return _placemark(name, f"<MultiGeometry>{polygons}</MultiGeometry>")


def link(name, target):
    return f"<NetworkLink><name>{name}</name><Link><href>{target}</href></Link></NetworkLink>"


def kmz(layers):
    with io.BytesIO() as saved:
        with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in layers.items():
                archive.writestr(name, text)
        return saved.getvalue()
