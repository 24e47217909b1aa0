"""Patterns and files to try the exhibits on."""

import io
import math

import pikepdf
from django.core.files.uploadedfile import SimpleUploadedFile
from pikepdf import Dictionary, Name

from filings.calculations.readings import read_sites
from filings.exhibits.coordination.links import station_of
from filings.exhibits.off_axis.pattern_input import Labels, merged, read_cuts

ANTENNA = "/sites/0/antennas/0"
HELVETICA = {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}
HEADINGS = "Angle (deg),Azimuth co-pol,Azimuth cross-pol,Elevation co-pol,Elevation cross-pol"


def gain_dbi(angle, under_db):
    """The truck's 44.8 dBi, with sidelobes so far under 29 - 25 log(angle), and a floor."""
    sidelobes = max(29 - 25 * math.log10(max(abs(angle), 1)), -6) - under_db
    return max(44.8 - 12 * angle**2, sidelobes)


def pattern_csv(under_db=3.0, bump=lambda angle: 0):
    angles = [*range(-180, -10), *(step / 10 for step in range(-100, 101)), *range(11, 181)]
    lines = [HEADINGS]
    for angle in angles:
        co = gain_dbi(angle, under_db)
        cross = f"{co - 25:.2f}" if abs(angle) <= 7 else ""
        across = f"{co:.2f}" if -7 <= angle <= 30 else ""
        lines.append(f"{angle},{co + bump(angle):.2f},{cross},{across},{cross}")
    return "\n".join(lines).encode()


def cuts(content):
    return merged((), read_cuts([(content, "pattern.csv")], Labels())[0])


def station(application, index=0):
    return station_of(read_sites(application)[0].antennas[index])


def document(pages=1, words=b"Report"):
    pdf = pikepdf.new()
    shared = pdf.make_indirect(Dictionary(Font=Dictionary(AA=Dictionary(HELVETICA))))
    for number in range(pages):
        page = pdf.add_blank_page()
        page.Resources = shared
        page.Contents = pdf.make_stream(b"BT /AA 12 Tf 72 700 Td (%s %d) Tj ET" % (words, number))
    return pdf


def saved(pdf, **options):
    output = io.BytesIO()
    pdf.save(output, **options)
    return output.getvalue()


def upload(name, content):
    return SimpleUploadedFile(name, content)
