"""What it takes to read the data that earlier releases stored: frozen filings, and station files in git."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from radhaz.decoding import read_text
from radhaz.files import write_whole
from radhaz.problems import InputError
from radhaz.reading.yaml_tree import MAX_FILE_BYTES, Node, read_yaml
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.station import AntennaInPackage

_BEFORE_0_3 = ("0.1.", "0.2.")
# The fields that a filing lacks if it was frozen before a release. That is no change.
_SINCE_0_2 = (
    r"station\..*|.*\b(worst|worst_public)\..*|points.*floor_height_m|.*\b(person_height_m|one_of|stands_alone(_given)?"
    r"|identical_placed|past_any_fence|contradicted_at|over_public_limit|within_reach_of_ground|ground_region_overhead_m"
    r"|measured_higher|around_level_beam_m|ground_keep_out_m)"
)
_SINCE_0_3 = (
    r".*\b((beam_reach_m|at_antenna_m|restricted|allowances|scan)\..*|amplifier|assumed_height_m|max_scan_deg"
    r"|height_limits.*|(worst|worst_public)\.(own_percent|latitude_deg|longitude_deg))"
)


def as_printed_then(printed: AntennaResults, radhaz_version: str) -> AntennaResults:
    """Returns the results with the keep-out that their exhibit had. Before 0.3 it was always the station's JSON's."""
    if not isinstance(printed, AntennaInPackage) or not radhaz_version.startswith(_BEFORE_0_3):
        return printed
    return replace(printed, worst_case=replace(printed.worst_case, keep_out_m=printed.in_station.keep_out_m))


def fields_lacking(radhaz_version: str, has_summary: bool) -> str:
    """Returns a pattern for the paths of the fields that a frozen filing cannot have."""
    is_before_0_3 = radhaz_version.startswith(_BEFORE_0_3)
    return "|".join([_SINCE_0_3] * is_before_0_3 + [_SINCE_0_2] * (not has_summary))


def upgraded_antenna(content: bytes) -> str:
    """Returns an antenna's saved results, with each field that came later at the value that its exhibit then took."""
    saved = json.loads(content)
    worst, size_m = saved["worst_case"], (saved["aperture"] or {}).get("largest_dimension_m", 0.0)
    worst.setdefault("beam_reach_m", worst["safe_distance_m"])
    worst.setdefault("at_antenna_m", dict.fromkeys(worst["safe_distance_m"], size_m))
    worst.setdefault("restricted", worst["exceeded"])
    saved.setdefault("quantity", saved["identical_antennas"] + 1)
    is_assumed = "centerline_height" in saved["assumed"]
    saved.setdefault("assumed_height_m", saved["centerline_height_m"] if is_assumed else None)
    return json.dumps(saved)


def drop_cut_text(path: Path) -> None:
    """Rewrites a copy of a YAML file without the comments that may have cut its values short.

    Such a file built before that was an error, with the text as YAML read it.
    """
    with suppress(InputError):  # the study of the file reports that
        tree = read_yaml(path)[0]
        if cuts := set(_cuts_in(tree)):
            endings = "|".join(map(re.escape, cuts))
            write_whole(path, re.sub(rf"(?m)[ \t]+(?:{endings})$", "", read_text(path, MAX_FILE_BYTES)).encode())


def _cuts_in(node: Node) -> Iterator[str]:
    if node.cut_off:
        yield node.cut_off
    for child in (*node.items, *node.entries.values()):
        yield from _cuts_in(child)
