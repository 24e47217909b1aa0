"""Each formula of the study with its numbers filled in. An underscore starts a subscript."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from rfhazard.digits import density, rounded_up, significant
from rfhazard.study import OFF_AXIS_ANGLE_DEG, OFF_AXIS_GAIN_DBI, W_M2_PER_MW_CM2, Study


class Line(NamedTuple):
    what: str
    formula: str
    numbers: str
    result: str


def derived_values(study: Study) -> Iterator[Line]:
    dish = study.dish
    diameter, longest, wavelength = _n(dish.diameter_m), _n(dish.longest_m), _wavelength(study)
    size = "D_max" if dish.major_axis_m else "D"
    yield Line("Wavelength", "λ = 300 / f", f"300 / {_n(dish.frequency_mhz)}", f"{wavelength} m")
    yield Line(
        "Gain as a ratio", "G = 10^(g/10)", f"10^({_n(dish.gain_dbi)}/10)", f"{study.gain:.1f}"
    )
    yield Line(
        "Aperture area", "A = π D² / 4", f"π × {diameter}² / 4", f"{significant(dish.area_m2)} m²"
    )
    yield Line(
        "Efficiency implied by the gain" if dish.efficiency else "Aperture efficiency",
        "η = G λ² / (π² D²)",
        f"{study.gain:.1f} × {wavelength}² / (π² × {diameter}²)",
        f"{dish.efficiency_from_gain:.3f}",
    )
    yield Line(
        "Near field ends",
        f"R_nf = {size}² / (4 λ)",
        f"{longest}² / (4 × {wavelength})",
        f"{significant(study.near_field_extent_m)} m",
    )
    yield Line(
        "Far field starts",
        f"R_ff = 0.6 {size}² / λ",
        f"0.6 × {longest}² / {wavelength}",
        f"{significant(study.far_field_start_m)} m",
    )
    if dish.major_axis_m:
        yield Line(
            "Far field is evaluated at",
            "R_e = 0.6 D² / λ",
            f"0.6 × {diameter}² / {wavelength}",
            f"{significant(study.far_field_reference_m)} m",
        )


def densities(study: Study) -> Iterator[Line]:
    dish = study.dish
    power, area = _n(dish.power_w), significant(dish.area_m2, 5)
    near_field = f"{study.regions['near_field'].density_mw_cm2 * W_M2_PER_MW_CM2:.2f}"
    extent = significant(study.near_field_extent_m)
    far = "R_e" if dish.major_axis_m else "R_ff"
    sphere = f"(4 π × {significant(study.far_field_reference_m, 5)}²)"
    formulas = {
        "near_field": (
            "its peak, taken to hold throughout",
            "S_nf = 16 η P / (π D²)",
            f"16 × {study.efficiency:.4f} × {power} / (π × {_n(dish.diameter_m)}²)",
        ),
        "transition": (
            "highest at its near end",
            "S_t = S_nf R_nf / R",
            f"{near_field} × {extent} / {extent}",
        ),
        "far_field": (
            "highest where it starts",
            f"S_ff = P G / (4 π {far}²)",
            f"{power} × {study.gain:.1f} / {sphere}",
        ),
        "feed": (
            "",
            "S = 4 P / (π d² / 4)",
            f"4 × {power} / (π × {_n(study.feed_size_m or 0)}² / 4)",
        ),
        "reflector_surface": ("", "S = 4 P / A", f"4 × {power} / {area}"),
        "reflector_to_ground": ("lit evenly", "S = P / A", f"{power} / {area}"),
        "near_field_off_axis": (
            "one diameter out, 20 dB down",
            "S = S_nf / 100",
            f"{near_field} / 100",
        ),
        "far_field_off_axis": (
            f"{OFF_AXIS_ANGLE_DEG}° or more out, at most {OFF_AXIS_GAIN_DBI} dBi",
            f"S = P G_off / (4 π {far}²)",
            f"{power} × {study.off_axis_gain:.2f} / {sphere}",
        ),
    }
    for name, region in study.regions.items():
        remark, formula, numbers = formulas[name]
        in_w_m2 = density(region.density_mw_cm2 * W_M2_PER_MW_CM2, 2)
        yield Line(
            f"{region.title} ({remark})" if remark else region.title,
            formula,
            f"{numbers} = {in_w_m2} W/m²",
            f"{density(region.density_mw_cm2)} mW/cm²",
        )


def distances(study: Study) -> Iterator[Line]:
    for people, limit in zip(("Public", "Workers'"), study.limits, strict=True):
        yield _distance_to_meet(study, f"{people} limit is met on axis beyond", limit)
    limit_w_m2 = _n(study.limits.controlled * W_M2_PER_MW_CM2)
    sources = {study.approach_power_w: "amplifier's", study.dish.power_w: "flange"}
    for power_w, source in sources.items():
        yield Line(
            f"Workers' approach distance, at the {source} power",
            "R = √(P / (4 π L))",
            f"√({_n(power_w)} / (4 π × {limit_w_m2}))",
            f"{study.approach_distance_m(power_w):.3f} m",
        )


def clearance(study: Study, elevation_deg: float, centerline_m: float, height_m: float) -> Line:
    angle = f"{_n(elevation_deg)}°"
    return Line(
        f"Anything {_n(height_m)} m tall is one diameter below the axis beyond",
        "x = D / sin α + (h − H) / tan α",
        f"{_n(study.dish.longest_m)} / sin {angle} + "
        f"({_n(height_m)} − {_n(centerline_m)}) / tan {angle}",
        f"{rounded_up(distance_m)} m"
        if (distance_m := study.clear_distance_m(elevation_deg, centerline_m, height_m))
        else "Clear throughout",
    )


def _distance_to_meet(study: Study, what: str, limit: float) -> Line:
    distance_m = study.distance_to_meet_m(limit)
    near_field = density(study.regions["near_field"].density_mw_cm2)
    result = f"{rounded_up(distance_m)} m"
    if not distance_m:
        return Line(what, "S_nf ≤ L", f"{near_field} ≤ {limit:.3g} mW/cm²", "Met throughout")
    if math.isclose(distance_m, study.far_field_start_m):
        return Line(what, "R = R_ff", "Met from the start of the far field", result)
    if distance_m < study.far_field_start_m:
        numbers = f"{near_field} × {significant(study.near_field_extent_m)} / {limit:.3g}"
        return Line(what, "R = S_nf R_nf / L", numbers, result)
    numbers = (
        f"√({_n(study.dish.power_w)} × {study.gain:.1f} / (4 π × {_n(limit * W_M2_PER_MW_CM2)}))"
    )
    return Line(what, "R = √(P G / (4 π L))", numbers, result)


def _n(value: float) -> str:
    return f"{value:.6g}"


def _wavelength(study: Study) -> str:
    return significant(study.wavelength_m, 5)
