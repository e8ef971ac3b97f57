"""The reader of the ground around a site, from an elevation GeoTIFF in any coordinate system."""

import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import shapely
from rasterio import features, warp
from rasterio.errors import NotGeoreferencedWarning, RasterioError
from rasterio.windows import Window

from radhaz.digests import digest_of_bytes
from radhaz.physics.bounding_cylinders import Array
from radhaz.physics.geodesy import coordinates_at
from radhaz.physics.ground import Grid
from radhaz.problems import InputError, Location, Problem
from radhaz.reading.places import CHECK_COORDINATES

MOST_CELLS_OUT = 3000  # from the origin, each way
_LEAST_RADIUS_M, _STEP_M = 250.0, 100.0
_LOWEST_M, _HIGHEST_M = -500, 9000  # beyond these, a value stands for no data, declared or not
_SPARE_DEG = 0.002  # the origin may lie a little outside a small file that covers the antennas
_FOOT_M = 0.3048
_FEET = re.compile(r"f(oo|ee)?t", re.IGNORECASE)
_GET_ANOTHER = "Use an elevation model (DEM) in GeoTIFF, as the USGS gives them out."
Bounds = tuple[int, int, int, int]  # the first row and column, and those just past the last


@dataclass(frozen=True)
class ElevationFile:
    """An elevation file as it was when the station was read. Each fault raises InputError at the line that names it."""

    path: Path
    digest: str | None
    origin_deg: tuple[float, float]
    unit: str | None
    least_m: float  # how far out the named places lie
    named_at: Location

    def within(self, radius_m: float) -> Grid:
        return _grid(self, self._bounds(radius_m))

    def radii_m(self, radius_m: float) -> Iterator[float]:
        """Yields the steps by which the file is read, up to the one that reaches that far. They double."""
        step_m = _LEAST_RADIUS_M
        while step_m < max(radius_m, self.least_m + _STEP_M):
            yield step_m
            step_m *= 2
        yield step_m

    def checksums(self, radius_m: float) -> dict[str, str]:
        """Returns a digest of the heights within each step, so that two readings compare as far as both go."""
        top, left, *_ = whole = self._bounds(radius_m)
        parts = ((step_m, self._bounds_at(step_m)) for step_m in self.radii_m(radius_m))
        heights_m = _grid(self, whole).elevations_m
        return {
            f"{step_m:g}": digest_of_bytes(heights_m[row - top : end - top, column - left : last - left].tobytes())
            for step_m, (row, column, end, last) in parts
        }

    def cropped(self, radius_m: float) -> bytes:
        """Returns a GeoTIFF of just the part that is read for that radius, which gives the same ground."""
        window = _window(self._bounds(radius_m))
        with self.opened() as file, rasterio.MemoryFile() as copy:
            shape = {"width": window.width, "height": window.height, "transform": file.window_transform(window)}
            kept = {"crs": file.crs, "dtype": file.dtypes[0], "nodata": file.nodata}
            packing = {"compress": "deflate", "predictor": 3 if file.dtypes[0].startswith("float") else 2}
            with copy.open(driver="GTiff", count=1, **shape, **kept, **packing) as written:
                written.write(file.read(1, window=window), 1)
                written.write_mask(file.read_masks(1, window=window))
                written.scales, written.offsets, written.units = file.scales[:1], file.offsets[:1], file.units[:1]
            return bytes(copy.read())

    @contextmanager
    def opened(self) -> Iterator[Any]:
        """Opens the file alone: a build does not track the files beside it, from which GDAL would read too."""
        try:
            with warnings.catch_warnings(action="ignore", category=NotGeoreferencedWarning):
                settings = {"GDAL_DISABLE_READDIR_ON_OPEN": "EMPTY_DIR", "GDAL_TIFF_INTERNAL_MASK": True}
                with rasterio.Env(**settings), rasterio.open(self.path.absolute(), driver="GTiff") as file:
                    yield file
        except RasterioError:
            raise self.error(f"is not a whole GeoTIFF file. {_GET_ANOTHER}") from None

    def error(self, ending: str) -> InputError:
        return InputError(Problem(self.named_at, f"{self.path.name} {ending}"))

    @cached_property
    def layout(self) -> tuple[Array, tuple[int, int]]:
        """Returns the matrix that takes east, north and 1 to a row and a column, and how many of each there are."""
        with self.opened() as file:
            if not file.crs or not (file.crs.is_geographic or file.crs.is_projected) or file.transform.is_identity:
                raise self.error(f"has no coordinate system, so nothing says where it lies. {_GET_ANOTHER}")
            if file.count > 2 or file.dtypes[0] == "uint8":
                raise self.error(f"is a picture, such as a shaded relief, and holds no elevations. {_GET_ANOTHER}")
            west, bottom, east, top = warp.transform_bounds(file.crs, "EPSG:4326", *file.bounds)
            (south, north), (latitude, longitude) = sorted((bottom, top)), self.origin_deg
            is_between = (longitude - west + _SPARE_DEG) % 360 <= (east - west) % 360 + 2 * _SPARE_DEG
            if not (is_between and south - _SPARE_DEG <= latitude <= north + _SPARE_DEG):
                where = f"latitudes {south:.4f} to {north:.4f}, longitudes {west:.4f} to {east:.4f}"
                raise self.error(f"does not cover the site: it spans {where}. {CHECK_COORDINATES}")
            spots = ((0, 0), (_STEP_M, 0), (-_STEP_M, 0), (0, _STEP_M), (0, -_STEP_M))
            latitudes, longitudes = zip(*(coordinates_at(self.origin_deg, each) for each in spots), strict=True)
            projected = warp.transform("EPSG:4326", file.crs, longitudes, latitudes)
            rows, columns = rasterio.transform.rowcol(file.transform, *projected, op=float)
            origin, to_east, to_west, to_north, to_south = np.column_stack([rows, columns]) - 0.5
            steps = (to_east - to_west) / (2 * _STEP_M), (to_north - to_south) / (2 * _STEP_M)
            return np.column_stack([*steps, origin]), file.shape

    def _bounds(self, radius_m: float) -> Bounds:
        return self._bounds_at(max(self.radii_m(radius_m)))

    def _bounds_at(self, radius_m: float) -> Bounds:
        to_grid, shape = self.layout
        reach = np.minimum(np.hypot(*to_grid[:, :2].T) * radius_m + 1, MOST_CELLS_OUT)
        first, last = (np.clip(np.round(to_grid[:, 2], 6) + each, 0, shape).astype(int) for each in (-reach, reach + 1))
        return int(first[0]), int(first[1]), int(last[0]), int(last[1])


def _window(bounds: Bounds) -> Any:
    return Window.from_slices(bounds[::2], bounds[1::2])


@lru_cache(maxsize=6)
def _grid(source: ElevationFile, bounds: Bounds) -> Grid:
    if min(bounds[2] - bounds[0], bounds[3] - bounds[1]) < 2:
        raise source.error(f"does not cover the site. {CHECK_COORDINATES}")
    with source.opened() as file:
        heights = file.read(1, window=_window(bounds), masked=True, out_dtype="float32").filled(math.nan)
        unit_m = _FOOT_M if _FEET.search(source.unit or file.units[0] or "") else 1.0
        with np.errstate(over="ignore"):
            heights *= file.scales[0] * unit_m
            heights += file.offsets[0] * unit_m
    # Feet that are taken for meters are still heights, so that the site's own elevation can show that mistake.
    heights[(heights < _LOWEST_M) | (heights > _HIGHEST_M / _FOOT_M)] = math.nan
    to_grid = source.layout[0] - np.column_stack([np.zeros((2, 2)), bounds[:2]])
    return Grid(heights, to_grid, partial(_known, np.isfinite(heights), to_grid))


def _known(has_height: Array, to_grid: Array) -> Any:
    """Returns the outline of the cells that have a height at all four corners, in meters from the origin."""
    cells = has_height[:-1, :-1] & has_height[:-1, 1:] & has_height[1:, :-1] & has_height[1:, 1:]
    if cells.all():
        outline: Any = shapely.box(0, 0, *cells.shape[::-1])
    else:
        parts = features.shapes(cells.view("uint8"), mask=cells)
        outline = shapely.multipolygons([shapely.geometry.shape(part) for part, _ in parts])
    return shapely.transform(outline, lambda at: np.linalg.solve(to_grid[:, :2], at[:, ::-1].T - to_grid[:, 2:]).T)
