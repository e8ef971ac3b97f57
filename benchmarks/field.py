"""Draws docs/field.png: radhaz's field beside the beam, against a direct diffraction sum."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.diffraction import strongest_roll_w_m2
from radhaz.physics.aperture import Aperture, circle, greatest_gain
from radhaz.physics.field import density_w_m2
from radhaz.physics.on_axis import ApertureBeam
from radhaz.physics.pointing import RelativePosition

PICTURE = Path(__file__).parent.parent / "docs" / "field.png"
FREQUENCY_HZ, WAVELENGTH_M, EFFICIENCY = 15e9, 0.02, 0.65
APERTURES = {
    "Circle, 60λ": circle(1.2),
    "Ellipse, 60λ × 20λ": Aperture("ellipse", 1.2, 0.4),
    "Rectangle, 45λ × 7.5λ": Aperture("rectangle", 0.9, 0.15),
}


def main() -> None:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    for axes, (title, aperture) in zip(figure.subplots(1, 3, sharey=True), APERTURES.items(), strict=True):
        gain, size_m = EFFICIENCY * greatest_gain(aperture.area_m2, WAVELENGTH_M), aperture.largest_dimension_m
        beam = ApertureBeam(FREQUENCY_HZ, WAVELENGTH_M, gain, 1, 1, 1, aperture, EFFICIENCY)
        along_m = beam.far_field_start_m * np.geomspace(0.03, 30, 300)
        for diameters, color in ((1, "C0"), (2, "C1")):
            across_m = 1.0001 * diameters * size_m
            ours = density_w_m2(beam, RelativePosition.of_place(np.hypot(along_m, across_m), along_m, along_m))
            summed = np.array([strongest_roll_w_m2(aperture, WAVELENGTH_M, gain, each, across_m) for each in along_m])
            for name, density, width in (("radhaz", ours, 2.0), ("diffraction", summed, 0.8)):
                line = (along_m / beam.far_field_start_m, density / beam.near_field_w_m2)
                axes.loglog(*line, color=color, linewidth=width, label=f"{name}, r = {diameters}D")
        axes.set(title=title, xlabel="R / Rff", ylim=(1e-4, 0.2))
    figure.axes[0].set_ylabel("Density / Snf")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(PICTURE, dpi=110, metadata={"Software": None})


if __name__ == "__main__":
    main()
