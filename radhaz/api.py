"""The calculation as a function, for programs."""

import os
from collections.abc import Mapping
from pathlib import Path

from radhaz.folders import workspace_of
from radhaz.problems import Location
from radhaz.reading.mapping_tree import tree_of
from radhaz.reading.station_files import interpret_antenna, no_station
from radhaz.rendering.templates.library import TemplateLibrary
from radhaz.results.antenna.study import study_file
from radhaz.results.station.folder_study import is_part_of_station, station_of, study_alone, with_exhibits_status
from radhaz.results.types.antenna import AntennaResults

_UNNAMED = Path("antenna")


def calculate(source: str | os.PathLike[str] | Mapping[str, object]) -> AntennaResults:
    """Returns the frozen results of one antenna, given the path of its file or a mapping of its keys.

    A file inherits from its site and workspace, as in a build; a mapping inherits only the model that it names in
    `use`. The results' attributes are the fields of the JSON. Bad input raises InputError.

    The figures are the antenna's own. Its status is its exhibit's, which the rest of its station can lower.
    """
    if not isinstance(source, Mapping):
        path = Path(source).expanduser()
        study = study_alone(path, styles := TemplateLibrary(workspace_of(path)).styles)
        return with_exhibits_status(study, station_of(study, styles)) if is_part_of_station(study) else study.results
    workspace = workspace_of(Path())
    station = no_station(workspace)
    file = interpret_antenna(_UNNAMED, tree_of(source, Location(str(_UNNAMED))), station, [])
    return study_file(file, station, TemplateLibrary(workspace).styles).results
