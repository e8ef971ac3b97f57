"""The readers of station and antenna files, with inheritance."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from radhaz.folders import workspace_of
from radhaz.physics.rf_source import Spot, Terrain
from radhaz.problems import InputError, Location, Problem
from radhaz.reading import key_combinations
from radhaz.reading.antenna import MAX_BANDS, MAX_IDENTICAL, Antenna, Band
from radhaz.reading.catalog import Catalog, ModelFile
from radhaz.reading.key_combinations import Keys, given
from radhaz.reading.places import NamedPlace, PlaceReader
from radhaz.reading.station import Station
from radhaz.reading.terrain import on_terrain, read_terrain, uncovered
from radhaz.reading.validation import validate
from radhaz.reading.workspace_file import enclosing_workspace, merge_workspace_keys, workspace_files
from radhaz.reading.yaml_tree import Node, read_yaml


@dataclass(frozen=True)
class StationFile:
    """A site's station.yaml as read, with the keys that it inherits from radhaz.yaml."""

    station: Station
    tree: Node
    catalog: Catalog
    files: tuple[Path, ...] = ()
    defaults: tuple[Keys, ...] = ()  # of each file, the farthest first
    problems: tuple[Problem, ...] = ()
    readable: bool = True
    places: tuple[NamedPlace, ...] = ()
    linked: Mapping[Path, str | None] = field(default_factory=dict)  # drawings and elevations, with their digests
    terrain: Terrain | None = None  # unless the ground is level or unknown


@dataclass(frozen=True)
class BandEntry:
    """One band, with what it inherits from its antenna."""

    band: Band
    tree: Node
    amplifier: int = 1  # its number in `bands`; the ranges of one `frequency` have the same


@dataclass(frozen=True)
class AntennaFile:
    """An antenna's file, as read. With an error among its problems, it holds only the keys that were right."""

    path: Path
    antenna: Antenna
    bands: tuple[BandEntry, ...]
    tree: Node
    problems: tuple[Problem, ...]
    model: ModelFile | None = None
    spots: tuple[Spot, ...] = ()  # its `position` or `positions`
    adds_bands: bool = False
    unused_frequency: Location | None = None  # the antenna's own, where every band replaces it
    linked: Mapping[Path, str | None] = field(default_factory=dict)  # the drawings of its pins, with their digests


def read_station(folder: Path, path: Path | None) -> StationFile:
    """Reads a folder's station keys, over those of radhaz.yaml. `path` is its station.yaml, if it has one."""
    home = enclosing_workspace(folder)
    catalog, shared = Catalog(home or workspace_of(folder)), workspace_files(home) if home else []
    files, nothing = (*shared, *([path] if path else [])), Node({}, Location(str(path or folder / "station.yaml")))
    if not files:
        return StationFile(Station.model_construct(), nothing, catalog)  # avoids building the model's validator
    trees, problems = [], []
    for each in files:
        try:
            tree, found = read_yaml(each)
        except InputError as error:
            return StationFile(Station(), nothing, catalog, files, problems=tuple(error.problems), readable=False)
        station, mistakes = validate(tree, Station)
        problems += [*found, *mistakes, *_check_station(tree)]
        trees.append(tree)
    defaults = tuple(each.entries["defaults"].entries for each in trees if "defaults" in each.entries)
    if len(shared) > 1:
        problems.append(Problem(Location(str(shared[1])), f"This and {shared[0].name} are both read. Keep just one."))
    if shared:
        own = trees[-1] if path else nothing
        problems += key_combinations.check_blanks(trees[0].entries, own.entries)
        tree = merge_workspace_keys(trees[0], own)
        station = validate(tree, Station)[0]  # its mistakes were already reported for each of the two files
    reader = PlaceReader(station)
    places, terrain = ((), None) if _is_faulty("site", tree, station) else _places_and_terrain(reader, tree)
    problems += reader.problems
    return StationFile(station, tree, catalog, files, defaults, tuple(problems), True, places, reader.files, terrain)


def _places_and_terrain(reader: PlaceReader, tree: Node) -> tuple[tuple[NamedPlace, ...], Terrain | None]:
    places, grounded = tuple(reader.places(tree)), []
    try:
        terrain = read_terrain(reader, tree, places)
    except InputError as error:
        reader.problems += error.problems
        return places, None
    for place in places:
        try:
            grounded.append(on_terrain(place, terrain) if terrain else place)
        except InputError as error:
            reader.problems += error.problems
    return tuple(grounded), terrain


def has_faulty_site(station: StationFile) -> bool:
    """Returns whether the `site` key could not be read. If so, the lack of its coordinates is no further mistake."""
    return not station.readable or _is_faulty("site", station.tree, station.station)


def _is_faulty(key: str, tree: Node, station: Station) -> bool:
    return key in given(tree.entries) and getattr(station, key) is None


def no_station(folder: Path) -> StationFile:
    """Returns an empty station, for an antenna that is to inherit nothing."""
    return StationFile(Station.model_construct(), Node({}, Location(str(folder))), Catalog(folder))


def _check_station(tree: Node) -> Iterator[Problem]:
    for key in ("faa", "boundary"):
        if key in tree.entries and tree.at(key).value is None:
            yield Problem(tree.at(key).location, "This is blank. Give its keys below it, or delete the line.")


def read_antenna(path: Path, station: StationFile) -> AntennaFile:
    """Reads an antenna's file, with all that it inherits. Mistakes are gathered in the result, and not raised."""
    try:
        tree, problems = read_yaml(path)
    except InputError as error:
        return AntennaFile(path, Antenna(), (), Node({}, Location(str(path))), tuple(error.problems))
    return interpret_antenna(path, tree, station, problems)


def interpret_antenna(path: Path, own: Node, station: StationFile, found: list[Problem]) -> AntennaFile:
    """Returns the antenna that a parsed file describes, with all that it inherits. `found` are the problems so far."""
    layers, model, problems, readable = [*station.defaults, own.entries], None, list(found), station.readable
    # A model lies just beneath the keys that stand beside its `use`.
    if users := [index for index, layer in enumerate(layers) if "use" in given(layer)]:
        try:
            model = station.catalog.model(layers[users[-1]]["use"])
            layers.insert(users[-1], model.keys)
            problems += model.problems
        except InputError as error:
            problems, readable = [*problems, *error.problems], False
    keys = key_combinations.inherit(*layers)
    # Blanks stay in the tree, so that an unknown key is reported even when it has no value.
    tree = replace(own, value=own.entries | keys)
    antenna, mistakes = validate(tree, Antenna)
    problems += [*mistakes, *key_combinations.check_blanks(*layers)]
    shape = list(key_combinations.check_antenna(keys, own.location))
    listed = keys["bands"].items[:MAX_BANDS] if "bands" in keys else []
    entries, bands = [item for item in listed if isinstance(item.value, dict)], []
    for number, entry in enumerate(entries or [Node({}, own.location)], 1):
        band_keys = key_combinations.inherit(keys, entry.entries)
        band_tree = Node({key: node for key, node in band_keys.items() if key in Band.model_fields}, entry.location)
        bands.append(BandEntry(validate(band_tree, Band)[0] if listed else antenna, band_tree, number))
        shape += key_combinations.check_band(band_keys, entry.location)
    replaced = list(key_combinations.overridden(layers, keys, [each.tree.entries for each in bands]))
    problems += [_replaced_by_inherited(node, keys["bands"]) for node, are_inherited in replaced if are_inherited]
    # What seems to be missing may stand under a misspelt key, or in a shared file that could not be read.
    meant = {key for problem in mistakes for key in problem.meant}
    if readable and own.location.line and not own.entries and any(each.missing for each in shape):
        remedy = "Add the antenna's size, `frequency`, `gain` and power, or delete the file."
        problems.append(Problem(Location(str(path), 1), f"This file is empty, or holds only comments. {remedy}"))
    elif readable:
        problems += [each for each in shape if meant.isdisjoint(each.missing)]
    by_range = tuple(each for entry in bands for each in _one_for_each_range(entry))
    problems += _check_ranges(bands, len(by_range))
    positions = (antenna.position,) if antenna.position else antenna.positions
    reader, node = PlaceReader(station.station), tree.at("position" if antenna.position else "positions")
    spots = [spot for index, each in enumerate(positions) if (spot := reader.spot(each, node.at(index)))]
    mistakes = [replace(each, location=replace(each.location, key=node.location.key)) for each in reader.problems]
    problems += [*(() if has_faulty_site(station) else mistakes), *_check_count(antenna, tree)]
    problems += uncovered(station.terrain, spots, node.location)
    if count := len(antenna.positions) or antenna.quantity:
        antenna = antenna.model_copy(update={"identical_antennas": count - 1})
    # Bands with powers of their own are likely to have amplifiers of their own.
    adds = any(key_combinations.gives_power(each.entries) for each in entries)
    return AntennaFile(
        *(path, antenna, by_range[:MAX_BANDS], tree, tuple(problems), model, tuple(spots)),
        adds_bands=adds if antenna.simultaneous is None else antenna.simultaneous,
        unused_frequency=next((node.location for node, _ in replaced if node.location.key == "frequency"), None),
        linked=reader.files,
    )


def _replaced_by_inherited(node: Node, bands: Node) -> Problem:
    message = f"The `bands` that it inherits from {Path(bands.location.file).name} replace this."
    return Problem(node.location, f"{message} Give this antenna its own `bands`, or `bands: []` for none.")


def _check_count(antenna: Antenna, tree: Node) -> Iterator[Problem]:
    key = "quantity" if antenna.quantity else "identical_antennas"
    listed, count = len(antenna.positions), antenna.quantity or antenna.identical_antennas + 1
    if listed and key in antenna.model_fields_set and count != listed:
        message = f"This makes {count:,} antennas in all, but `positions` lists {listed:,}."
        yield Problem(tree.at(key).location, f"{message} Give each a position, and delete this line.")
    elif count > MAX_IDENTICAL + 1 and not (antenna.stands_alone and not antenna.position):
        message = f"At most {MAX_IDENTICAL + 1:,} antennas can stand together."
        remedy = "If each is installed apart, as under a blanket license, add `stands_alone: true` and no position."
        yield Problem(tree.at(key).location, f"{message} {remedy}")


def _one_for_each_range(entry: BandEntry) -> list[BandEntry]:
    first = entry.band.frequency
    ranges = (replace(first, others=()), *first.others) if first and first.others else ()
    return [replace(entry, band=entry.band.model_copy(update={"frequency": each})) for each in ranges] or [entry]


def _check_ranges(bands: list[BandEntry], ranges: int) -> Iterator[Problem]:
    for entry in bands:
        if entry.band.frequency and entry.band.frequency.others and ranges > MAX_BANDS:
            message = f"The antenna has more than the limit of {MAX_BANDS} ranges. Join some."
            yield Problem(entry.tree.at("frequency").location, message)
