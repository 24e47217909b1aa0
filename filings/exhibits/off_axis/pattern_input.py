"""A manufacturer's pattern from tables of angle and gain.

The plane, polarization and frequency of a gain are taken from the first of these that names
them: a column of its row, its column's heading, its sheet's name, and the user's answers.
"""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from filings.calculations.possible import FREQUENCY_MHZ
from filings.exhibits.number_tables import NumberTable, text_at
from stations.document.pattern import (
    HIGHEST_GAIN_DBI,
    LOWEST_GAIN_DBI,
    MOST_CUTS,
    MOST_POINTS,
    Cut,
)
from stations.radio.envelopes import Plane
from stations.tables import UnreadableFile, column_letter, read_tables

_TANGENT = re.compile(r"\b(az|azimuth|tangent|gso)\b")
_PERPENDICULAR = re.compile(r"\b(el|elev|elevation|perp|perpendicular)\b")
_CROSS = re.compile(r"\b(cross|x ?pol|xp\b|cx\b)")
_CO = re.compile(r"\bco(\b|pol)")
_FREQUENCY = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{1,6})?) ?([gm])hz")
_ANGLE = re.compile(r"angle|theta|θ|off.?axis|\bdeg|°")
_LEVEL = re.compile(r"gain|\bdb")
_NOT_MEASURED = re.compile(r"mask|envelope|limit|fcc|25\.2|eirp|phase|margin")
_DESCRIBES_ROW = re.compile(r"(plane|cut|pol|polari[sz]ation|freq|frequency)\b( ?\(?[gm]hz\)?)?")
_RELATIVE_PEAK_DB = 1


class Labels(NamedTuple):
    plane: Plane | None = None
    cross_polar: bool | None = None
    frequency_mhz: Decimal | None = None

    def falling_back_on(self, other: "Labels") -> "Labels":
        return Labels(
            self.plane or other.plane,
            other.cross_polar if self.cross_polar is None else self.cross_polar,
            self.frequency_mhz or other.frequency_mhz,
        )


_Curves = dict[Labels, dict[float, float]]


def read_cuts(
    files: Iterable[tuple[bytes, str]], answers: Labels, peak_dbi: float | None = None
) -> tuple[list[Cut], list[str]]:
    """The cuts, and notes on how they were read. `peak_dbi` is added to relative gains.

    Where one cut has two gains at an angle, as for two polarizations, the higher is kept.
    """
    curves: _Curves = {}
    notes = []
    for content, name in files:
        sheets = read_tables(content, name)
        tables = [NumberTable(sheet, name, _is_heading) for sheet in sheets]
        if not any(table.rows for table in tables):
            raise UnreadableFile(f"{name} has no rows with both an angle and a gain.")
        for sheet, table in zip(sheets, tables, strict=True):
            if table.rows:
                unused = _read(table, _labels_in(sheet.sheet).falling_back_on(answers), curves)
                notes += table.notes
                if unused:
                    letters = ", ".join(map(column_letter, unused))
                    notes.append(
                        f"Passed over in {table.name}, as not being gains: column {letters}."
                    )
    _check_reference(curves, peak_dbi)
    return [_cut(labels, curve, peak_dbi or 0) for labels, curve in curves.items()], notes


def merged(earlier: Iterable[Cut], new: Iterable[Cut]) -> tuple[Cut, ...]:
    """A new cut replaces the earlier one of its plane, polarization and frequency."""
    cuts = {
        (cut.cross_polar, cut.plane is not Plane.TANGENT, cut.frequency_mhz or 0): cut
        for cut in (*earlier, *new)
    }
    _check_size([len(cut.angles_deg) for cut in cuts.values()])
    return tuple(cuts[key] for key in sorted(cuts))


def _is_heading(heading: str) -> bool:
    return bool(_ANGLE.search(heading) or _LEVEL.search(heading) or _labels_in(heading) != Labels())


def _labels_in(text: str) -> Labels:
    words = re.sub(r"[-_/]", " ", text.casefold())
    plane = Plane.PERPENDICULAR if _PERPENDICULAR.search(words) else None
    plane = plane or (Plane.TANGENT if _TANGENT.search(words) else None)
    cross_polar = True if _CROSS.search(words) else False if _CO.search(words) else None
    frequency_mhz = None
    if found := _FREQUENCY.search(words):
        digits = found[1].replace(",", "." if found[2] == "g" else "")
        megahertz = Decimal(digits) * (1000 if found[2] == "g" else 1)
        frequency_mhz = Decimal(f"{megahertz.normalize():f}")
    return Labels(plane, cross_polar, frequency_mhz)


def _read(table: NumberTable, fallback: Labels, curves: _Curves) -> list[int]:
    """Adds to `curves`, and returns the columns that it had no use for."""
    gain_columns, label_columns = _layout(table)
    known: dict[tuple[str, ...], Labels] = {}
    for row in table.rows:
        cells = tuple(text_at(row, column) for column in label_columns)
        if cells not in known:
            known[cells] = _row_labels(table, row, label_columns)
        for column, (angle_column, heading_labels) in gain_columns.items():
            gain = table.number(row, column, "dBi")
            if gain is None:
                continue
            angle = table.number(row, angle_column, "°")
            if angle is None or not -360 <= angle <= 360:
                raise table.refusal(row, angle_column, "an angle from -180 to 180 is needed.")
            if not LOWEST_GAIN_DBI <= gain <= HIGHEST_GAIN_DBI:
                raise table.refusal(row, column, f"{gain} dBi is not a possible gain.")
            labels = known[cells].falling_back_on(heading_labels).falling_back_on(fallback)
            if labels.plane is None or labels.cross_polar is None:
                unknown = "plane" if labels.plane is None else "polarization"
                raise UnreadableFile(
                    f"Column {column_letter(column)} of {table.name} does not say its {unknown}. "
                    "Choose it below, or give the column a heading such as “Azimuth co-pol”."
                )
            if abs(angle) > 180:
                angle -= Decimal(360).copy_sign(angle)
            curve = curves.setdefault(labels, {})
            curve[float(angle)] = max(float(gain), curve.get(float(angle), LOWEST_GAIN_DBI))
        _check_size([len(curve) for curve in curves.values()])
    used = {*gain_columns, *label_columns, *(angle for angle, _ in gain_columns.values())}
    return [column for column in table.used_columns if column not in used]


def _layout(table: NumberTable) -> tuple[dict[int, tuple[int, Labels]], list[int]]:
    """Each gain column with its angle column and labels, and the columns that label a row."""
    used, headings = table.used_columns, dict(enumerate(table.headings))
    if not headings and len(used) != 2:
        raise UnreadableFile(
            f"{table.name} has {len(used)} columns and no heading. Head them, as in "
            "“Angle, Azimuth co-pol, Azimuth cross-pol”."
        )
    label_columns = [each for each in used if _DESCRIBES_ROW.fullmatch(headings.get(each, ""))]
    columns = [each for each in used if each not in label_columns]
    angle_columns = [
        each
        for each in columns
        if _ANGLE.search(heading := headings.get(each, "")) and not _LEVEL.search(heading)
    ] or columns[:1]
    gain_columns = {}
    for column in columns:
        heading = headings.get(column, "")
        is_gain = len(columns) == 2 or _is_heading(heading)
        if is_gain and column not in angle_columns and not _NOT_MEASURED.search(heading):
            angle_column = max(
                (each for each in angle_columns if each < column), default=angle_columns[0]
            )
            angle_labels = _labels_in(headings.get(angle_column, ""))
            gain_columns[column] = angle_column, _labels_in(heading).falling_back_on(angle_labels)
    if not gain_columns:
        raise UnreadableFile(f"{table.name} has no column of gains. Head one “Gain (dBi)”.")
    return gain_columns, label_columns


def _row_labels(table: NumberTable, row: tuple[int, list[str]], columns: list[int]) -> Labels:
    labels = Labels()
    for column in columns:
        cell, heading = text_at(row, column), table.headings[column]
        if heading.startswith("freq") and cell[:1].isdigit() and "hz" not in cell.casefold():
            number = table.number(row, column, "") or Decimal(0)
            cell = f"{number:f} {'GHz' if number < FREQUENCY_MHZ.lowest else 'MHz'}"
        labels = labels.falling_back_on(_labels_in(cell))
    return labels


def _check_size(point_counts: list[int]) -> None:
    if len(point_counts) > MOST_CUTS or sum(point_counts) > MOST_POINTS:
        raise UnreadableFile(
            f"A pattern holds at most {MOST_CUTS} cuts and {MOST_POINTS:,} points in all. "
            "Keep the band edges, and use wider steps far from the axis."
        )


def _check_reference(curves: _Curves, peak_dbi: float | None) -> None:
    """Relative gains taken for dBi would pass any mask."""
    if not curves:
        raise UnreadableFile("The table has no gains.")
    peaks = [max(curve.values()) for labels, curve in curves.items() if not labels.cross_polar]
    if peak_dbi is None and peaks and max(peaks) <= _RELATIVE_PEAK_DB:
        raise UnreadableFile(
            f"The co-polar gain peaks at {max(peaks):g}, so it seems to be relative to the main "
            "beam. Enter the peak gain below to convert it to dBi."
        )
    highest = max(max(curve.values()) for curve in curves.values())
    if peak_dbi is not None and highest > _RELATIVE_PEAK_DB:
        raise UnreadableFile(
            f"The gain reaches {highest:g}, so it seems to be in dBi already. "
            "Leave the peak gain empty."
        )


def _cut(labels: Labels, curve: dict[float, float], peak_dbi: float) -> Cut:
    if len(curve) < 2:
        raise UnreadableFile("Each plane and polarization needs gains at two angles or more.")
    angles = sorted(curve)
    gains = [round(curve[angle] + peak_dbi, 6) for angle in angles]
    return Cut.model_validate({**labels._asdict(), "angles_deg": angles, "gains_dbi": gains})
