"""Tables as people really save them: CSV, XLSX or pasted cells, read as rows of text."""

from stations.tables.archive import open_archive
from stations.tables.decoding import decode_text
from stations.tables.reading import read_table, read_tables
from stations.tables.table import (
    LARGEST_FILE,
    LARGEST_UNPACKED,
    MEGABYTE,
    MOST_COLUMNS,
    MOST_ROWS,
    Table,
    UnreadableFile,
    column_letter,
    megabytes,
)
from stations.tables.writing import write_csv, write_xlsx

__all__ = [
    "LARGEST_FILE",
    "LARGEST_UNPACKED",
    "MEGABYTE",
    "MOST_COLUMNS",
    "MOST_ROWS",
    "Table",
    "UnreadableFile",
    "column_letter",
    "decode_text",
    "megabytes",
    "open_archive",
    "read_table",
    "read_tables",
    "write_csv",
    "write_xlsx",
]
