"""Rows as lines of JSON, which pass below the models so that no signal or trail sees them."""

import base64
import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from django.apps.registry import Apps
from django.db import connection, models
from django.db.models.functions import Cast

_ROWS_AT_A_TIME = 100
# These describe the running installation, not the records.
_TRANSIENT_APPS = ("axes", "config", "sessions")


def all_tables(apps: Apps) -> dict[str, type[models.Model]]:
    return {
        model._meta.db_table: model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    }


def lasting_tables(apps: Apps) -> dict[str, type[models.Model]]:
    tables = all_tables(apps).items()
    return {name: model for name, model in tables if model._meta.app_label not in _TRANSIENT_APPS}


def columns_of(model: type[models.Model]) -> dict[str, models.Field]:
    fields = model._meta.local_concrete_fields
    return {str(field.column): field for field in fields if not field.generated}


def dump_rows(model: type[models.Model]) -> Iterator[bytes]:
    selected: list[Any] = [
        Cast(field.attname, models.TextField()) if _is_text(field) else field.attname
        for field in columns_of(model).values()
    ]
    rows = model._base_manager.order_by("pk").values_list(*selected)
    for row in rows.iterator(_ROWS_AT_A_TIME):
        yield json.dumps(row, default=_as_text).encode() + b"\n"


def load_rows(model: type[models.Model], columns: list[str], lines: Iterable[bytes]) -> None:
    fields = [columns_of(model)[column] for column in columns]
    quote, rows = connection.ops.quote_name, map(json.loads, lines)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))}) VALUES "
    slots = f"({', '.join(['%s'] * len(fields))})"
    with connection.cursor() as cursor:
        while batch := list(islice(rows, _ROWS_AT_A_TIME)):
            values = [_stored(*pair) for row in batch for pair in zip(fields, row, strict=True)]
            cursor.execute(insert + ", ".join([slots] * len(batch)), values)


def _is_text(field: models.Field) -> bool:
    """Numbers as typed are kept in text columns, which are copied to the letter."""
    return field.get_internal_type() == "TextField"


def _as_text(value: object) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _stored(field: models.Field, value: Any) -> Any:
    if value is None or _is_text(field):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
