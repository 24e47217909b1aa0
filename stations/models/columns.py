"""Columns that give back a number with the very digits that were typed."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.db import models

from stations.document import json_text


class StatedNumberField(models.Field):
    """A decimal kept as text, because a numeric column would turn 35.0 into 35 or 35.0000."""

    empty_strings_allowed = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{**kwargs, "null": True, "blank": True})

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Decimal | None:
        return None if value is None else Decimal(str(value))

    def from_db_value(self, value: str | None, *_: Any) -> Decimal | None:
        return None if value is None else Decimal(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else f"{self.to_python(value):f}"


class ExactJSONField(models.Field):
    """JSON kept as text, because a JSON column reads its numbers back as floats."""

    empty_strings_allowed = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{**kwargs, "null": True, "blank": True})

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Any:
        return json_text.loads(value) if isinstance(value, str) else value

    def from_db_value(self, value: str | None, *_: Any) -> Any:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json_text.dumps(value)

    def value_to_string(self, obj: models.Model) -> str:
        return json_text.dumps(self.value_from_object(obj))


def text_column(**options: Any) -> models.TextField:
    """Lengths are limited by the document's types, so the column need not repeat them."""
    return models.TextField(blank=True, default="", **options)


def yes_no_column() -> "models.BooleanField[bool | None, bool | None]":
    return models.BooleanField(null=True, blank=True)


def date_column(**options: Any) -> "models.DateField[date | str | None, date | None]":
    return models.DateField(null=True, blank=True, **options)


def count_column() -> "models.PositiveIntegerField[int | None, int | None]":
    return models.PositiveIntegerField(null=True, blank=True)
