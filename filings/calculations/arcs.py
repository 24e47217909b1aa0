"""Stated arcs against stated angles, and what the filer probably meant where they differ."""

from filings.calculations.readings import Limit, Pointing
from stations.radio.look_angles import LookAngles, OrbitArc, angle_between, look_angles

ANGLE_TOLERANCE_DEG = 0.3


def is_off(stated_deg: float | None, calculated_deg: float) -> bool:
    if stated_deg is None:
        return False
    return round(angle_between(stated_deg, calculated_deg), 3) > ANGLE_TOLERANCE_DEG


def fits(limit: Limit, angles: LookAngles | None) -> bool:
    """Whether the limit states an angle, and none that differs from these."""
    if angles is None or (limit.azimuth_deg is None and limit.elevation_deg is None):
        return False
    return not (
        is_off(limit.azimuth_deg, angles.azimuth_deg)
        or is_off(limit.elevation_deg, angles.elevation_deg)
    )


def flipped_longitude(pointing: Pointing, limit: Limit) -> float | None:
    """The limit in the other hemisphere, if its stated angles fit there and not here."""
    longitude = limit.longitude_deg
    if longitude is None or fits(limit, pointing.angles_to(longitude)):
        return None
    return -longitude if fits(limit, pointing.angles_to(-longitude)) else None


def fits_other_side_of_greenwich(pointing: Pointing) -> bool:
    """Whether the stated angles fit only with the site's own longitude in the other hemisphere."""
    position = pointing.antenna.site.position
    return position is not None and all(
        limit.longitude_deg is not None
        and not fits(limit, pointing.angles_to(limit.longitude_deg))
        and limit.azimuth_deg is not None
        and fits(limit, look_angles(position[0], -position[1], limit.longitude_deg))
        for limit in pointing.limits
    )


def arc_with_hemispheres_mended(pointing: Pointing) -> OrbitArc | None:
    east, west = (
        flipped_longitude(pointing, limit) or limit.longitude_deg for limit in pointing.limits
    )
    return None if east is None or west is None else OrbitArc(east, west)


def intended_arc(pointing: Pointing) -> OrbitArc | None:
    """The arc without the slips that have findings of their own."""
    arc = arc_with_hemispheres_mended(pointing)
    return arc.the_short_way if arc else None
