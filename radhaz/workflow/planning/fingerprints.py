"""Digests of everything that an output is made from. Times and folders play no part."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path

import radhaz
from radhaz.digests import content_digest, digest_of_bytes
from radhaz.folders import files_under
from radhaz.results.station.folder_study import SiteFolder
from radhaz.results.types.antenna import AntennaResults
from radhaz.results.types.json_format import Results
from radhaz.results.types.regions import RegionsByName

_CODE_SUFFIXES = (".py", ".lua", ".typ", ".xml")
LIBRARIES = (  # those that shape the outputs' bytes
    "contourpy",
    "jinja2",
    "matplotlib",
    "openpyxl",
    "pikepdf",
    "pillow",
    "pypandoc-binary",
    "python-docx",
    "rasterio",
    "shapely",
    "typst",
)
# The fields of the results that an antenna's figures show. A new name or applicant redraws nothing.
DRAWN = (
    *("type", "aperture", "centerline_height_m", "object_height_m", "person_height_m", "simultaneous"),
    *("declared_bands", "bands", "worst_case", "radome_loss_db", "floor", "floor_height_m", "ground_reflection"),
    *("clearances", "assumed", "terrain", "background_percent", "mount", "max_scan_deg", "summed_count", "has_radome"),
)
_MAPPED = ("antennas", "points", "left_out", "boundary", "areas", "ground", "height_limits", "background_percent")


def digest(*parts: object) -> str:
    """Returns a short hash of the values, which may be dataclasses or anything that JSON can hold."""
    return digest_of_bytes(json.dumps(parts, default=_attributes).encode())


def _attributes(value: object) -> object:
    return dict(value) if isinstance(value, RegionsByName) else vars(value)


def digest_of_files(files: Mapping[str, Path]) -> str:
    return digest(sorted((name, content_digest(path)) for name, path in files.items()))


@cache
def code_digest() -> str:
    """Returns a digest of radhaz's own code, its version included, and of the versions of `LIBRARIES`."""
    code = {name: path for name, path in files_under(radhaz.PACKAGE).items() if path.suffix in _CODE_SUFFIXES}
    return digest(digest_of_files(code), [version(name) for name in LIBRARIES])


def results_digest(results: Results) -> str:
    return digest(code_digest(), results)


def figures_digest(results: Results, site: SiteFolder) -> str:
    """Returns a digest of only what a document's figures show, so that other edits redraw nothing."""
    if isinstance(results, AntennaResults):
        return digest(code_digest(), [getattr(results, name) for name in DRAWN])
    assert site.site_study
    return digest(code_digest(), repr(site.site_study.placed), [getattr(results, name) for name in _MAPPED])
