"""The terrestrial stations that Appendix 7 assumes (Tables 7 and 8), and the loss they need."""

from typing import NamedTuple

from stations.radio.bands import Span, Spectrum
from stations.radio.decibels import MEGAHERTZ, REFERENCE_BANDWIDTH_HZ, from_decibels, to_decibels

_BOLTZMANN_J_K = 1.38e-23


class Case(NamedTuple):
    """One kind of terrestrial station, sharing a band with one direction of an earth station.

    `power_dbw` is the interferer's, at its antenna's input. It and `permissible_dbw` are in
    `reference_hz`; the second may be exceeded for `percent` of the time.
    """

    is_analog: bool
    terrestrial_gain_dbi: float
    power_dbw: float
    permissible_dbw: float
    reference_hz: float
    percent: float

    @property
    def rain_scatter_loss_db(self) -> float:
        return self.power_dbw - self.permissible_dbw

    @property
    def great_circle_loss_db(self) -> float:
        """Before the earth station's gain toward the horizon is added."""
        return self.rain_scatter_loss_db + self.terrestrial_gain_dbi


class _Victims(NamedTuple):
    band: Spectrum
    gain_dbi: float
    analog_dbw_4khz: float | None
    digital_dbw_mhz: float
    digital_percent: float


class _Interferers(NamedTuple):
    band: Spectrum
    gain_dbi: float
    analog_dbw_mhz: float
    digital_dbw_mhz: float
    digital_percent: float
    digital_margin_db: float
    analog_percent: float | None


_ANALOG_VICTIM_PERCENT = 0.005
_VICTIMS = (
    _Victims(Spectrum((5725, 7075), (7900, 8400)), 46, -131, -103, 0.0025),
    _Victims(Spectrum((10700, 11700)), 50, -128, -98, 0.0025),
    _Victims(Spectrum((12500, 14800)), 52, -128, -98, 0.0025),
    _Victims(Spectrum((17700, 18400)), 48, None, -113, 0.0025),
    _Victims(Spectrum((24650, 25250), (27000, 29500)), 50, None, -111, 0.005),
)
_INTERFERERS = (
    _Interferers(Spectrum((3400, 4200), (7250, 7750)), 42, 13, 0, 0.0017, 2, 0.01),
    _Interferers(Spectrum((10700, 12750)), 45, -5, -2, 0.0015, 4, 0.015),
    _Interferers(Spectrum((17700, 18800), (19300, 19700)), 45, -10, -5, 0.0015, 6, None),
)
_LINK_NOISE_DB = 1
_ANALOG_MARGIN_DB = 7
_ANALOG_EQUIVALENCE_DB = 4


def transmit_cases(band: Span, input_dbw_4khz: float, input_dbw_mhz: float) -> list[Case]:
    """Empty for a band that the tables here lack."""
    cases = []
    for row in _VICTIMS:
        if row.band.overlaps(band):
            digital = (input_dbw_mhz, row.digital_dbw_mhz, MEGAHERTZ, row.digital_percent)
            cases.append(Case(False, row.gain_dbi, *digital))
            if row.analog_dbw_4khz is not None:
                analog = (input_dbw_4khz, row.analog_dbw_4khz, REFERENCE_BANDWIDTH_HZ)
                cases.append(Case(True, row.gain_dbi, *analog, _ANALOG_VICTIM_PERCENT))
    return cases


def receive_cases(band: Span, noise_temperature_k: float, *, receives_analog: bool) -> list[Case]:
    """Empty for a band that the tables here lack. The permissible level is equation 127."""
    cases = []
    noise_dbw = to_decibels(_BOLTZMANN_J_K * noise_temperature_k * MEGAHERTZ) + _LINK_NOISE_DB
    for row in _INTERFERERS:
        if not row.band.overlaps(band):
            continue
        margin_db, equivalence_db, percent = row.digital_margin_db, 0, row.digital_percent
        if receives_analog and row.analog_percent:
            margin_db, equivalence_db = _ANALOG_MARGIN_DB, _ANALOG_EQUIVALENCE_DB
            percent = row.analog_percent
        permissible_dbw = noise_dbw + to_decibels(from_decibels(margin_db) - 1) - equivalence_db
        for is_analog, power_dbw in ((False, row.digital_dbw_mhz), (True, row.analog_dbw_mhz)):
            cases.append(
                Case(is_analog, row.gain_dbi, power_dbw, permissible_dbw, MEGAHERTZ, percent)
            )
    return cases


def usual_noise_temperature_k(frequency_mhz: float) -> float:
    """What Table 6 takes for an unknown earth station."""
    return 75 if frequency_mhz < 10_000 else 150 if frequency_mhz < 17_000 else 300
