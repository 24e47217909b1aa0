"""The calculations shown beside the fields of an antenna, an emission or an arc."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from filings.calculations import routine
from filings.calculations.possible import usable
from filings.calculations.readings import AntennaReading, Carrier, Limit, Pointing, SiteReading
from filings.document.applicability import applies
from filings.document.places import Place
from filings.rules import RuleSet, limits
from filings.rules.citations import Topic
from filings.rules.reference import Reference
from stations.document.antenna import Antenna
from stations.document.emission import Arc, Emission
from stations.radio import decibels
from stations.radio.coordinates import format_latitude, format_longitude, format_orbit_longitude
from stations.radio.designators import designator_from_words, format_bandwidth, suggest_designator
from stations.radio.look_angles import visible_arc, wrap_longitude


@dataclass(frozen=True)
class Calculation:
    """Shown beside the field at `path`. `value` is the text to type there, if it is an answer."""

    path: str
    label: str
    result: str
    working: str
    value: str | None = None


def calculations_at(place: Place, reference: Reference) -> list[Calculation]:
    """All that can be worked out for an antenna, an emission or an arc; nothing for other rows."""
    if isinstance(place.part, Antenna):
        return list(for_antenna(_antenna_at(place)))
    if isinstance(place.part, Emission) and place.parent:
        return list(for_carrier(Carrier(place, _antenna_at(place.parent)), reference.rules))
    if isinstance(place.part, Arc) and place.parent:
        return list(for_pointing(Pointing(place, _antenna_at(place.parent)), reference.rules))
    return []


def for_antenna(antenna: AntennaReading) -> Iterator[Calculation]:
    row = antenna.row
    if applies(antenna.place, "input_power_w"):
        yield from _powers(antenna)
    ground, height = usable(antenna.site.row, "elevation_m"), usable(row, "height_agl_m")
    if ground is not None and height is not None and antenna.site.stays_put:
        yield _answer(
            "height_amsl_m",
            "Height above sea level",
            f"{ground + height:z.2f}",
            " m",
            f"{ground:g} m ground elevation + {height:g} m above ground",
        )


def for_carrier(carrier: Carrier, rules: RuleSet) -> Iterator[Calculation]:
    yield from _designator(carrier)
    bandwidth = carrier.bandwidth_hz
    if carrier.eirp_dbw is not None and bandwidth is not None:
        yield _answer(
            "eirp_density_dbw_4khz",
            "Average EIRP density",
            f"{decibels.average_density_dbw_4khz(carrier.eirp_dbw, bandwidth):z.2f}",
            " dBW/4 kHz",
            f"{carrier.eirp_dbw:g} dBW"
            + _spreading("−", bandwidth, decibels.REFERENCE_BANDWIDTH_HZ),
        )
    yield from _input_density(carrier, rules)
    yield from _highest_routine_eirp(carrier, rules)


def for_pointing(pointing: Pointing, rules: RuleSet) -> Iterator[Calculation]:
    elevations = []
    for limit in pointing.limits:
        yield from _look_angles(pointing, limit)
        yield from _visible_limit(pointing, limit)
        angles = pointing.angles_to(limit.longitude_deg)
        if limit.elevation_deg is not None:
            elevations.append(limit.elevation_deg)
        elif angles:
            elevations.append(round(angles.elevation_deg, 1))
    lowest = min(elevations, default=0)
    density = pointing.horizon_density(lowest) if len(elevations) == 2 and lowest > 0 else None
    if density:
        yield _answer(
            "horizon_eirp_density_dbw_4khz",
            "EIRP density toward the horizon",
            f"{density.dbw_4khz:z.2f}",
            " dBW/4 kHz",
            f"{density.input_density_dbw:z.2f} dBW/4 kHz into the antenna ({density.carrier.name}) "
            f"{_plus(density.gain_dbi)} dBi at {lowest:g}° off axis "
            f"({rules.cite(Topic.GAIN_ENVELOPE)})",
        )


def _antenna_at(place: Place) -> AntennaReading:
    return AntennaReading(place, SiteReading(place.parent or place))


def _answer(path: str, label: str, value: str, unit: str, working: str) -> Calculation:
    return Calculation(path, label, value + unit, working, value)


def _plus(number: float) -> str:
    return f"{'−' if number < 0 else '+'} {abs(number):.2f}"


def _spreading(sign: str, bandwidth_hz: float, reference_hz: float) -> str:
    reference = format_bandwidth(reference_hz)
    if bandwidth_hz <= reference_hz:
        return f", all of it within {reference}"
    return f" {sign} 10 log({format_bandwidth(bandwidth_hz)} / {reference})"


def _powers(antenna: AntennaReading) -> Iterator[Calculation]:
    row = antenna.row
    amplifier, loss = usable(row, "hazard.amplifier_power_w"), usable(row, "hazard.line_loss_db")
    if amplifier and loss is not None:
        flange = decibels.flange_power_w(amplifier, loss)
        places = max(1, 3 - math.floor(math.log10(flange)))
        yield _answer(
            "input_power_w",
            "Power at the flange",
            f"{flange:.{places}f}",
            " W",
            f"{amplifier:g} W × 10^(−{loss:g} dB / 10)",
        )
    power, gain = usable(row, "input_power_w"), antenna.highest_gain_dbi
    if power and gain is not None:
        yield _answer(
            "total_eirp_dbw",
            "Total EIRP",
            f"{decibels.total_eirp_dbw(power, gain):z.2f}",
            " dBW",
            f"10 log({power:g} W) + {gain:g} dBi",
        )


def _designator(carrier: Carrier) -> Iterator[Calculation]:
    if carrier.designator:
        symbols = carrier.designator.symbols
        working = f"{symbols} gives the modulation, the signal and the content (47 CFR 2.201)"
        yield Calculation("designator", "In words", carrier.designator.in_words, working)
        return
    for text, build in (
        (carrier.row.designator, suggest_designator),
        (carrier.row.modulation, designator_from_words),
    ):
        if text and (built := build(text)):
            working = f"Built from “{text.strip()}” (47 CFR 2.201, 2.202)"
            yield _answer("designator", "Designator", built, "", working)
            return


def _input_density(carrier: Carrier, rules: RuleSet) -> Iterator[Calculation]:
    path = "eirp_density_dbw_4khz"
    level = routine.input_level(carrier, rules)
    working = ""
    if carrier.input_density_dbw is not None:
        working = f"{carrier.density_dbw:g} dBW/4 kHz − {carrier.gain_dbi:g} dBi"
    if level is None:
        if working:
            result = f"{carrier.input_density_dbw:z.2f} dBW/4 kHz"
            yield Calculation(path, "Input density", result, working)
        return
    limit, label = level.limit, "Input density"
    if limit.reference_hz is None:
        path, label = "eirp_dbw", "Input power"
        working = f"{carrier.eirp_dbw:g} dBW − {carrier.gain_dbi:g} dBi"
    elif rescaling := decibels.rescaling_db(carrier.bandwidth_hz or 0, limit.reference_hz):
        working += f" + {rescaling:.2f} dB from 4 kHz to 1 MHz"
    margin = f"{abs(level.excess_db):.2f} dB {'over' if level.excess_db > 0 else 'under'}"
    yield Calculation(
        path,
        label,
        f"{level.level_dbw:z.2f} {limit.unit}, {margin} the routine limit",
        f"{working}, against {limit.level_dbw:g} {limit.unit} ({rules.cite(limit)})",
    )


def _highest_routine_eirp(carrier: Carrier, rules: RuleSet) -> Iterator[Calculation]:
    limit = routine.input_limit(carrier, rules)
    highest = routine.highest_routine_eirp_dbw(carrier, limit) if limit else None
    if limit is None or highest is None:
        return
    working = f"{limit.level_dbw:g} {limit.unit} + {carrier.gain_dbi:g} dBi"
    if limit.reference_hz:
        working += _spreading("+", carrier.bandwidth_hz or 0, limit.reference_hz)
    total = usable(carrier.antenna.row, "total_eirp_dbw")
    value = f"{highest:z.2f}"
    result = f"{value} dBW"
    if total is not None and total < highest:
        value = f"{total:z.2f}"
        result = f"{value} dBW, the antenna's total (the rule allows {result})"
    yield Calculation("eirp_dbw", "Highest routine EIRP", result, working, value)


def _look_angles(pointing: Pointing, limit: Limit) -> Iterator[Calculation]:
    position, angles = pointing.antenna.site.position, pointing.angles_to(limit.longitude_deg)
    if position is None or angles is None or limit.longitude_deg is None:
        return
    offset = wrap_longitude(limit.longitude_deg - position[1])
    given = (
        f"for latitude L = {position[0]:.4f}° and a satellite at "
        f"{format_orbit_longitude(limit.longitude_deg)}, Δ = {offset:z.4f}° east of the site"
    )
    elevation = f"atan((cos L cos Δ − 0.1513) / √(1 − cos²L cos²Δ)) {given}"
    if angles.elevation_deg < 0:
        result = f"{-angles.elevation_deg:.1f}° below the horizon"
        yield Calculation(f"{limit.side}_elevation_deg", "Elevation", result, elevation)
        return
    azimuth = f"atan2(sin Δ, −sin L cos Δ) {given}"
    yield _answer(f"{limit.side}_azimuth_deg", "Azimuth", f"{angles.azimuth_deg:.1f}", "°", azimuth)
    yield _answer(
        f"{limit.side}_elevation_deg", "Elevation", f"{angles.elevation_deg:.1f}", "°", elevation
    )


def _visible_limit(pointing: Pointing, limit: Limit) -> Iterator[Calculation]:
    """The elevation typed for a limit chooses how low to go."""
    position = pointing.antenna.site.position
    if position is None or not pointing.is_geostationary:
        return
    elevation = limit.elevation_deg
    angles = pointing.angles_to(limit.longitude_deg)
    # An elevation that only repeats the typed limit's own is not a choice.
    if not elevation or elevation < 0 or (angles and abs(angles.elevation_deg - elevation) < 0.051):
        elevation = limits.LOWEST_SHARED_ELEVATION_DEG
    path, label = f"{limit.side}_limit_deg", f"Farthest {limit.side} above {elevation:g}°"
    working = (
        f"From {format_latitude(position[0])}, {format_longitude(position[1])}, "
        f"Δ = acos(cos(acos(0.1513 cos {elevation:g}°) − {elevation:g}°) / cos L)"
    )
    arc = visible_arc(*position, elevation)
    if arc is None:
        yield Calculation(path, label, "No satellite is that high", f"{working} has no solution")
        return
    # Rounding inward keeps the offered limit above the chosen elevation.
    if limit.side == "east":
        longitude = math.floor(arc.east_deg * 10) / 10
    else:
        longitude = math.ceil(arc.west_deg * 10) / 10
    shown = format_orbit_longitude(longitude)
    working += f" = {arc.length_deg / 2:.2f}° {limit.side} of the site"
    yield Calculation(path, label, shown, working, shown.replace("°", ""))
