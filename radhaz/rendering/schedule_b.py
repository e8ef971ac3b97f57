"""Schedule B of Form 312 as a table: a row for each emission, under the form's item numbers."""

from radhaz.rendering.inventory import Cell
from radhaz.results.types.forms import Emission, ScheduleB, ScheduleBAntenna


def schedule_b_rows(schedule: ScheduleB) -> list[dict[str, Cell]]:
    return [_row(antenna, emission) for antenna in schedule.antennas for emission in antenna.emissions]


def _row(antenna: ScheduleBAntenna, emission: Emission) -> dict[str, Cell]:
    gain, power_w = antenna.gains[emission.band - 1] if antenna.gains else None, antenna.total_input_power_w
    stated = f"{gain.gain_dbi:.2f} dBi at {gain.frequency_mhz / 1000:.8g} GHz" if gain else None
    return {
        "E28. Antenna Id": antenna.name,
        "E29. Quantity": antenna.quantity,
        "E30. Manufacturer": antenna.manufacturer,
        "E31. Model": antenna.model,
        "E32. Antenna Size (meters)": antenna.size_m,
        "E33/34. Diameter Minor/Major (meters)": "/".join(f"{side:g}" for side in antenna.minor_and_major_m or ()),
        "E38. Total Input Power at antenna flange (Watts)": power_w and float(f"{power_w:.5g}"),
        "E40. Total EIRP for all carriers (dBW)": round(antenna.total_eirp_dbw, 2),
        "E41/42. Antenna Gain (dBi at GHz)": stated,
        "E43/44. Frequency Bands (MHz)": f"{emission.low_mhz:.10g}-{emission.high_mhz:.10g}",
        "E45. T/R Mode": "T",
        "E47. Emission Designator": emission.designator,
        "E48. Maximum EIRP per Carrier (dBW)": round(emission.eirp_dbw, 2),
        "E49. Maximum EIRP Density per Carrier (dBW/4kHz)": round(emission.eirp_density_dbw_4khz, 2),
        "E50. Modulation and Services": emission.modulation,
    }
