"""Random stations, and their total by brute force. It follows docs/method.md, and shares no code with radhaz."""

import math
from dataclasses import dataclass, replace

import numpy as np
from matplotlib.path import Path as Outline

from tests.support import at

MEASURES = ("fence", "signs", "training", "power_off_for_maintenance", "beam_clearance")
EFFICIENCY = 0.6


@dataclass(frozen=True)
class Antenna:
    """A round dish, a rectangular panel, or with no sides a low-gain antenna of 10 dBi."""

    sides_m: tuple
    megahertz: float
    power_w: float
    height_m: float
    azimuths_deg: tuple  # the first, and how many degrees clockwise from it
    elevations_deg: tuple
    spots: tuple
    measures: tuple = MEASURES
    public_distance_m: float | None = None
    is_placed: bool = True

    def keys(self):
        keys = {"frequency": f"{self.megahertz} MHz", "flange_power": f"{self.power_w} W", "mount": "pole"}
        keys |= {"centerline_height": f"{self.height_m} m", "mitigations": list(self.measures)}
        keys |= {"public_distance": self.public_distance_m and f"{self.public_distance_m} m"}
        places = [at(*spot) for spot in self.spots]
        keys |= {"positions": places} if self.is_placed else {"identical_antennas": len(places) - 1}
        if not self.sides_m:
            return keys | {"type": "low_gain", "gain": "10 dBi"}
        first, width = self.azimuths_deg
        names = ("diameter",) if len(self.sides_m) == 1 else ("width", "height")
        keys |= {name: f"{side} m" for name, side in zip(names, self.sides_m, strict=True)}
        keys |= {
            "type": "flat_panel",
            "max_scan": "0 deg",
            "efficiency": EFFICIENCY,
            "elevation": "{}-{} deg".format(*self.elevations_deg),
        }
        return keys | {"azimuth": "any" if width == 360 else f"{first}-{(first + width) % 360} deg"}

    def share(self, east_m, north_m, height_m):
        """Of the public's limit, with the beam turned as near to each place as it may go."""
        limit_w_m2 = 10 * min(1, self.megahertz / 1500)
        offsets_m = ((east_m - east, north_m - north, height_m - self.height_m) for east, north in self.spots)
        return sum(self._density_w_m2(*each) for each in offsets_m) / limit_w_m2

    def _density_w_m2(self, east_m, north_m, up_m):
        distance_m = np.maximum(np.sqrt(east_m**2 + north_m**2 + up_m**2), 1e-3)
        if not self.sides_m:
            return 2.56 * 10 * self.power_w / (4 * math.pi * distance_m**2)
        first, width = self.azimuths_deg
        off_middle = (np.degrees(np.arctan2(east_m, north_m)) - first - width / 2 + 180) % 360 - 180
        ahead_m = np.hypot(east_m, north_m) * np.cos(np.radians(np.maximum(abs(off_middle) - width / 2, 0)))
        low, high = np.radians(self.elevations_deg)
        elevations = (low, high, np.clip(np.arctan2(up_m, ahead_m), low, high))
        along_m = (ahead_m * np.cos(each) + up_m * np.sin(each) for each in elevations)
        return np.max([self._at_one_pointing(distance_m, each) for each in along_m], axis=0)

    def _at_one_pointing(self, distance_m, along_m):
        is_round, wavelength_m, power_w = len(self.sides_m) == 1, 299.792458 / self.megahertz, self.power_w
        size_m, narrow_m, long_m = math.hypot(*self.sides_m), min(self.sides_m), max(self.sides_m)
        area_m2 = narrow_m * long_m * (math.pi / 4 if is_round else 1)
        gain, near_w_m2 = 4 * math.pi * EFFICIENCY * area_m2 / wavelength_m**2, 4 * EFFICIENCY * power_w / area_m2
        near_m, far_m = size_m**2 / (4 * wavelength_m), 0.6 * size_m**2 / wavelength_m

        def spread(gain, at_m):
            return power_w * gain / (4 * math.pi * at_m**2)

        def on_axis(at_m):
            at_m = np.maximum(at_m, near_m)
            bulletins, large_dish = near_w_m2 * near_m / at_m, 1 + 0.22 * max(0, 1 - (2.4 / size_m) ** 2)
            allowed = np.maximum(bulletins, np.minimum(large_dish * bulletins, spread(gain, at_m)))
            return np.where(at_m >= far_m, spread(gain, at_m), allowed)

        across_m = np.sqrt(np.maximum(distance_m**2 - along_m**2, 1e-12))
        sine, past_far_m = across_m / distance_m, np.maximum(distance_m, far_m)
        u = math.pi * narrow_m / wavelength_m * sine
        lobes = gain * np.minimum(1, 2 / u**2)
        if is_round:
            lobes = spread(lobes * (u < 5.2), past_far_m)
        else:
            lobes = spread(lobes * np.minimum(1, 1.8 * wavelength_m * distance_m / long_m**2), distance_m)
        angle_deg = np.maximum(np.degrees(sine), max(1, 100 * wavelength_m / size_m))
        sidelobes = spread(np.minimum(10**3.2 / angle_deg**2.5, gain), past_far_m)
        column = near_w_m2 / 100 * np.minimum(1, size_m / across_m) ** 2
        in_front = np.maximum(column, np.maximum(lobes, sidelobes)) * (along_m >= 0)
        beside = np.maximum(in_front, np.minimum(spread(10**0.9, distance_m), near_w_m2 / 100))
        level_m = np.sqrt(np.maximum(distance_m**2 - size_m**2, 0))
        beside = np.minimum(beside, np.maximum(on_axis(level_m), spread(gain, np.maximum(level_m, far_m))))
        return np.where((along_m >= 0) & (across_m < size_m), on_axis(along_m), beside)

    def axis_m(self, chance, count):
        """Places on its allowed axes, where a thin beam is."""
        azimuths = np.radians(self.azimuths_deg[0] + self.azimuths_deg[1] * chance.random(count))
        elevations = np.radians(self.elevations_deg[0] + np.ptp(self.elevations_deg) * chance.random(count) ** 4)
        along_m, (east, north) = 150 * chance.random(count), self.spots[0]
        level_m = along_m * np.cos(elevations)
        up_m = along_m * np.sin(elevations)
        return east + level_m * np.sin(azimuths), north + level_m * np.cos(azimuths), self.height_m + up_m


def random_antenna(chance):
    kind, is_twin = chance.choice(["dish", "thin", "panel", "low_gain"]), chance.random() < 0.25
    size_m = {"dish": chance.uniform(1, 4), "thin": chance.uniform(0.2, 0.4), "panel": chance.uniform(0.4, 0.9)}.get(
        kind
    )
    sides_m = () if not size_m else (size_m, size_m * chance.uniform(0.2, 0.9)) if kind == "panel" else (size_m,)
    lowest = int(chance.choice([2, 5, 10, 25, 40]))
    return Antenna(
        sides_m=tuple(round(float(side), 2) for side in sides_m),
        megahertz=int(chance.choice([14_250, 29_000])) if sides_m else int(chance.choice([450, 1600])),
        power_w=round(float((size_m or 1) ** 2 * 10 ** chance.uniform(-0.5, 1.9)), 3),
        height_m=round(float(chance.uniform(1, 5)), 2),
        azimuths_deg=(int(chance.integers(360)), int(chance.choice([0, 0, 40, 200, 360]))),
        elevations_deg=(lowest, int(chance.choice([lowest, 60, 90]))),
        spots=tuple(tuple(np.round(chance.uniform(-6, 6, 2), 2).tolist()) for _ in range(1 + is_twin)),
    )


def random_fence(chance, least_m=9, most_m=30):
    """Around the origin, and usually concave."""
    count = int(chance.integers(5, 12))
    turns = (np.arange(count) + chance.uniform(0, 0.6, count)) * 2 * math.pi / count
    return np.round(
        chance.uniform(least_m, most_m, count)[:, None] * np.column_stack([np.sin(turns), np.cos(turns)]), 2
    )


def random_building(chance):
    """Its corners, and the heights of its lowest and highest floors."""
    turn = chance.uniform(0, 2 * math.pi)
    center_m = chance.uniform(25, 90) * np.array([math.sin(turn), math.cos(turn)])
    low_m = float(chance.choice([0, 0, 8]))
    return np.round(random_fence(chance, 4, 15) + center_m, 2), (low_m, low_m + float(chance.choice([0, 6, 30])))


def corners(outline_m):
    return [at(*corner) for corner in outline_m.tolist()]


def places_in(chance, antennas, outline_m, heights_m, is_outside, count=4000):
    """On the outline, all over the ground, and on the antennas' axes."""
    side, part = chance.integers(len(outline_m), size=count), chance.random((count, 1))
    edge_m = outline_m[side] * part + outline_m[side - 1] * (1 - part)
    margin_m = 60 if is_outside else 0
    ground_m = chance.uniform(outline_m.min(axis=0) - margin_m, outline_m.max(axis=0) + margin_m, (count, 2))
    levels_m = np.clip(chance.uniform(heights_m[0], 1.2 * heights_m[1], count), *heights_m)
    inner = [(*ground_m.T, levels_m), *(each.axis_m(chance, count) for each in antennas)]
    east_m, north_m, height_m = np.concatenate(inner, axis=1)
    kept = Outline(outline_m).contains_points(np.column_stack([east_m, north_m])) != is_outside
    inner = east_m[kept], north_m[kept], np.clip(height_m[kept], *heights_m)
    return np.concatenate([inner, (*edge_m.T, levels_m)], axis=1)


def total(antennas, east_m, north_m, height_m):
    return sum(each.share(east_m, north_m, height_m) for each in antennas)


def stronger(antenna, factor):
    return replace(antenna, power_w=round(antenna.power_w * factor, 6))
