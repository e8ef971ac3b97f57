"""The keys of station.yaml."""

from typing import Annotated

from pydantic import BeforeValidator

from radhaz.reading import quantities
from radhaz.reading.antenna import MAX_LIST_ITEMS, Antenna
from radhaz.reading.linked_files import Attachment
from radhaz.reading.place_keys import Area, Background, Boundary, Latitude, Longitude, Point, TerrainOrLevel
from radhaz.reading.value_types import (
    Altitude,
    Height,
    Line,
    Lines,
    Model,
    Parsed,
    Prose,
    YesOrNo,
    key,
    listed,
    one_of,
    required_key,
    text,
    yes_no_or_prose,
)

MAX_POINTS, MAX_AREAS = 1000, 200


class Preparer(Model):
    """The person who prepares and signs the exhibits."""

    name: Line | None = key("Who prepared the exhibits.")
    title: Line | None = key("Their title.")
    license: Line | None = key("Their professional engineer's license number.")
    company: Line | None = key("Their company.")
    address: Lines | None = key("Its address, on one line or several.")


class Site(Model):
    """The name, address and coordinates of the station's site."""

    name: Line | None = key("The site's name.")
    address: Lines | None = key("Its address, on one line or several.")
    latitude: Latitude | None = key("`38.8897 N` or `38°53'23\" N`.")
    longitude: Longitude | None = key("`77.0353 W`, `-77.0353` or `77°02'07\" W`.")
    ground_elevation: Altitude | None = key("Height of the ground above sea level.")


class Airport(Model):
    """An airport or heliport near the site."""

    name: Line = required_key("The airport's or heliport's name.")
    kind: Annotated[str, one_of(("long_runway", "short_runway", "heliport"))] = required_key(
        "`long_runway` (its longest is over 3,200 ft), `short_runway` or `heliport`."
    )
    distance: Annotated[float, Parsed(quantities.distance)] = required_key(
        "Level distance to the nearest point of its nearest runway or landing area."
    )
    elevation: Altitude | None = key("Height of that point above sea level.")


class Faa(Model):
    """The facts that decide whether the FAA must be notified under 47 CFR 17.7."""

    structure_height: Height | None = key(
        "Height above ground of the highest antenna's top, with all that it stands on. "
        "Default: `centerline_height` + D/2, when every antenna gives one."
    )
    registration_number: Line | None = key("The antenna structure registration number.")
    raises_structure: YesOrNo | None = key("Whether an antenna adds height to another antenna structure.")
    shielded: YesOrNo | None = key("Whether permanent structures or terrain at least as tall shield the antennas.")
    congested_area: YesOrNo | None = key("Whether the site is in the congested part of a city, town or settlement.")
    harmless_to_air_navigation: YesOrNo | None = key("Whether, so shielded, they cannot affect air safety.")
    on_airport: YesOrNo | None = key("Whether the site is on an airport or heliport.")
    airports: tuple[Airport, ...] | None = key(
        "Every airport and heliport within 6.10 km. `[]` declares that there is none.", max_length=100
    )
    explanation: Prose | None = key("Paragraphs of your own, printed as typed.")


class Station(Model):
    """The keys of station.yaml and radhaz.yaml."""

    applicant: Line | None = key("The applicant's name.")
    call_sign: Line | None = key("The station's call sign.")
    file_number: Line | None = key("The application's file number.")
    modifies: Line | None = key(
        "The name of one of this site's frozen filings. The package is then a modification of it."
    )
    date: Annotated[str, Parsed(text, {})] | None = key("The date to print, as typed. Without it there is none.")
    draft: YesOrNo = key("`true` marks every page DRAFT, and `radhaz freeze` refuses the site.", False)
    preparer: Preparer | None = key("Who signs.")
    certification: Annotated[bool | str, Parsed(yes_no_or_prose, {"type": ["boolean", "string"]})] = key(
        "`true`, or your own text: a certification with a line for `preparer` to sign.", False
    )
    site: Site | None = key("Where the station is.")
    summary: Prose | None = key("The description of the application, in your own paragraphs.")
    faa: Faa | None = key("Facts for the FAA exhibit. Without this key the package has none.")
    attachments: Annotated[tuple[Attachment, ...], BeforeValidator(listed)] = key(
        "Other people's PDFs, each a lettered exhibit after ours.", (), max_length=MAX_LIST_ITEMS
    )
    contact: Lines | None = key("Who to call, on one line or several. With it, the site gets its signs.")
    citations: Annotated[str, one_of(("part_25", "part_100"))] = key(
        "`part_25` (the default) or `part_100`: which rules for earth stations the documents cite.", "part_25"
    )
    antennas: tuple[Line, ...] = key("File names, in the order of their exhibits. Default: natural order.", ())
    terrain: TerrainOrLevel | None = key(
        "`level`, if no ground in reach is higher or lower than at the antennas; or else its shape. Places need this."
    )
    background: Background | None = key(
        "What other transmitters give here: `12%` of the public limit, or `0.12 mW/cm2 at 1900 MHz`."
    )
    boundary: Boundary | None = key("The line that the public cannot cross: a fence, or the edge of a locked roof.")
    areas: tuple[Area, ...] = key("Other places where people stand, such as a building.", (), max_length=MAX_AREAS)
    points: tuple[Point, ...] = key("Single places where a person may be.", (), max_length=MAX_POINTS)
    defaults: Antenna | None = key("Antenna keys that every antenna of the folder inherits.")

    @property
    def general_background(self) -> tuple[float, float]:
        """Returns the share of each tier's limit that counts in every condition: the station's, or the boundary's."""
        own, outside = self.background or (0.0, 0.0), (self.boundary and self.boundary.background) or (0.0, 0.0)
        return max(own[0], outside[0]), max(own[1], outside[1])
