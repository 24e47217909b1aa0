"""Tables to download: a filing's antennas, and blank ones to fill in."""

from collections.abc import Sequence

from django.http import Http404, HttpResponse

from filings.imports.readers.reading import Layout
from filings.imports.readers.tables import antenna_table
from filings.imports.readers.tables.fields import EMISSION, FIELDS
from stations import stored_files
from stations.tables import write_csv, write_xlsx
from stations.tables.writing import Rows

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_STATION_KEYS = (
    *("station.call_sign", "licensee.name", "licensee.frn", "file.number", "station.station_class"),
    *("station.expires_on", "site.id", "site.street", "site.city", "site.county", "site.state"),
    *("site.zip", "latitude.whole", "longitude.whole", "site.elevation_m", "antenna.id"),
    *("antenna.quantity", "antenna.manufacturer", "antenna.model", "antenna.diameter_m"),
    *("antenna.height_agl_m", "antenna.height_amsl_m", "antenna.input_power_w"),
    *("antenna.total_eirp_dbw", "transmit_gain.gain_dbi", "transmit_gain.frequency_mhz"),
    *("receive_gain.gain_dbi", "receive_gain.frequency_mhz", *(field.key for field in EMISSION)),
)
BLANK_TABLES = {
    "antennas": antenna_table.HEADINGS,
    "stations": [FIELDS[Layout.STATION_LIST][key].heading for key in _STATION_KEYS],
}


def table_download(
    headings: Sequence[str], rows: Rows, extension: str, *name: object
) -> HttpResponse:
    if extension == "csv":
        content, content_type = write_csv(headings, rows), "text/csv; charset=utf-8"
    elif extension == "xlsx":
        content, content_type = write_xlsx(headings, rows, str(name[-1]).title()), _XLSX
    else:
        raise Http404
    file_name = stored_files.file_name(*name, extension=extension)
    return stored_files.download(content, file_name, content_type)
