"""Hills, as surveyed spots and as elevation files, each with its true elevation."""

import numpy as np
import rasterio
from matplotlib.tri import LinearTriInterpolator, Triangulation
from rasterio import warp

from tests.support import at

SITE = {"latitude": "41.130000 N", "longitude": "104.820000 W"}
_LOCAL = "+proj=aeqd +lat_0=41.13 +lon_0=-104.82 +datum=WGS84"
UTM, STATE_PLANE_FEET, GEOGRAPHIC = "EPSG:26913", "EPSG:3736", "EPSG:4269"


def slope(east_m, north_m):
    """It rises 14% toward the north."""
    return 400 + 0.14 * north_m + 0 * east_m


def random_hills(chance):
    """Returns the elevation as a function of east and north."""
    tops = [(*chance.uniform(-90, 90, 2), chance.uniform(-14, 22), chance.uniform(18, 45)) for _ in range(7)]

    def elevation_m(east_m, north_m):
        bumps = (rise * np.exp(-((east_m - e) ** 2 + (north_m - n) ** 2) / (2 * wide**2)) for e, n, rise, wide in tops)
        return 400 + sum(bumps)

    return elevation_m


def spots(elevation_m, spots_m):
    return {"spots": [at(e, n) | {"elevation": f"{elevation_m(e, n):.3f} m"} for e, n in np.asarray(spots_m).tolist()]}


def square(half_m):
    return [(-half_m, -half_m), (half_m, -half_m), (half_m, half_m), (-half_m, half_m)]


def surveyed(chance, elevation_m):
    """Returns the `terrain` of a survey out to 200 m, and the elevation that its triangles give."""
    spots_m = np.round(np.vstack([square(200) + chance.uniform(0, 1, (4, 2)), chance.uniform(-110, 110, (90, 2))]), 2)
    between = LinearTriInterpolator(Triangulation(*spots_m.T), np.round(elevation_m(*spots_m.T), 3))
    return spots(elevation_m, spots_m), lambda east_m, north_m: between(east_m, north_m).filled(np.nan)


def geotiff(elevation_m, half_m=200, step_m=1.0, crs=UTM, unit=None, **profile):
    """Returns an elevation file around the site, in that coordinate system."""
    count = round(2 * half_m / step_m)
    bounds = warp.transform_bounds(_LOCAL, crs or UTM, -half_m, -half_m, half_m, half_m)
    west, south, east, north = bounds
    transform = rasterio.Affine((east - west) / count, 0, west, 0, (south - north) / count, north)
    # A coarse lattice is projected, and the rest of the grid lies evenly between.
    knots = np.linspace(0.5, count - 0.5, 3)
    x, y = rasterio.transform.xy(transform, *np.meshgrid(knots, knots, indexing="ij"), offset="ul")
    weights = np.array([np.interp(np.arange(count) + 0.5, knots, row) for row in np.eye(3)]).T
    east_m, north_m = (
        weights @ np.reshape(each, (3, 3)) @ weights.T for each in warp.transform(crs or UTM, _LOCAL, x, y)
    )
    shape = {"width": count, "height": count, "count": 1, "dtype": "float32", "compress": "deflate", "tiled": True}
    with rasterio.MemoryFile() as saved:
        with saved.open(driver="GTiff", crs=crs, transform=transform, **shape | profile) as file:
            file.write(elevation_m(east_m, north_m).astype(file.dtypes[0]), 1)
            file.units = (unit,) * file.count
        return saved.read()
