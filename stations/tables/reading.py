"""Telling a workbook from text by its content, since names often mislead."""

from stations.tables.delimited import read_delimited
from stations.tables.table import LARGEST_FILE, Table, UnreadableFile, megabytes
from stations.tables.workbook import read_workbook

_NOT_TABLES = {
    b"\xd0\xcf\x11\xe0": "an older Excel file (XLS), or is protected by a password",
    b"%PDF": "a PDF",
}


def read_table(content: bytes, name: str) -> Table:
    """The table in a CSV file or pasted text, or the first in a workbook.

    `name` is only for messages. Raises UnreadableFile.
    """
    return read_tables(content, name)[0]


def read_tables(content: bytes, name: str) -> list[Table]:
    """As `read_table`, but every sheet of a workbook."""
    if len(content) > LARGEST_FILE:
        raise UnreadableFile(f"{name} is larger than {megabytes(LARGEST_FILE)}. Split it.")
    for start, kind in _NOT_TABLES.items():
        if content.startswith(start):
            raise UnreadableFile(f"{name} is {kind}. Save the table as XLSX or CSV.")
    if content.startswith(b"PK\x03\x04"):
        tables = read_workbook(content, name)
    else:
        tables = [read_delimited(content, name)]
    if not any(table.rows for table in tables):
        raise UnreadableFile(f"{name} is empty.")
    return tables
