"""The keys that say where antennas stand, and where people can be."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from radhaz.physics.limits import TIERS, Tier
from radhaz.reading import coordinates, quantities
from radhaz.reading.value_types import (
    TEXT_SCHEMA,
    Altitude,
    Height,
    Line,
    Model,
    Offset,
    Parsed,
    key,
    one_of,
    required_key,
)

MAX_CORNERS, MAX_SPOTS = 1000, 2000

Latitude = Annotated[float, Parsed(coordinates.latitude, TEXT_SCHEMA)]
Longitude = Annotated[float, Parsed(coordinates.longitude, TEXT_SCHEMA)]
TierName = Annotated[Tier, one_of(TIERS)]
Background = Annotated[tuple[float, float], Parsed(quantities.background)]
_OWN_BACKGROUND = "What other transmitters give there, in place of the station's `background`."


class Position(Model):
    """A spot on the ground."""

    east: Offset | None = key("Distance east of the site's origin; negative for west.")
    north: Offset | None = key("Distance north of the site's origin; negative for south.")
    latitude: Latitude | None = key("Or its latitude, if the site has coordinates. They are the origin.")
    longitude: Longitude | None = key("And its longitude.")
    file: Line | None = key("Or a KML or KMZ file from Google Earth, with a pin at the spot.")
    placemark: Line | None = key("The name of the pin in that file, if it has several.")

    @model_validator(mode="after")
    def _is_one_pair(self) -> Self:
        given = [name for name in Position.model_fields if getattr(self, name) is not None]
        if given not in (["east", "north"], ["latitude", "longitude"], ["file"], ["file", "placemark"]):
            has = " and ".join(f"`{name}`" for name in given) or "no position"
            raise ValueError(f"This has {has}. Give `east` and `north`, `latitude` and `longitude`, or a pin's `file`.")
        return self


class Point(Position):
    """One place where a person may be."""

    name: Line = required_key("The place's name.")
    height: Height = required_key("Height above ground of the head of a person there.")
    floor_height: Height | None = key("Height above ground of that person's feet. Default: 2 m lower, or the ground.")
    tier: TierName = key("`uncontrolled` (the default) or `controlled`.", "uncontrolled")
    background: Background | None = key(_OWN_BACKGROUND)

    @model_validator(mode="after")
    def _stands_upright(self) -> Self:
        if self.floor_height is not None and self.floor_height > self.height:
            remedy = f"Both are above ground: did you mean `height: {self.floor_height + self.height:g} m`?"
            raise ValueError(f"This point's `height` is below its `floor_height`. {remedy}")
        return self


class Outline(Model):
    """A closed line on the ground, typed or drawn."""

    corners: tuple[Position, ...] | None = key(
        "Its corners, in order around it. Each is written like a `position`.", max_length=MAX_CORNERS
    )
    file: Line | None = key("Or a KML or KMZ file from Google Earth, named from this file's folder.")
    placemark: Line | None = key("The name of the polygon or closed path in that file, if it has several.")
    background: Background | None = key(_OWN_BACKGROUND)

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        if self.corners is None and self.file is None:
            raise ValueError("This has no outline. Give its `corners`, or a `file` from Google Earth.")
        if self.corners is not None and (self.file or self.placemark):
            raise ValueError("This has both `corners` and a drawing. Keep just one: `corners`, or `file`.")
        return self


class Boundary(Outline):
    """The line that the public cannot cross."""

    floor_outside: Height | None = key(
        "Height of a public floor outside it, besides the ground. `0 m` says that the boundary is the roof's edge."
    )


class Area(Outline):
    """A piece of ground, a floor or a building where people may be."""

    name: Line = required_key("The place's name.")
    floor_height: Annotated[tuple[float, float], Parsed(quantities.height_range)] | None = key(
        "Height above ground of its floor, or `0-30 m` for a building. Default: from 0 m to its drawn height, if any."
    )
    tier: TierName = key("`uncontrolled` (the default) or `controlled`.", "uncontrolled")


class SurveyedSpot(Position):
    """A spot whose elevation is known."""

    elevation: Altitude = required_key("Height of the ground there above sea level.")


class TerrainKeys(Model):
    """The shape of the ground. With neither `spots` nor a `file`, it is level."""

    spots: tuple[SurveyedSpot, ...] = key(
        "Surveyed spots, each written like a `position`. The ground is flat between each three.",
        (),
        max_length=MAX_SPOTS,
    )
    file: Line | None = key("Or an elevation GeoTIFF, in any coordinate system. It needs the site's coordinates.")
    unit: Annotated[str, one_of(("m", "ft"))] | None = key(
        "`m` or `ft`, for the file's heights. Default: what the file declares, or else `m`."
    )

    @property
    def kind(self) -> str:
        return "spots" if self.spots else "file" if self.file else "level"


def _terrain(value: object) -> object:
    """Returns the keys of a `terrain`, of which the word `level` has none."""
    if isinstance(value, str) and value.strip().lower() == "level":
        return {}
    given = [name for name in ("spots", "file") if isinstance(value, dict) and value.get(name)]
    if isinstance(value, dict) and not value.keys() <= TerrainKeys.model_fields.keys():
        return value  # the unknown key is the mistake to name
    if len(given) != 1 or not isinstance(value, dict):
        raise ValueError("Write `terrain: level`, or give below it either `spots` or the `file` of a GeoTIFF.")
    if value.get("unit") and "spots" in given:
        raise ValueError("`unit` is for a `file`. Give each spot's `elevation` its own unit, and delete that line.")
    return value


TerrainOrLevel = Annotated[
    TerrainKeys, BeforeValidator(_terrain, json_schema_input_type=Literal["level"] | TerrainKeys)
]
