"""Small files that would unpack hugely are refused by a process with little memory and time."""

import io
import subprocess
import sys
import zipfile
import zlib

import pikepdf
import pytest

from stations.tables import MEGABYTE, write_xlsx
from tests.filings.imports.samples import filing_record, zipped
from tests.installation import ROOT

CAPPED_READER = """
import resource, sys
from filings.imports.readers.layouts import read_file
from stations.tables import UnreadableFile
resource.setrlimit(resource.RLIMIT_DATA, (300 * 2**20, 300 * 2**20))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
try:
    read_file(open(sys.argv[1], "rb"), "It")
except UnreadableFile as error:
    print(error)
"""


def workbook_with(part, content):
    with zipfile.ZipFile(io.BytesIO(write_xlsx(["Call sign"], [], "S"))) as book:
        return zipped({**{name: book.read(name) for name in book.namelist()}, part: content})


def sheet(rows):
    namespace = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    content = b'<worksheet xmlns="%s"><sheetData>%s</sheetData></worksheet>' % (namespace, rows)
    return workbook_with("xl/worksheets/sheet1.xml", content)


def stating_two_gigabytes():
    content = bytearray(zipped({"main.dat": "x"}))
    size_at = content.index(b"PK\x01\x02") + 24
    content[size_at : size_at + 4] = (2**31).to_bytes(4, "little")
    return bytes(content)


def pdf_of_a_million_pages():
    """Written out by hand, because a PDF library would repair the tree."""
    objects = ["<</Type/Catalog/Pages 2 0 R>>"]
    for number in range(2, 8):
        kids = f"{number + 1} 0 R " * 10
        objects.append(f"<</Type/Pages/Count {10 ** (8 - number)}/Kids[{kids}]>>")
    objects.append("<</Type/Page/MediaBox[0 0 612 792]>>")
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in enumerate(objects, start=1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF".encode()


def pdf_that_unpacks_to_400_megabytes():
    packer = zlib.compressobj(1)
    stream = b"".join(packer.compress(b" " * MEGABYTE) for _ in range(400)) + packer.flush()
    pdf = pikepdf.new()
    pdf.add_blank_page().Contents = pdf.make_stream(stream, Filter=pikepdf.Name.FlateDecode)
    pdf.save(content := io.BytesIO(), compress_streams=False)
    return content.getvalue()


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap")
@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: sheet(bytes(61 * MEGABYTE)), "unpacks to more than 60 MB"),
        (lambda: sheet(b"<row>" + b"<c/>" * 10**7 + b"</row>"), "too much besides its cells"),
        (lambda: sheet(b'<row><c r="XFD1"/></row>' * 10**5), "more than 1,500,000 cells"),
        (lambda: sheet(b'<row r="999999999"><c><v>1</v></c></row>'), "more than 50,000 rows"),
        (lambda: workbook_with("xl/styles.xml", b"<a/>" * 10**7), "too much besides its cells"),
        (stating_two_gigabytes, "unpacks to more than 1,024 MB"),
        (lambda: zipped({"main.dat": bytes(50 * MEGABYTE)}), "does not hold records"),
        (lambda: zipped(dict.fromkeys(map(str, range(2_001)), "")), "more than 2,000 files"),
        (
            lambda: zipped({"main.dat": filing_record(1, "KA99", "SESREG2018060800022") * 60_001}),
            "Choose a few call signs",
        ),
        (pdf_of_a_million_pages, "more than 500 pages"),
        (pdf_that_unpacks_to_400_megabytes, "unpacks to more than can be read"),
    ],
)
def test_it_is_refused_within_300_megabytes(make, message, tmp_path):
    (path := tmp_path / "file").write_bytes(make())
    command = [sys.executable, "-c", CAPPED_READER, path]
    result = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert message in result.stdout, result.stderr
