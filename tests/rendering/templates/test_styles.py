"""Every style, against every verdict and every kind of antenna."""

import itertools
import math
import os
import re
from pathlib import Path

import pytest

from tests.documents import exhibit, flat, published
from tests.support import DISH, PANEL, ROOT, SCANNING, STYLES, YAGI, results, study

each_style = pytest.mark.parametrize("style", STYLES)
PLAN = {"mitigations": ["fence", "signs", "training", "power_off_for_maintenance"]}
# The wide feed keeps the verdicts apart. For each watt: feed 0.127, surface 0.0884, beam 0.0573, far field 0.0245.
WIDE_FEED = DISH | {"feed_diameter": "2 m"}
UNCONTROLLED, CONTROLLED = "uncontrolled limit (1 mW/cm²) is", "/controlled limit (5 mW/cm²) is"
MET = "met in every region"
STATEMENT = r"complies with the [\w ]*limits \w+ (by )?47 CFR"
AT_ANTENNA = "exceeded at the feed, at the reflector surface,"
CASES = {
    "everything complies": (
        WIDE_FEED | {"flange_power": "5 W"},
        [f"{UNCONTROLLED} {MET}", f"{CONTROLLED} {MET}", "complies with the"],
        [r"\bexceeds\b", "is exceeded (at|in)", "potential hazard", "not shown", "condition"],
    ),
    "only the uncontrolled limit is exceeded": (
        WIDE_FEED | PLAN | {"flange_power": "30 W"},
        [f"{UNCONTROLLED} {AT_ANTENNA} in the near field, and in the transition region.", f"{CONTROLLED} {MET}"],
        ["exceeds both", STATEMENT, "the controlled limit is met at"],
    ),
    "both limits are exceeded": (
        WIDE_FEED | PLAN | {"flange_power": "100 W"},
        [f"{CONTROLLED} {AT_ANTENNA} in the near field, and in the transition region.", "is met at 78.4 m"],
        [MET, STATEMENT, "at every distance"],
    ),
    "the far field is exceeded": (
        WIDE_FEED | PLAN | {"flange_power": "50 W"},
        ["in the transition region, and in the far field.", "the uncontrolled limit is met at 182.0 m"],
        ["level in the far field, [^ ]+ mW/cm², meets", STATEMENT],
    ),
    "the off-axis level is exceeded": (
        WIDE_FEED | PLAN | {"flange_power": "3000 W"},
        ["off axis in the near field, and off axis in the far field."],
        ["Safe occupancy distance", "exposure from the beam meets both limits"],
    ),
    "no feed size is given": (
        DISH | PLAN | {"feed_diameter": None, "flange_power": "5 W"},
        [f"{limit} assumed to be exceeded at the feed" for limit in (UNCONTROLLED, CONTROLLED)],
        [MET, "level at the feed,"],
    ),
    "the mitigations fall short": (
        DISH | {"mitigations": ["auto_shutoff"]},
        ["Compliance is not shown", "automatic shut-off"],
        [STATEMENT, "Compliance (with|rests)[^.]* on"],
    ),
    "the bands have different limits": (
        WIDE_FEED | {"gain": None, "efficiency": "60%", "bands": [{"frequency": "450 MHz"}, {"flange_power": "60 W"}]},
        ["0.3 to 1 mW/cm²"],
        ["The highest level"],
    ),
    "no mitigation is declared": (
        DISH,
        ["Compliance is not shown", "no measure is stated"],
        [STATEMENT, "applicant (undertakes|will)", "Compliance (with|rests)[^.]* on"],
    ),
}
RANGES = [{"frequency": "5.925-6.425 GHz", "gain": "41 dBi"}, {"frequency": "14-14.5 GHz", "eirp": "60 dBW"}]
KINDS = {
    "ellipse in a radome": DISH | {"diameter": None, "major_axis": "3 m", "minor_axis": "2 m", "radome_loss": "1 dB"},
    "panel": PANEL | {"duty_cycle": "30%"},
    "cassegrain": DISH | {"type": "cassegrain", "subreflector_diameter": "40 cm", "identical_antennas": 2},
    "alternative bands": DISH
    | {"flange_power": None, "amplifier_power": "20 W", "carriers": 2, "bands": RANGES}
    | {"simultaneous": False},
    "simultaneous bands": DISH | {"bands": [*RANGES, {}], "simultaneous": True},
    "scanning panel": SCANNING | {"frequency": "29.5-30 GHz", "radome_loss": "0.3 dB"},
    "yagi": YAGI | {"frequency": "148-150 MHz", "radome_loss": "0.5 dB"},
    "two yagi bands": YAGI | {"bands": [{"frequency": "20 MHz"}, {}], "simultaneous": True, "flange_power": "0.1 mW"},
}


@each_style
@pytest.mark.parametrize("case", CASES)
def test_the_prose_follows_the_results(style, case):
    antenna, present, absent = CASES[case]
    text = flat(exhibit(style, antenna))
    if style == "standard":  # its table of regions stands for the sentences on where a limit is exceeded
        present = [each for each in present if not re.search(f"{MET}|exceeded at|in the far field", each)]
        worst = study(antenna).results.worst_case
        for column, tier in enumerate(("uncontrolled", "controlled")):
            rows = re.findall(r"\| (?:[\d.,]+|Not calculated) \| ([^|]+) \| ([^|]+) \| [\d—] \|", text)
            assert sum("Exceeds" in row[column] for row in rows) == len(worst.exceeded[tier])
    assert [phrase for phrase in present if phrase not in text] == []
    assert [pattern for pattern in absent if re.search(pattern, text, re.IGNORECASE)] == []


@each_style
@pytest.mark.parametrize("antenna", [DISH, YAGI, CASES["everything complies"][0]])
def test_no_measure_is_claimed_unless_it_is_declared(style, antenna):
    text = exhibit(style, antenna)
    if style == "standard":  # it states what the rules require
        text = re.sub(r"^\|.*|Of two signs.*|A transient individual(?s:.*?)averaging", "", text, flags=re.MULTILINE)
    text = re.sub(r"must be in place: [^.]*|No measure is stated for [^.]*", "", text)
    assert not re.search(r"\b(fenc|signs?\b|train|restrict|turned off|shut|locked|procedure|agrees)", text, re.I)


@each_style
def test_just_the_declared_measures_are_printed(style):
    text = flat(exhibit(style, DISH | {"mitigations": ["auto_shutoff", {"text": "A guard keeps watch."}]}))
    assert "- The transmitter has an automatic shut-off. - A guard keeps watch." in text
    assert "enclosed by a fence" not in text


@each_style
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_antenna_publishes_with_words_that_fit_it(style, kind):
    markdown = exhibit(style, KINDS[kind])
    text = flat(markdown)
    assert not re.search(r"\b(None(?! \|)|nan|inf|False|True)\b|\{\{|\|\|", text.replace("\\text{{", ""))
    assert not re.search(r"\S ## |[^\n]\n\$\$|\$\$\n[^\n]", markdown), "blocks have run together"
    assert ("reflector" in text.lower()) == (KINDS[kind].get("type") not in ("flat_panel", "low_gain"))
    assert ("near field" in text.lower()) == ("yagi" not in kind)
    assert ("\\pi D^2" in text) == (KINDS[kind].get("diameter") is not None)
    assert ("\\tau" in text) == ("radome_loss" in KINDS[kind])
    assert ("shares are added" in text) == KINDS[kind].get("simultaneous", False)
    assert published(markdown).pages >= 1


def tex_to_python(tex):
    tex = re.sub(r"\\text\{([\d,.]+)°\}", r"(\1*pi/180)", tex)
    tex = re.sub(r"\\text(?:bf)?\{([\d,.]+)[^{}]*\}", lambda match: f"({match[1].replace(',', '')})", tex)
    for old, new in {"\\times": "*", "4\\pi": "4*pi", "\\pi": "pi", "\\left": "", "\\right": "", "^": "**"}.items():
        tex = tex.replace(old, new)
    tex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", tex)
    return re.sub(r"\\(sqrt|sin|tan)", r"\1", tex).replace("{", "(").replace("}", ")")


@each_style
@pytest.mark.parametrize("kind", KINDS)
def test_the_printed_values_of_each_equation_give_its_printed_result(style, kind):
    checked = 0
    for equation in re.findall(r"^\$\$(.*?)(?:\{\})?(?: \\tag.*)?\$\$$", exhibit(style, KINDS[kind]), re.MULTILINE):
        sides = [tex_to_python(side) for side in equation.split(" = ")]
        for worked, result in itertools.pairwise(sides[1:]):
            if "/" in worked and not re.search(r"[\\A-Z]", worked + result):
                exact, printed = eval(worked, dict(vars(math))), eval(result)
                rounded_up = 0.1 if equation[0] in "RX" else 0
                assert 0.994 * exact <= printed <= 1.006 * exact + rounded_up, equation
                checked += 1
    assert checked or kind == "two yagi bands"


@each_style
def test_the_stations_details_reach_every_style(style):
    station = {"applicant": "Acme Sky", "call_sign": "E999", "file_number": "SES-1", "date": "May 5, 2031"}
    station |= {"site": {"name": "Far Hill"}, "preparer": {"company": "Beam Co", "address": "1 Road\nTown"}}
    text = flat(exhibit(style, DISH, station).split("---", 2)[2])
    assert all(each in text for each in ("Acme Sky", "E999", "SES-1", "May 5, 2031", "Far Hill", "Beam Co", "Town"))


@each_style
def test_any_style_can_switch_the_figures_on(style):
    assert results(DISH | {"style": style})["figures"] == (style == "standard")
    assert len(re.findall(r'!\[Figure \d\. .+\]\(.+\)\{alt=".+"\}', exhibit(style, DISH | {"figures": True}))) == 2
    assert exhibit(style, YAGI | {"figures": True}).count("![") == 1
    assert "![" not in exhibit(style, DISH)


@each_style
def test_a_change_of_wording_shows_in_review(style):
    """Proves no number. UPDATE_GOLDEN=1 rewrites the files."""
    golden, markdown = Path(__file__).with_name("golden") / f"{style}.md", exhibit(style, DISH | PLAN, letter="B")
    if os.environ.get("UPDATE_GOLDEN"):
        golden.write_text(markdown, encoding="utf-8")
    assert markdown == golden.read_text(encoding="utf-8")


@pytest.mark.parametrize("style", ["newcom", "vmes", "standard"])
def test_an_occupancy_table_says_when_the_antenna_points_below_it(style):
    assert "as low as 5.0°" in exhibit(style, DISH | {"azimuth": "180 deg", "elevation": "5 deg"})


def test_each_category_has_its_own_stretch_of_distance():
    text = flat(exhibit("standard", YAGI))  # 9.235 m, and that over √5 and √50
    assert all(f"| {each}. |" in text for each in ("From 4.14 m to 9.24 m", "From 1.31 m to 4.14 m"))


def test_no_template_line_is_over_160_characters():
    too_long = [
        f"{path.relative_to(ROOT)}:{number}"
        for path in (ROOT / "templates").rglob("*.j2")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if len(line) > 160
    ]
    assert too_long == []
