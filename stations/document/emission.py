"""What an antenna sends and receives, and where it points."""

from typing import Annotated

from pydantic import ConfigDict

from stations.document.base import Choice, Row, ask
from stations.document.types import Distinct, Number, OrbitLongitude, Text


class Direction(Choice):
    TRANSMIT = "transmit", "Transmit"
    RECEIVE = "receive", "Receive"


class Polarization(Choice):
    HORIZONTAL = "H"
    VERTICAL = "V"
    LEFT = "L"
    RIGHT = "R"


class Orbit(Choice):
    GEOSTATIONARY = "gso", "Geostationary"
    NON_GEOSTATIONARY = "ngso", "Non-geostationary"


class Gain(Row):
    model_config = ConfigDict(title="Gain")

    direction: Direction | None = ask("Direction", "Data sheets give one gain for each.")
    gain_dbi: Number = ask("Gain", "On the axis of the main beam.", "dBi")
    frequency_mhz: Number = ask("At frequency", "Where it was measured; 14.25 GHz works.", "MHz")


class BandRow(Row):
    lower_mhz: Number = ask("From", "The lower edge of the band.", "MHz")
    upper_mhz: Number = ask("To", "The upper edge of the band.", "MHz")


class Emission(BandRow):
    model_config = ConfigDict(title="Emission")

    direction: Direction | None = ask("Direction", "Transmit is up to the satellite.")
    polarizations: Annotated[tuple[Polarization, ...], Distinct] = ask(
        "Polarization", "Horizontal, vertical, left-hand or right-hand circular.", default=()
    )
    designator: Text = ask("Designator", "Bandwidth and type: 36M0G7W is 36 MHz of digital.")
    eirp_dbw: Number = ask("EIRP per carrier", "The most that one carrier radiates on axis.", "dBW")
    eirp_density_dbw_4khz: Number = ask(
        "EIRP density", "The most that the carrier radiates in any 4 kHz.", "dBW/4 kHz"
    )
    modulation: Text = ask(
        "Modulation and services", "What it carries, such as QPSK digital video."
    )

    def caption(self, number: int) -> str:
        return super().caption(number) + (f" ({self.designator})" if self.designator else "")


class Arc(BandRow):
    model_config = ConfigDict(title="Arc")

    orbit: Orbit | None = ask("Orbit type", "Most satellites are geostationary.")
    east_limit_deg: OrbitLongitude = ask(
        "Eastern limit", "Longitude of the easternmost satellite, as in 60 W."
    )
    west_limit_deg: OrbitLongitude = ask(
        "Western limit", "Longitude of the westernmost satellite, as in 143 W."
    )
    east_azimuth_deg: Number = ask("Azimuth at eastern limit", "Clockwise from true north.", "°")
    east_elevation_deg: Number = ask("Elevation at eastern limit", "Above the horizontal.", "°")
    west_azimuth_deg: Number = ask("Azimuth at western limit", "Clockwise from true north.", "°")
    west_elevation_deg: Number = ask("Elevation at western limit", "Above the horizontal.", "°")
    horizon_eirp_density_dbw_4khz: Number = ask(
        "EIRP density toward the horizon", "The highest on any bearing.", "dBW/4 kHz"
    )
