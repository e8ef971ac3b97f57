"""Names: kept exactly inside the file, and made safe outside it."""

import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.sheets import HEADER, ROW, as_csv, imported, with_columns


@pytest.mark.parametrize(
    "name, stem",
    [
        *[("Dish #2", "dish-2"), ("NO", "no"), ("040", "040"), ("null", "null"), ("~", "antenna"), ("N/A", "n-a")],
        *[("38:53:23", "38-53-23"), ("2.4m: 'A' & \"B\"", "2.4m-a-b"), ("&a *b !c", "a-b-c"), ("{{ x }}", "x")],
        *[("../x", "x"), ("C:\\x", "c-x"), (".hidden", "hidden"), ("a.yaml", "a-yaml"), ("x" * 400, "x" * 120)],
        *[
            (name, f"antenna-{name.lower()}")
            for name in ("package", "Site", "summary", "FAA", "station", "CON", "lpt1")
        ],
    ],
)
def test_a_name_reads_back_exactly_from_a_safe_file(name, stem):
    result = with_columns({"Name": name})
    assert (list(result.files), result.only["name"]) == ([f"{stem}.yaml"], name)


@given(st.text(st.characters(categories="LNPS") | st.sampled_from("#:'\"\\/.- &*!|>%@`[]{},\u00a0"), min_size=1))
def test_any_text_reads_back_exactly(typed):
    text = unicodedata.normalize("NFC", " ".join(filter(None, typed.split(" "))).strip()) or "x"
    result = with_columns({"Site": text, "Name": text, "Model": text})
    assert (result.only["name"], result.only["model"]) == (text, text)
    assert [path.count("/") for path in result.files] == [1]


@pytest.mark.parametrize("second", ["KU-1", "ku #1"])
def test_two_rows_for_one_file_are_refused_with_both_numbers(second):
    assert imported(as_csv(HEADER, ROW, [second, *ROW[1:]])).refuses("row 3", "row 2", "ku-1.yaml")


def test_each_site_has_a_folder_in_which_names_may_repeat():
    sheet = as_csv(["Site", *HEADER], *([site, *ROW] for site in ("North Ridge", "../up", "stations")))
    assert set(imported(sheet).files) == {"north-ridge/ku-1.yaml", "up/ku-1.yaml", "site-stations/ku-1.yaml"}


@pytest.mark.parametrize("site, words", [("", "has no site"), ("A/B", "would share")])
def test_a_doubtful_site_is_refused(site, words):
    assert imported(as_csv(["Site", *HEADER], ["A B", *ROW], [site, "Ku 2", *ROW[1:]])).refuses("row 3", words)


def test_without_names_the_files_are_numbered():
    assert set(imported(as_csv(HEADER[1:], ROW[1:], ROW[1:])).files) == {"antenna-1.yaml", "antenna-2.yaml"}
