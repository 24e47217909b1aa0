"""A frequency coordinator's report, and the terrain around the antenna."""

from typing import Annotated

from pydantic import ConfigDict

from stations.document.base import Part, ask
from stations.document.emission import BandRow, Direction
from stations.document.types import Date, Names, Number, OrbitLongitude, Prose, Shape, Text


class CoordinatedBand(BandRow):
    model_config = ConfigDict(title="Coordinated band")

    direction: Direction | None = ask("Direction", "As the report lists it.")
    designators: Names = ask("Designators", "Separate them with commas.", default=())
    eirp_density_dbw_4khz: Number = ask("EIRP density", "The highest coordinated.", "dBW/4 kHz")
    great_circle_km: Number = ask("Great-circle distance", "The report's maximum.", "km")
    rain_scatter_km: Number = ask("Rain-scatter radius", "The report's figure.", "km")


class HorizonPoint(Part):
    azimuth_deg: Number = ask("Azimuth", "Clockwise from true north.", "°")
    elevation_deg: Number = ask("Horizon elevation", "Of the terrain on this bearing.", "°")
    receive_distance_km: Number = ask("Receive distance", "The coordinator's figure.", "km")
    transmit_distance_km: Number = ask("Transmit distance", "The coordinator's figure.", "km")


class Estimate(Part):
    """What the planning estimate of coordination distances assumes."""


class Coordination(Part):
    coordinator: Text = ask("Coordinator", "The firm that wrote the report.")
    job_number: Text = ask("Job number", "As printed on the report.")
    date: Date = ask("Report date", "A report over six months old may be refused.")
    east_limit_deg: OrbitLongitude = ask("Coordinated eastern limit", "Of the arc, as in 83 W.")
    west_limit_deg: OrbitLongitude = ask("Coordinated western limit", "Of the arc, as in 194 W.")
    carriers_notified: Prose = ask("Carriers notified", "One on each line.")
    bands: tuple[CoordinatedBand, ...] = ask("Coordinated bands", "", default=(), max_length=100)
    horizon: Annotated[tuple[HorizonPoint, ...], Shape.TABLE] = ask(
        "Horizon", "The terrain's elevation on each bearing.", default=(), max_length=720
    )
    estimate: Estimate = Estimate()
