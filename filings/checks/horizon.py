"""Power toward the horizon."""

from collections.abc import Iterator

from filings.calculations.possible import usable
from filings.calculations.readings import Pointing
from filings.checks.check import Flag, Severity, check
from filings.checks.filing import Filing
from filings.checks.tolerances import ESTIMATE_DB, exceeds
from filings.rules import limits, spectrum
from filings.rules.citations import Topic
from stations.radio.decibels import MEGAHERTZ, rescaling_db
from stations.radio.look_angles import angle_between

_PATH = "horizon_eirp_density_dbw_4khz"


@check(
    Severity.WARNING,
    Topic.GAIN_ENVELOPE,
    "The EIRP density toward the horizon looks understated",
    f"It is more than {ESTIMATE_DB} dB under the highest input density plus the gain envelope at "
    "the lowest elevation. An antenna whose measured sidelobes are lower can justify that.",
)
def horizon_density_understated(filing: Filing) -> Iterator[Flag]:
    for pointing in filing.pointings:
        stated, elevation = usable(pointing.row, _PATH), pointing.lowest_elevation_deg
        if stated is None or elevation is None or elevation < limits.LOWEST_ELEVATION_DEG:
            continue
        density = pointing.horizon_density(elevation)
        if density and exceeds(density.dbw_4khz, stated, ESTIMATE_DB):
            calculated = f"{density.dbw_4khz:z.2f}"
            message = (
                f"The stated {stated:g} dBW/4 kHz is under the calculated {calculated}: "
                f"{density.carrier.name} puts {density.input_density_dbw:z.2f} dBW/4 kHz into the "
                f"antenna, and the envelope allows {density.gain_dbi:z.2f} dBi at {elevation:g}°. "
                "Use the calculated value, unless the measured pattern supports yours."
            )
            yield Flag(pointing.place, _PATH, message, calculated)


@check(
    Severity.ERROR,
    Topic.HORIZON_POWER,
    "Too much power toward the horizon",
    f"In a band shared with terrestrial services the limit is {limits.HORIZON_LIMIT_DBW_4KHZ} "
    f"dBW/4 kHz, or {limits.HORIZON_LIMIT_DBW_MHZ} dBW/MHz above 15 GHz. It rises "
    f"{limits.HORIZON_DB_PER_DEGREE} dB for each degree of terrain, and ends above "
    f"{limits.HORIZON_UNLIMITED_ABOVE_DEG}°.",
)
def horizon_eirp_limit(filing: Filing) -> Iterator[Flag]:
    for pointing in filing.pointings:
        stated, band = usable(pointing.row, _PATH), pointing.band
        if stated is None or not (band and pointing.transmits_in(spectrum.SHARED_WITH_TERRESTRIAL)):
            continue
        level, limit, unit = stated, float(limits.HORIZON_LIMIT_DBW_4KHZ), "dBW/4 kHz"
        words = f"{stated:g} {unit}"
        if band.center_mhz > limits.HORIZON_SPLIT_MHZ:
            widest = max(carrier.bandwidth_hz or 0 for carrier in pointing.uplinks)
            level += rescaling_db(widest, MEGAHERTZ)
            limit, unit = limits.HORIZON_LIMIT_DBW_MHZ, "dBW/MHz"
            words += f", or {level:z.2f} {unit},"
        if not exceeds(level, limit):
            continue
        terrain = _terrain_deg(pointing)
        limit += limits.HORIZON_DB_PER_DEGREE * terrain
        if terrain <= limits.HORIZON_UNLIMITED_ABOVE_DEG and exceeds(level, limit):
            horizon = f"a horizon at {terrain:g}°" if terrain else "a flat horizon"
            message = (
                f"{words} is {level - limit:.2f} dB over the limit of {limit:g} {unit} toward "
                f"{horizon}. Lower the power or raise the lowest elevation."
            )
            flag = Flag(pointing.place, _PATH, message)
            if pointing.transmits_in(spectrum.VERIFIED_SHARED):
                yield flag.unless_waived(filing)
            else:
                yield flag.lowered(spectrum.SHARING_UNVERIFIED)


def _terrain_deg(pointing: Pointing) -> float:
    """The recorded horizon under the beam where that is lowest; flat if it is not known."""
    beams = [
        (limit.elevation_deg, limit.azimuth_deg)
        for limit in pointing.limits
        if limit.elevation_deg is not None and limit.azimuth_deg is not None
    ]
    if not beams:
        return 0
    _, azimuth = min(beams)
    points = [
        (angle_between(bearing, azimuth), elevation)
        for point in pointing.antenna.row.coordination.horizon
        if (bearing := usable(point, "azimuth_deg")) is not None
        if (elevation := usable(point, "elevation_deg")) is not None
    ]
    return max(min(points, default=(0, 0))[1], 0)
