"""The keys that say where antennas stand, and where people can be."""

from typing import Annotated, Self

from pydantic import model_validator

from radhaz.physics.limits import TIERS, Tier
from radhaz.reading import coordinates, quantities
from radhaz.reading.value_types import TEXT_SCHEMA, Height, Line, Model, Offset, Parsed, key, one_of, required_key

MAX_CORNERS = 1000

Latitude = Annotated[float, Parsed(coordinates.latitude, TEXT_SCHEMA)]
Longitude = Annotated[float, Parsed(coordinates.longitude, TEXT_SCHEMA)]
TierName = Annotated[Tier, one_of(TIERS)]


class Position(Model):
    """A spot on the ground."""

    east: Offset | None = key("Distance east of the site's origin; negative for west.")
    north: Offset | None = key("Distance north of the site's origin; negative for south.")
    latitude: Latitude | None = key("Or its latitude, if the site has coordinates. They are the origin.")
    longitude: Longitude | None = key("And its longitude.")

    @model_validator(mode="after")
    def _is_one_pair(self) -> Self:
        given = [name for name in Position.model_fields if getattr(self, name) is not None]
        if given not in (["east", "north"], ["latitude", "longitude"]):
            has = " and ".join(f"`{name}`" for name in given) or "no position"
            raise ValueError(f"This has {has}. Give `east` and `north`, or else `latitude` and `longitude`.")
        return self


class Point(Position):
    """One place where a person may be."""

    name: Line = required_key("The place's name.")
    height: Height = required_key("Height above ground of the head of a person there.")
    floor_height: Height | None = key("Height above ground of that person's feet. Default: 2 m lower, or the ground.")
    tier: TierName = key("`uncontrolled` (the default) or `controlled`.", "uncontrolled")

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
