"""Whatever could change the showing is read, or draws a warning that says what it could change."""

import re

import pytest
from openpyxl.comments import Comment

from tests.sheets import HEADER, KU_1, ROW, imported, with_columns, workbook
from tests.support import ROOT


def test_a_look_angle_and_a_distance_to_the_fence_are_read():
    keys = with_columns({"Min look angle (deg)": 5, "Distance to fence (ft)": 12}).only
    assert keys == KU_1 | {"min_elevation": "5 deg", "public_distance": "12 ft"}


@pytest.mark.parametrize(
    "heading, cell, effect, key",
    [
        ("Look angle", 12, "where the beam points", "min_elevation"),
        ("Max look angle (deg)", 60, "where the beam points", None),
        ("Pol / look angle", 5, "where the beam points", "min_elevation"),
        ("Antenna altitude AGL (m)", 3, "how high the antenna", "centerline_height"),
        ("Nearest building (m)", 10, "how near the public can come", "public_distance"),
        ("Public contact distance (m)", 3, "how near the public can come", "public_distance"),
        ("Fence height (ft)", 8, "how near the public can come", None),
        ("No. of terminals", 50, "how many antennas", "quantity"),
        ("Tx time (%)", 50, "the time-averaged power", "duty_cycle"),
        ("Enclosure", "chain link", "which measures", "mitigations"),
        ("Uptilt", "8°", "where the beam points", "min_elevation"),
        ("True bearing", 190, "where the beam points", "azimuth"),
        ("Arc limit (deg)", 101, "where the beam points", "satellite"),
        ("Max distance to fence (m)", 40, "how near the public can come", None),
        ("Setback", "20 ft", "how near the public can come", "public_distance"),
        ("Property line (m)", 9, "how near the public can come", "public_distance"),
        ("Building (ft)", 40, "how high the antenna", "floor_height"),
        ("Installation", "rooftop", "how high the antenna", "mount"),
        ("Fenced?", "no", "which measures", "mitigations"),
        ("Measured (mW/cm2)", 1.4, "what was measured", None),
        ("Latitude", 38.2, "where the antenna stands", None),
        ("Parapet (m)", 1.2, "a height or a distance", None),
    ],
)
def test_a_column_that_could_change_the_showing_says_how(heading, cell, effect, key):
    result = with_columns({heading: cell})
    [line] = [line for line in result.messages.splitlines() if "warning: " in line and heading in line]
    assert (
        result.only == KU_1
        and f"could change {effect}" in line
        and re.findall("=(\\w+)", line)[:-1] == [key] * bool(key)
    )
    assert heading not in "".join(
        re.findall("warning: .*", with_columns({heading: cell}, chosen=[f"{heading}=ignore"]).messages)
    )


def test_columns_that_change_nothing_draw_no_warning():
    others = {"Polarization angle (deg)": 12, "Cable length (m)": 30, "Site altitude (m)": 200, "Serial": 7}
    others |= {"Owner": "Acme", "Rx look angle (deg)": 3, "Setback (m)": ""}
    others |= dict.fromkeys(("Installation date", "Satellite operator", "Public IP", "Access code", "Mount P/N"), "x")
    assert "could change" not in with_columns(others).messages


def test_a_quantity_draws_a_word_about_standing_alone():
    assert re.search("warning: .*Quantity.*`stands_alone: true`", with_columns({"Quantity": 500}).messages)
    for columns in ({"Quantity": 1}, {"Quantity": 500, "Stands alone": "yes"}):
        assert "`stands_alone: true`" not in with_columns(columns).messages


@pytest.mark.parametrize("notice", ["", f"[Threaded comment]\n\n{'Learn more. ' * 20}\n\nComment:\n    "])
def test_a_comment_is_mentioned_where_its_cell_is_used(notice):
    book = workbook([*HEADER, "Owner"], [*ROW, "Acme"])
    book.active["E2"].comment = Comment(notice + "Going to\n400 W in June", "Acme")
    book.active["F2"].comment = Comment("Sold", "Acme")
    result = imported(book)
    assert result.only == KU_1 and "Sold" not in result.messages
    assert re.search("warning: row 2, .*Flange power.*comment, `Going to 400 W in June`", result.messages)


@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_so_it_is_in_the_other_formats(kind):
    """The workbook of the test above, as LibreOffice saves it."""
    result = imported((ROOT / f"tests/data/comment.{kind}").read_bytes())
    [line] = [line for line in result.messages.splitlines() if "comment" in line]
    assert result.only == KU_1 and "Flange power" in line and "comment, `Going to 400 W in June`" in line
