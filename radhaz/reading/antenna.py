"""The keys of an antenna file. Each is optional here: `key_combinations` says which must stand together."""

from typing import Annotated

from pydantic import BeforeValidator

from radhaz.physics.pointing import Arc
from radhaz.reading import coordinates, quantities
from radhaz.reading.antenna_type_names import TYPE_SCHEMA, antenna_type
from radhaz.reading.emissions import Emission
from radhaz.reading.filed_keys import Filed
from radhaz.reading.linked_files import Photo
from radhaz.reading.mitigations_and_measurements import MITIGATIONS, DeclaredMitigation, Measurement
from radhaz.reading.place_keys import Position
from radhaz.reading.quantities import FrequencyRange, Gain
from radhaz.reading.value_types import (
    TEXT_SCHEMA,
    WITH_UNIT,
    Elevation,
    Height,
    Line,
    Loss,
    Model,
    Parsed,
    Power,
    Prose,
    Size,
    YesOrNo,
    key,
    listed,
    one_of,
    required_key,
)

MAX_BANDS = 32
MAX_LIST_ITEMS = 100
MAX_POSITIONS, MAX_IDENTICAL = 1000, 10_000
MOVING = ("ship", "vehicle", "aircraft")
MOUNTS = ("ground", "pole", "roof", *MOVING)
_FREQUENCY_SCHEMA = {"anyOf": [WITH_UNIT, {"type": "array", "items": WITH_UNIT}]}


class Band(Model):
    """The keys that may differ from one band of an antenna to the next."""

    frequency: Annotated[FrequencyRange, Parsed(quantities.frequency_range, _FREQUENCY_SCHEMA)] | None = key(
        "Transmit frequency, or a range such as `13.75-14.5 GHz`, taken at both edges. Several ranges are a band each."
    )
    wavelength: Annotated[str | float, Parsed(quantities.wavelength, {"type": "string"})] = key(
        "`exact` (c/f, the default), `300/f`, or a length within 1% of c/f, to match an earlier filing.", "exact"
    )
    gain: Annotated[Gain, Parsed(quantities.gain)] | None = key(
        "Transmit gain, in dBi or dBd. `49.5 dBi at 28 GHz` is scaled to each frequency, with the efficiency held."
    )
    scan_gain: Annotated[Gain, Parsed(quantities.gain)] | None = key(
        "A `flat_panel`'s gain at `max_scan`, where `gain` is at boresight. Default: `gain` × cos^1.5 of that angle."
    )
    efficiency: Annotated[float, Parsed(quantities.efficiency, TEXT_SCHEMA)] | None = key(
        "Aperture efficiency: `65%` or `0.65`. Give this, `gain`, or both."
    )
    flange_power: Power | None = key("Total power into the feed. One of four ways to give the power.")
    amplifier_power: Power | None = key("Amplifier output for each carrier. The second way.")
    carriers: Annotated[int, Parsed(quantities.count(1, 10_000), {"type": "integer", "minimum": 1})] = key(
        "Number of carriers, with `amplifier_power`. Default 1.", 1
    )
    line_loss: Loss = key("Loss from amplifier to feed, with `amplifier_power`. Default 0 dB.", 0.0)
    eirp: Annotated[float, Parsed(quantities.eirp)] | None = key(
        "Total EIRP while transmitting, outside any radome. The third way."
    )
    erp: Annotated[float, Parsed(quantities.eirp)] | None = key(
        "Or the ERP, which is over a dipole: EIRP = 1.64 × ERP. The fourth way."
    )
    emissions: Annotated[tuple[Emission, ...], BeforeValidator(listed)] = key(
        "Its carriers, for Schedule B of Form 312.", (), max_length=MAX_LIST_ITEMS
    )


class DeclaredMuteZone(Model):
    """A range of pointings at which the antenna does not transmit."""

    azimuth: Annotated[Arc, Parsed(quantities.muted_azimuths, {"type": "string"})] = required_key(
        "The range of azimuths, clockwise from true north: `100-130 deg`. `350-20 deg` passes north."
    )
    below: Elevation = key("It is muted there under this elevation. Default 90 deg: at every elevation.", 90.0)


class Antenna(Band):
    """The keys of an antenna file."""

    use: Line | None = key("A model: the name of a file in `catalog/`, whose keys this antenna inherits.")
    name: Line | None = key("The antenna's name in the exhibit. Default: the file's name.")
    licensee: Line | None = key(
        "Another licensee, whose antenna this is. It counts at every place, and has no exhibit."
    )
    existing: YesOrNo | None = key(
        "`true`: it is licensed, and unchanged. It counts in every sum, and has no exhibit. `modifies` finds it out."
    )
    manufacturer: Line | None = key("Who makes it.")
    model: Line | None = key("Its model.")
    style: Line = key(
        "`standard` (the default), `mtn`, `newcom`, `seatel`, `spacenet`, `vmes`, or one of your own.", "standard"
    )
    type: Annotated[str, Parsed(antenna_type, TYPE_SCHEMA)] | None = key(
        "`prime_focus`, `offset`, `cassegrain`, `gregorian`, `flat_panel` or `low_gain`. Left out: a reflector."
    )
    diameter: Size | None = key("Diameter of a circular aperture.")
    major_axis: Size | None = key("Long axis of an elliptical aperture, with `minor_axis`.")
    minor_axis: Size | None = key("Its short axis.")
    width: Size | None = key("Width of a rectangular aperture, with `height`.")
    height: Size | None = key("Its height (not the height above ground).")
    feed_diameter: Size | None = key("Diameter of the feed. Without it the feed region is taken to exceed both limits.")
    subreflector_diameter: Annotated[float, Parsed(quantities.size_or_none, TEXT_SCHEMA)] | None = key(
        "Diameter of the subreflector. Zero or `none`: there is none."
    )
    max_scan: Annotated[float, Parsed(quantities.scan_angle)] | None = key(
        "How far a `flat_panel` steers from its normal; `0 deg` if it is pointed like a dish. "
        "Default: 90 deg less the lowest elevation."
    )
    duty_cycle: Annotated[float, Parsed(quantities.duty_cycle, TEXT_SCHEMA)] = key(
        "Greatest share of any 6 minutes that the transmitter is on: `25%` or `1/4`. Default 100%.", 1.0
    )
    radome_loss: Loss = key("Loss through the radome. Default 0 dB.", 0.0)
    ground_reflection: YesOrNo = key(
        "For `low_gain`: whether to allow 2.56 times for reflection from the ground. Default `true`.", True
    )
    mount: Annotated[str, one_of(MOUNTS)] | None = key(
        "`ground`, `pole`, `roof`, `ship`, `vehicle` or `aircraft`. The last three are in motion."
    )
    floor_height: Height = key("Height above ground of the roof or deck that people stand on. Default 0 m.", 0.0)
    centerline_height: Height | None = key(
        "Height of the aperture's center above ground. Without it, keep-outs take the lower edge to be on the floor."
    )
    object_height: Height = key(
        "Height above the floor of what the safe-occupancy table clears. Default 2 m. A keep-out never takes less.", 2.0
    )
    min_elevation: Elevation | None = key("The lowest elevation at which it transmits.")
    elevations: Annotated[tuple[Elevation, ...], BeforeValidator(listed)] = key(
        "Rows of the safe-occupancy table. Default: `min_elevation`, the foot of a range, or 10 deg; then by 5 to 45.",
        (),
        max_length=MAX_LIST_ITEMS,
    )
    identical_antennas: Annotated[
        int, Parsed(quantities.count(0, MAX_IDENTICAL), {"type": "integer", "minimum": 0})
    ] = key("How many more of the same stand beside it. They count in its keep-out and its showing. Default 0.", 0)
    quantity: Annotated[int, Parsed(quantities.count(1, 10**9), {"type": "integer", "minimum": 1})] | None = key(
        "Or how many there are in all. With `stands_alone`, it may be millions."
    )
    stands_alone: YesOrNo | None = key(
        "`true`: it, and each identical one, is installed apart from all others, as under a blanket license. "
        "An antenna with a position never is."
    )
    bands: tuple[Band, ...] = key(
        "A list of bands, each overriding frequency, wavelength, gain, efficiency, power or emissions.",
        (),
        max_length=MAX_BANDS,
    )
    simultaneous: YesOrNo | None = key(
        "Whether the `bands` transmit together. Default: `true` if any of them gives its own power."
    )
    mitigations: Annotated[tuple[DeclaredMitigation, ...], BeforeValidator(listed)] = key(
        f"What the applicant really does: {', '.join(f'`{kind}`' for kind in MITIGATIONS)}, or `text:` and a sentence.",
        (),
        max_length=MAX_LIST_ITEMS,
    )
    public_distance: Annotated[float, Parsed(quantities.distance)] | None = key(
        "The nearest that the public can come on the floor, measured level."
    )
    measurements: Annotated[tuple[Measurement, ...], BeforeValidator(listed)] = key(
        "A survey, printed beside the limits.", (), max_length=MAX_LIST_ITEMS
    )
    introduction: Prose | None = key("Your own paragraphs, at the start of the exhibit.")
    notes: Prose | None = key("Your own paragraphs, before the conclusion.")
    photos: Annotated[tuple[Photo, ...], BeforeValidator(listed)] = key(
        "Pictures for the exhibit.", (), max_length=MAX_LIST_ITEMS
    )
    position: Position | None = key("Where it stands.")
    positions: tuple[Position, ...] = key(
        "Or a list of positions, for identical antennas with one exhibit. It sets `identical_antennas`.",
        (),
        max_length=MAX_POSITIONS,
    )
    azimuth: Annotated[Arc, Parsed(quantities.azimuth_range, {"type": "string"})] | None = key(
        "Where it points, clockwise from true north: `180 deg`, a range (`300-60 deg` passes north), or `any`."
    )
    elevation: Annotated[Arc, Parsed(quantities.elevation_range)] | None = key(
        "How high it points: `35 deg`, or a range such as `10-60 deg`."
    )
    satellite: Annotated[tuple[float, float], Parsed(coordinates.orbital_range, TEXT_SCHEMA)] | None = key(
        "Or the geostationary satellite, `101 W`, or an arc, `72 W to 129 W`. Needs the site's coordinates."
    )
    mute_zones: Annotated[tuple[DeclaredMuteZone, ...], BeforeValidator(listed)] = key(
        "Pointings at which it does not transmit. The exhibit prints them as a condition.",
        (),
        max_length=MAX_LIST_ITEMS,
    )
    figures: YesOrNo | None = key(
        "Whether the exhibit has figures. Default: `true` in `standard` and styles made from it."
    )
    filed: Filed | None = key("Figures as printed in an earlier exhibit, for `radhaz audit`.")
