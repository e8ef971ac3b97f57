"""Schedule B of Form 312 as a table: a row for each emission, under the form's item numbers."""

from radhaz.rendering.exports.inventory import Cell
from radhaz.results.types.forms import Emission, ScheduleB, ScheduleBAntenna


def schedule_b_rows(schedule: ScheduleB) -> list[dict[str, Cell]]:
    return [_row(antenna, emission) for antenna in schedule.antennas for emission in antenna.emissions]


def _row(antenna: ScheduleBAntenna, emission: Emission) -> dict[str, Cell]:
    band = antenna.bands[emission.band - 1]
    stated = None if band.gain_dbi is None else f"{band.gain_dbi:.2f} dBi at {band.frequency_mhz / 1000:.8g} GHz"
    axes_m = antenna.minor_and_major_m or ((antenna.size_m,) * 2 if antenna.size_m else ())
    return {
        "E28. Antenna Id": antenna.name,
        "E29. Quantity": antenna.quantity,
        "E30. Manufacturer": antenna.manufacturer,
        "E31. Model": antenna.model,
        "E32. Antenna Size (meters)": antenna.size_m,
        "E33/34. Diameter Minor/Major (meters)": "/".join(f"{side:g}" for side in axes_m),
        "E38. Total Input Power at antenna flange (Watts)": band.input_power_w and float(f"{band.input_power_w:.5g}"),
        "E40. Total EIRP for all carriers (dBW)": round(band.total_eirp_dbw, 2),
        "E41/42. Antenna Gain (dBi at GHz)": stated,
        "E43/44. Frequency Bands (MHz)": f"{emission.low_mhz:.10g}-{emission.high_mhz:.10g}",
        "E45. T/R Mode": "T",
        "E47. Emission Designator": emission.designator,
        "E48. Maximum EIRP per Carrier (dBW)": round(emission.eirp_dbw, 2),
        "E49. Maximum EIRP Density per Carrier (dBW/4kHz)": round(emission.eirp_density_dbw_4khz, 2),
        "E50. Modulation and Services": emission.modulation,
    }
