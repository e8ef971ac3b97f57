"""A fenced site, and KML laid out as Google Earth Pro saves it."""

from tests.support import DISH, at

SITE = {"site": {"latitude": "40 N", "longitude": "105 W"}}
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


def polygon(name, corners_deg):
    ring = f"<LinearRing>{_coordinates([*corners_deg, *corners_deg[:1]])}</LinearRing>"
    return _placemark(name, f"<Polygon><tessellate>1</tessellate><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>")


def path(name, corners_deg):
    return _placemark(name, f"<LineString><tessellate>1</tessellate>{_coordinates(corners_deg)}</LineString>")


def _placemark(name, shape):
    view = "<LookAt><longitude>-105</longitude><gx:altitudeMode>relativeToSeaFloor</gx:altitudeMode></LookAt>"
    return f"<Placemark>\n\t\t<name>{name}</name>{view}<styleUrl>#m</styleUrl>\n\t\t{shape}\n\t</Placemark>"


def _coordinates(corners_deg):
    return (
        "<coordinates>\n\t\t\t" + "".join(f"{east},{north},0 " for east, north in corners_deg) + "\n\t\t</coordinates>"
    )
