"""The study's two figures, each returned as a data URI."""

import math

import numpy as np

from rfhazard.digits import rounded_up
from rfhazard.study import Study
from stations.printing.figures import drawing


def density_plot(study: Study) -> str:
    farthest_m = max(study.far_field_start_m, study.distance_to_meet_m(study.limits.uncontrolled))
    distances_m = np.geomspace(study.near_field_extent_m / 8, farthest_m * 3, 400)
    with drawing(2.75) as figure:
        axes = figure.axes
        axes.loglog(distances_m, study.on_axis_density(distances_m), color="black", label="On axis")
        tiers = zip(("Public", "Workers'"), study.limits, ("--", "-."), strict=True)
        for people, limit, dashes in tiers:
            label = f"{people} limit, {limit:.3g} mW/cm²"
            axes.axhline(limit, color="0.3", linestyle=dashes, linewidth=1, label=label)
            if distance_m := study.distance_to_meet_m(limit):
                axes.plot(distance_m, limit, "o", color="black", markersize=4)
                text = f"{rounded_up(distance_m)} m"
                axes.annotate(text, (distance_m, limit), (5, 4), textcoords="offset points")
        edges = (
            distances_m[0],
            study.near_field_extent_m,
            study.far_field_start_m,
            distances_m[-1],
        )
        axes.axvspan(edges[1], edges[2], color="0.94", zorder=0)
        for index, name in enumerate(("Near field", "Transition", "Far field")):
            middle = math.sqrt(edges[index] * edges[index + 1])
            axes.text(middle, 1.02, name, ha="center", transform=axes.get_xaxis_transform())
        ticks = (step * 10.0**power for power in range(-3, 8) for step in (1, 2, 5))
        axes.set_xticks([tick for tick in ticks if edges[0] <= tick <= edges[-1]])
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
        axes.minorticks_off()
        axes.margins(x=0, y=0.12)
        axes.set(xlabel="Distance from the antenna (m)", ylabel="Power density (mW/cm²)")
        axes.grid(visible=True)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), borderaxespad=3.4, ncols=3)
    return figure.uri


def side_view(study: Study, elevation_deg: float, centerline_m: float, height_m: float) -> str:
    """The beam at its lowest elevation. Each zone reaches one diameter from the axis."""
    diameter_m = study.dish.longest_m
    elevation = math.radians(elevation_deg)
    along = np.array([math.cos(elevation), math.sin(elevation)])
    across = np.array([-along[1], along[0]])
    center = np.array([0, centerline_m])
    public_m, workers_m = (study.distance_to_meet_m(limit) for limit in study.limits)
    clear_m = study.clear_distance_m(elevation_deg, centerline_m, height_m)
    axis_m = max(public_m * 1.1, clear_m * 1.2 / max(along[0], 0.2), 6 * diameter_m)
    with drawing(1.95) as figure:
        axes = figure.axes
        zones = ((public_m, "public", "0.88", ""), (workers_m, "workers'", "0.7", "////"))
        for length_m, people, shade, hatch in zones:
            if length_m:
                corners = [(0, -1), (length_m, -1), (length_m, 1), (0, 1)]
                outline = np.array(
                    [center + r * along + s * diameter_m * across for r, s in corners]
                )
                label = f"Over the {people} limit,\nto {rounded_up(length_m)} m along the beam"
                axes.fill(
                    *outline.T, facecolor=shade, edgecolor="0.3", hatch=hatch, lw=0.6, label=label
                )
        beam = np.array([center, center + axis_m * along])
        axes.plot(*beam.T, "k--", linewidth=0.9, label=f"Beam axis at {elevation_deg:g}°")
        rim = np.array([center - diameter_m / 2 * across, center + diameter_m / 2 * across])
        axes.plot(*rim.T, color="black", linewidth=3, label="Antenna")
        label = f"A height of {height_m:g} m is clear\n"
        label += f"from {rounded_up(clear_m)} m in front" if clear_m else "anywhere in front"
        spot_m = clear_m or axis_m * along[0] / 10
        axes.plot([spot_m] * 2, [0, height_m], "k^-", markevery=[1], markersize=5, label=label)
        axes.set_ylim(bottom=0)
        axes.set(xlabel="Distance along the ground (m)", ylabel="Height (m)")
        axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5), labelspacing=0.5)
    return figure.uri
