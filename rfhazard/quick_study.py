"""A study made on its own, without a filing."""

from dataclasses import fields

from rfhazard.dish import Dish, StudyError
from rfhazard.report import Report
from rfhazard.study import Study
from stations.document.base import Part, ask
from stations.document.hazard import Hazard
from stations.document.types import Number
from stations.radio.aperture import equivalent_diameter_m


class QuickStudy(Part):
    diameter_m: Number = ask("Diameter", "The longest way across the reflector.", "m")
    frequency_mhz: Number = ask("Frequency", "Of transmission; 14.25 GHz works too.", "MHz")
    gain_dbi: Number = ask("Transmit gain", "From the data sheet.", "dBi")
    power_w: Number = ask("Power at the flange", "After line loss.", "W")
    minor_axis_m: Number = ask("Minor axis", "Only for a dish that is not round.", "m")
    elevation_deg: Number = ask(
        "Lowest elevation", "With the center's height, adds a side view.", "°"
    )
    hazard: Hazard = Hazard()

    def report(self) -> Report:
        """Raises StudyError, naming the field, if no dish could have these figures."""
        given = {**dict(self.hazard), **dict(self)}
        numbers = {
            field.name: float(given[field.name])
            for field in fields(Dish)
            if given.get(field.name) is not None
        }
        if self.minor_axis_m is not None and self.minor_axis_m != self.diameter_m:
            longest_m = numbers["diameter_m"]
            if not 0 < self.minor_axis_m < longest_m:
                raise StudyError("minor_axis_m", "The minor axis is between 0 and the diameter.")
            numbers["major_axis_m"] = longest_m
            numbers["diameter_m"] = equivalent_diameter_m(float(self.minor_axis_m), longest_m)
        elevation_deg = None if self.elevation_deg is None else float(self.elevation_deg)
        if elevation_deg is not None and not 0.1 <= elevation_deg <= 90:
            raise StudyError("elevation_deg", "The elevation is between 0.1 and 90 degrees.")
        return Report(Study(Dish(**numbers)), self.hazard, lowest_elevation_deg=elevation_deg)
