"""The meaning of a row's power, which depends on its antenna's file and what that inherits."""

import re
from collections.abc import Iterator

from radhaz.importing.sheets.deciding.file_update import agrees
from radhaz.importing.sheets.reading.antenna_yaml import tree_of
from radhaz.importing.sheets.reading.column_overrides import option
from radhaz.importing.sheets.reading.rows import AntennaRow
from radhaz.physics.aperture import from_decibels, to_decibels
from radhaz.problems import Problem, warning
from radhaz.reading import quantities
from radhaz.reading.antenna_type_names import type_named
from radhaz.reading.station_files import AntennaFile, BandEntry
from radhaz.results.antenna.study import Study

GREATEST_EIRP_DISAGREEMENT_DB = 0.5
_INPUT_POWERS = ("flange_power", "amplifier_power")


def interpret_power(row: AntennaRow, before: AntennaFile) -> None:
    """Rewrites the row's power as the keys of an antenna file, and sets aside an EIRP that is only to be checked.

    `before` is the antenna as it is without the row, except that the row's `use` applies.
    """
    held = before.tree.entries
    if "power" in row.values:
        feeds_amplifier = "amplifier_power" in held and held["amplifier_power"].location.file == str(before.path)
        of_amplifier = {"line_loss", "carriers"} & row.values.keys()
        key = "amplifier_power" if feeds_amplifier or of_amplifier else "flange_power"
        row.move("power", key, row.values["power"])
        meaning = "the total power into the feed" if key == "flange_power" else "the amplifier's output"
        remedy = "`--column` can name it `flange_power`, `amplifier_power` or `total_amplifier_power`."
        unused = " With `flange_power`, also `ignore` the carriers and the line loss." if of_amplifier else ""
        row.warn(key, "power_assumed", f"This was read as {meaning}. {remedy}{unused}")
    if "total_amplifier_power" in row.values:
        _share_among_carriers(row, 1 if "carriers" in row.not_applicable else before.antenna.carriers)
    # With no gain, a power and an EIRP give it.
    inherits_gain = not row.origin and "gain" in held
    has_gain = inherits_gain or {"gain", "efficiency"} & row.values.keys()
    if has_gain and "eirp" in row.values and row.values.keys() & _INPUT_POWERS and not _gives_scan_gain(row):
        with row.catch_errors_for("eirp"):
            quantities.eirp(row.text("eirp"))
            row.stated_eirp = row.values.pop("eirp")
    row.put_in_order()


def _gives_scan_gain(row: AntennaRow) -> bool:
    """Returns whether the row is of a panel that steers, whose power and EIRP then give its gain at full scan."""
    if "scan_gain" in row.values or type_named(row.text("type")) != "flat_panel":
        return False
    return bool(re.search("[1-9]", row.text("max_scan")) if "max_scan" in row.values else row.origin)


def _share_among_carriers(row: AntennaRow, held: int) -> None:
    """Replaces the amplifier's total power with its power per carrier.

    The count of carriers is stated even if it is one, so that no inherited count multiplies the share.
    """
    share = row.text("total_amplifier_power")
    row.locations.setdefault("carriers", row.locations["total_amplifier_power"])
    with row.catch_errors_for("carriers"):
        carriers = quantities.count(1, 10_000)(row.values.setdefault("carriers", str(held)))
        with row.catch_errors_for("total_amplifier_power"):
            share = share if carriers == 1 else f"{quantities.power(share) / carriers:.12g} W"
    row.move("total_amplifier_power", "amplifier_power", share)


def check_carriers(row: AntennaRow, file: AntennaFile) -> Iterator[Problem]:
    """Yields a problem where it is unclear how the amplifier's power is shared among carriers.

    That power is multiplied by the number of carriers, which is wrong if it is the amplifier's rating.
    """
    for band in row.bands:
        for entry in (file.bands[number - 1] for number in _numbers_of(band, file)):
            yield from _check_share(band, entry)
    yield from _check_share(row, BandEntry(file.antenna, file.tree))


def _check_share(row: AntennaRow, entry: BandEntry) -> Iterator[Problem]:
    column, carriers = row.power_column, entry.band.carriers
    if not (column and column.heading and "amplifier_power" in row.values):
        return
    location, basis = row.locations["amplifier_power"], column.heading.basis
    each, whole = (option(column.title, column.number, key) for key in ("amplifier_power", "total_amplifier_power"))
    remedy = f"Add {whole} if it is for all of them, or {each} if it is for each."
    if carriers > 1 and basis == "doubtful":
        yield Problem(location, f"This does not say how it is shared among {carriers} carriers. {remedy}")
    elif carriers > 1 and basis == "usual":
        yield warning(location, "power_assumed", f"This was multiplied by {carriers} carriers. {remedy}")
    elif basis == "each" and "carriers" not in entry.tree.entries:
        yield warning(location, "power_assumed", "This is for each carrier, and one was assumed. Give `Carriers`.")


def check_eirp(row: AntennaRow, study: Study) -> Iterator[Problem]:
    """Yields an error for a stated EIRP above the calculated one, and a warning for a stated total below it."""
    for band in row.bands:
        if numbers := _numbers_of(band, study.file):
            yield from _compare_eirp(band, [each.eirp_dbw for each in study.results.bands if each.band in numbers])
    yield from _compare_eirp(row, [each.eirp_dbw for each in study.results.bands])


def _numbers_of(band: AntennaRow, file: AntennaFile) -> list[int]:
    """Returns the numbers of the file's bands that have the frequency of one band of a joined row."""
    said = tree_of(band).at("frequency")
    return [number for number, entry in enumerate(file.bands, 1) if agrees("frequency", said, entry.tree.entries)]


def _compare_eirp(row: AntennaRow, calculated_dbw: list[float]) -> Iterator[Problem]:
    for location, eirp_w in row.carrier_eirps.items():
        if eirp_w > from_decibels(max(calculated_dbw) + GREATEST_EIRP_DISAGREEMENT_DB):
            message = (
                f"One carrier of {to_decibels(eirp_w):.2f} dBW is more than the total, {max(calculated_dbw):.2f} dBW."
            )
            yield Problem(location, f"{message} The exhibit would understate it. Correct one, or clear it.")
    if row.stated_eirp is None:
        return
    stated_dbw = to_decibels(quantities.eirp(row.stated_eirp))
    message = f"This is {stated_dbw:.2f} dBW, but the power and the gain give {max(calculated_dbw):.2f} dBW."
    if stated_dbw > max(calculated_dbw) + GREATEST_EIRP_DISAGREEMENT_DB:
        yield Problem(row.locations["eirp"], f"{message} The exhibit would understate it. Correct one, or clear it.")
    elif stated_dbw < min(calculated_dbw) - GREATEST_EIRP_DISAGREEMENT_DB:
        yield warning(row.locations["eirp"], "eirp_mismatch", f"{message} The power was used. Check all three.")
