"""The joining of an antenna's several rows, one for each band or emission, into one row with `bands`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from radhaz.importing.sheets.deciding.file_update import agrees
from radhaz.importing.sheets.deciding.power import interpret_power
from radhaz.importing.sheets.reading.antenna_yaml import inline, node_of
from radhaz.importing.sheets.reading.rows import BAND_KEYS, AntennaRow
from radhaz.problems import Problem, errors_in, warning
from radhaz.reading.station_files import AntennaFile

_OR_RENAME = "If they are two antennas, give each a name of its own."
_NOT_TOTALS = ("amplifier_power", "power", "carriers")


def joined_rows(rows: list[AntennaRow]) -> list[AntennaRow]:
    """Returns one row for each antenna of a table. An inventory's rows, and those with no name, are never joined."""
    antennas: dict[object, list[AntennaRow]] = {}
    for row in rows:
        is_named = row.text("name") and not row.origin
        antennas.setdefault((row.site, row.text("name")) if is_named else row.location, []).append(row)
    return [_joined(each) if each[1:] else each[0] for each in antennas.values()]


def _joined(rows: list[AntennaRow]) -> AntennaRow:
    """Returns the rows as one, which has all their problems, so that no antenna is imported without a band."""
    problems = [problem for row in rows for problem in row.problems]
    whole = replace(rows[0], problems=problems, row_count=len(rows))
    if errors_in(problems):
        return whole
    by_band: list[list[AntennaRow]] = []
    for row in rows:
        problems += _conflicts(row, rows[0], (row.values.keys() | rows[0].values.keys()) - BAND_KEYS, "antenna")
        if band := next((each for each in by_band if _is_same("frequency", row, each[0])), None):
            problems += _check_further_emission(row, band)
            band[0].carrier_eirps |= row.carrier_eirps
            band.append(row)
        else:
            by_band.append([row])
    if by_band[1:]:
        whole.bands = [
            replace(row, values={key: value for key, value in row.values.items() if key in BAND_KEYS}, problems=[])
            for row, *_ in by_band
        ]
        whole.values = {key: value for key, value in whole.values.items() if key not in BAND_KEYS}
        whole.locations = whole.locations | {"bands": whole.location}
        whole.blank, whole.carrier_eirps = whole.blank - BAND_KEYS, {}
        whole.not_applicable = {key for row in rows for key in row.not_applicable}
    return whole


def _check_further_emission(row: AntennaRow, band: list[AntennaRow]) -> list[Problem]:
    """Returns the errors that keep a row from being one more emission of the band that those rows give."""
    if twin := next(
        (each for each in band if not (row.emission and each.emission) or row.emission == each.emission), None
    ):
        message = f"This has the name and the frequency of {twin.location.key}, and no other emission. Delete one."
        return [Problem(row.locations["name"], f"{message} {_OR_RENAME}")]
    if row.serials != band[0].serials:
        message = f"This has the name and the frequency of {band[0].location.key}, but another serial or asset number."
        return [Problem(row.locations["name"], f"{message} Make them alike. {_OR_RENAME}")]
    if key := next((key for key in _NOT_TOTALS if key in row.values), None):
        message = (
            f"This may be for this emission alone, or for the whole band that it shares with {band[0].location.key}."
        )
        remedy = (
            "Give the band one row, with all its carriers. Or give its total power on each row, and no count of "
            "carriers: `--column` can name that `flange_power` or `total_amplifier_power`."
        )
        return [Problem(row.locations[key], f"{message} {remedy}")]
    return list(_conflicts(row, band[0], BAND_KEYS, "band"))


def _conflicts(row: AntennaRow, first: AntennaRow, keys: Iterable[str], what: str) -> Iterator[Problem]:
    for key in keys:
        if not _is_same(key, row, first):
            own, other = (f"`{inline(each.values[key])}`" if key in each.values else "none" for each in (row, first))
            message = f"This gives {own}, but {first.location.key} gives {other} for the same {what}. Make them alike."
            yield Problem(row.locations.get(key, row.location), f"{message} {_OR_RENAME}")


def _is_same(key: str, row: AntennaRow, other: AntennaRow) -> bool:
    one, two = row.values.get(key), other.values.get(key)
    if one == two or one is None or two is None:
        return one == two
    return agrees(key, node_of(one, row.location), {key: node_of(two, other.location)})


def fill_in_bands(row: AntennaRow, before: AntennaFile) -> None:
    """Gives a joined row its `bands`. `before` is the antenna without the row, except that the row's `use` applies."""
    for band in row.bands:
        interpret_power(band, before)
        row.problems += band.problems
    row.values["bands"] = [band.values for band in row.bands]


def assume_simultaneous(row: AntennaRow, before: AntennaFile) -> None:
    """Adds the row's bands together, as the worse case, unless the sheet or the antenna's files have settled that."""
    is_settled = "simultaneous" in row.values or {"bands", "simultaneous"} & before.tree.entries.keys()
    if row.bands and "bands" in row.values and not is_settled:
        row.values["simultaneous"], row.locations["simultaneous"] = "true", row.location
        message = "This antenna's bands are added together, as the sheet does not say whether they transmit at once."
        remedy = "If they never do, set `simultaneous: false` in its file."
        row.problems.append(warning(row.location, "bands_summed", f"{message} {remedy}"))
