"""Boundaries, areas and positions, typed or drawn in Google Earth."""

import pytest
from pytest import approx

from radhaz.problems import errors_in
from tests.outlines import DISH_INSIDE, FENCE_DEG, SITE, folder, kml, kmz, link, path, pin, polygon
from tests.support import at, rectangle, studied_site

FENCE_M = [(-8.54, -22.21), (8.54, -22.21), (8.54, 11.10), (-8.54, 11.10)]  # from the WGS 84 tables for 40°


def drawn(content, name="fence.kml", **keys):
    return studied_site({"a": DISH_INSIDE, name: content}, SITE | {"boundary": {"file": name, **keys}})


def only_error(site):
    [error] = errors_in(set(site.problems))
    assert error.location.line and site.showing is None
    return error.location.key, error.message


@pytest.mark.parametrize(
    "name, content",
    [
        ("fence.kml", kml(polygon("Fence", FENCE_DEG))),
        ("Fence.KML", b"\xef\xbb\xbf" + kml(polygon("Fence", FENCE_DEG)).replace("\n", "\r\n").encode()),
        ("fence.kml", kml(polygon("Fence", FENCE_DEG)).replace("UTF-8", "UTF-16").encode("utf-16")),
        ("fence.kml", kml(polygon("Fence", FENCE_DEG)).replace("www.opengis.net/kml/2.2", "earth.google.com/kml/2.1")),
        ("fence.kml", kml(f"<Folder>{polygon('Fence', FENCE_DEG)}</Folder>").replace(",0 ", " ").replace(",", ", ")),
        ("fence.kml", kml(polygon("Fence", FENCE_DEG)).replace("<Document>", '<Document xsi:schemaLocation="a b">')),
        ("fence.kml", kml(path("Fence", [*FENCE_DEG, (-105.000102, 39.999799)]))),  # closed by eye
        (
            "fence.kml",
            kml(polygon("Fence", FENCE_DEG), "<Placemark><Point><coordinates>0,0</coordinates></Point></Placemark>"),
        ),
        ("fence.kmz", kmz({"files/other.kml": "", "doc.kml": kml(polygon("Fence", FENCE_DEG)), "files/pin.png": ""})),
    ],
    ids=range(9),
)
def test_an_outline_is_read_as_google_earth_saves_it(name, content):
    assert drawn(content, name).site_study.results.boundary.corners_m == tuple(
        approx(each, abs=0.01) for each in FENCE_M
    )


def test_a_placemark_chooses_among_several_outlines():
    content = kml(polygon("Pad", FENCE_DEG[:3]), polygon("<![CDATA[North & south fence]]>", FENCE_DEG))
    assert len(drawn(content, placemark="north & south  FENCE").site_study.results.boundary.corners_m) == 4
    assert "`Pad`, `North & south fence`. Give `placemark`" in only_error(drawn(content))[1]
    assert "Did you mean `Pad`?" in only_error(drawn(content, placemark="Pads"))[1]


@pytest.mark.parametrize(
    "content, words",
    [
        (kml(), "holds no polygon or path"),
        (kml(polygon("Fence", [])), "has nothing where"),
        (kml(polygon("Fence", [FENCE_DEG[index] for index in (0, 2, 1, 3)])), "crosses or touches itself at east 0 m"),
        (kml(path("Fence", FENCE_DEG)), "ends are 33.3 m apart"),
        (kml(polygon("Fence", [(-east, north) for east, north in FENCE_DEG])), "km from the site"),
        (kml(polygon("Fence", [(east, north + 0.03) for east, north in FENCE_DEG])), "lies 3.3 km from the site"),
        (kml(polygon("Fence", FENCE_DEG)).replace("-105.0001,", "x,"), "where a longitude and a latitude belong"),
        (kml(polygon("Fence", FENCE_DEG)).replace("outerB", "innerB"), "with a hole"),
        (kml(polygon("Fence", FENCE_DEG))[:-20], "is not whole KML"),
        (kmz({"doc.kml": kml(polygon("Fence", FENCE_DEG))})[:-30], "is not a whole KMZ"),
        (b"", "is not whole KML"),
    ],
    ids=lambda value: value if len(value) < 45 and isinstance(value, str) else "",
)
def test_a_drawing_that_cannot_be_meant_is_refused_at_the_line_that_names_it(content, words):
    key, message = only_error(drawn(content))
    assert key == "file" and message.startswith("fence.kml ") and words in message


def test_a_drawing_reads_no_other_file(tmp_path):
    (tmp_path / "secret").write_text("Fence")
    entity = f'<!DOCTYPE kml [<!ENTITY name SYSTEM "{(tmp_path / "secret").as_uri()}">]>\n<kml '
    content = kml(polygon("&name;", FENCE_DEG)).replace("<kml ", entity)
    assert "no polygon or path named `Fence`" in only_error(drawn(content, placemark="Fence"))[1]


@pytest.mark.parametrize(
    "station, key, words",
    [
        ({"boundary": {"corners": []}}, "corners", "encloses nothing"),
        ({"boundary": {"corners": [at(0, 0), at(1, 1), at(5, 5)]}}, "corners", "encloses nothing"),
        ({"boundary": {"corners": [at(-5, -5), at(5, 5), at(5, -5), at(-5, 5)]}}, "corners", "crosses"),
        ({"boundary": {"corners": [at(0, 0)] * 1001}}, "corners", "limit of 1,000"),
        ({"boundary": {"corners": [at(-5, -5), at(5, -5), at(0, 50_000)]}}, "corners", "a corner 50.0 km"),
        ({"boundary": {"floor_outside": "0 m"}}, "boundary", "has no outline"),
        ({"boundary": {"corners": rectangle(-9, -9, 9, 9), "file": "a.kml"}}, "boundary", "Keep just one"),
        ({"boundary": {"file": "gone.kmz"}}, "file", "was not found"),
        ({"boundary": {"file": "a.yaml"}}, "file", "is not a .kml or .kmz"),
        ({"areas": [{"name": "Mill", "corners": rectangle(3000, 0, 3010, 10)}]}, "areas", "3.0 km from the antennas"),
        (
            {"areas": [{"name": "Mill", "corners": rectangle(30, 0, 40, 10), "floor_height": "9-0 m"}]},
            "floor_height",
            "first",
        ),
        ({"points": [{"name": "Gate", "height": "2 m", "east": "1 m"}]}, "points", "Give `east` and `north`"),
        (
            {"points": [{"name": "Gate", "height": "2 m", "floor_height": "9 m", **at(1, 1)}]},
            "points",
            "`height: 11 m`",
        ),
        (
            {"points": [{"name": "Gate", "height": "2 m", "latitude": "40 N", "longitude": "105 W"}]},
            "points",
            "site's coord",
        ),
    ],
)
def test_a_typed_place_that_cannot_be_meant_is_refused(station, key, words):
    found_key, message = only_error(studied_site({"a": DISH_INSIDE}, station))
    assert found_key == key and words in message


@pytest.mark.parametrize(
    "keys, key, words",
    [
        ({"positions": [at(0, 0)]}, "positions", "Keep just one"),
        (
            {"position": None, "positions": [at(0, 0), at(5, 0)], "identical_antennas": 2},
            "identical_antennas",
            "lists 2",
        ),
        ({"position": {"latitude": "40 N", "longitude": "105"}}, "position", "needs W"),
        ({"floor_height": "9 m", "centerline_height": "11 m"}, "boundary", "Add `floor_outside`"),
    ],
)
def test_a_position_that_cannot_be_meant_is_refused(keys, key, words):
    found_key, message = only_error(
        studied_site({"a": DISH_INSIDE | keys}, SITE | {"boundary": {"corners": rectangle(-9, -9, 9, 9)}})
    )
    assert found_key == key and words in message


def test_positions_may_be_coordinates_and_replace_an_inherited_position():
    positions = [{"latitude": f"{north} N", "longitude": f"{-east} W"} for east, north in FENCE_DEG]
    site = studied_site(
        {"a": DISH_INSIDE | {"position": None, "positions": positions}}, SITE | {"defaults": {"position": at(0, 0)}}
    )
    assert site.studies[0].results.identical_antennas == 3
    assert [(each.east_m, each.north_m) for each in site.site_study.results.antennas] == [
        approx(m, abs=0.01) for m in FENCE_M
    ]


def test_a_folder_tells_apart_placemarks_of_one_name():
    content = kml(
        folder("Old", polygon("Fence", FENCE_DEG[:3])), folder("New", folder("B", polygon("Fence", FENCE_DEG)))
    )
    assert "`Old/Fence`, `B/Fence`" in only_error(drawn(content, placemark="Fence"))[1]
    for name in ("B/Fence", "new / b / fence"):
        assert len(drawn(content, placemark=name).site_study.results.boundary.corners_m) == 4
    assert drawn(kml(polygon("N/S", FENCE_DEG), polygon("S", FENCE_DEG[:3])), placemark="N/S").showing


def test_a_kmz_follows_its_links_once_each_and_only_inside_itself():
    links = link("Up", "../doc.kml"), link("Web", "https://example.invalid/a.kml"), link("Gone", "none.kml")
    layers = {
        "doc.kml": kml(link("Plan", "my%20layers/a.kml")),
        "my layers/a.kml": kml(*links, polygon("F", FENCE_DEG)),
    }
    assert drawn(kmz(layers), "fence.kmz", placemark="Plan/F").site_study.results.boundary.corners_m


def test_a_pin_places_an_antenna_and_a_point():
    content = kml(pin("Dish", -105.0001, 40), pin("Gate", -105, 40.001), polygon("Dish", FENCE_DEG))
    dish = DISH_INSIDE | {"position": {"file": "a.kml", "placemark": "Dish"}}
    gate = {"name": "Gate", "height": "2 m", "file": "a.kml", "placemark": "Gate"}
    found = studied_site({"a": dish, "a.kml": content}, SITE | {"points": [gate]}).site_study.results
    assert (found.antennas[0].east_m, found.points[0].north_m) == approx((-8.54, 111.03), abs=0.01)
    unnamed = studied_site({"a": dish | {"position": {"file": "a.kml"}}, "a.kml": content}, SITE)
    assert only_error(unnamed) == ("position", "a.kml has 2 pins: `Dish`, `Gate`. Give `placemark` the name of one.")


def test_a_drawing_is_parsed_once_however_many_places_name_it(monkeypatch):
    from radhaz.reading import kml_file

    parsed, parse = [], kml_file._parsed
    monkeypatch.setattr(kml_file, "_parsed", lambda text: parsed.append(text) or parse(text))
    content = kml(*(polygon(f"Shed {n}", [(e + n / 1000, north) for e, north in FENCE_DEG]) for n in range(1, 9)))
    areas = [{"name": "Shed", "floor_height": "0 m", "file": "a.kml", "placemark": f"Shed {n}"} for n in range(1, 9)]
    assert studied_site({"a": DISH_INSIDE, "a.kml": content}, SITE | {"areas": areas}).showing and len(parsed) == 1
