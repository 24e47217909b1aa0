"""The building blocks of the document: frozen parts, rows with an identity, labeled choices."""

import secrets
from collections.abc import Mapping
from enum import StrEnum
from functools import reduce
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator


class Choice(StrEnum):
    """A fixed set of answers, each with a stored value and words for people."""

    label: str

    def __new__(cls, value: str, label: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = label or value
        return member

    @property
    def short_label(self) -> str:
        """The label without the explanation that follows its colon."""
        return self.label.partition(":")[0]


def ask(label: str, help_text: str, unit: str = "", *, default: Any = None, **limits: Any) -> Any:
    """A field whose question is worded once, for forms, reports and the JSON Schema."""
    return Field(
        default=default,
        title=label,
        description=help_text,
        json_schema_extra={"unit": unit} if unit else None,
        **limits,
    )


class Part(BaseModel):
    """A frozen group of answers. `None`, or an empty tuple, means not answered."""

    model_config = ConfigDict(frozen=True, extra="forbid", hide_input_in_errors=True)

    @model_validator(mode="before")
    @classmethod
    def _null_means_unanswered(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        known = cls.__pydantic_fields__
        return {key: value for key, value in data.items() if value is not None or key not in known}

    def value_at(self, path: str) -> Any:
        """The answer at a dotted path, such as `hazard.mounting`."""
        return reduce(getattr, path.split("."), self)

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with the answers at these dotted paths replaced. They are not validated."""
        direct: dict[str, Any] = {}
        nested: dict[str, dict[str, Any]] = {}
        for path, value in values.items():
            name, _, rest = path.partition(".")
            if rest:
                nested.setdefault(name, {})[rest] = value
            else:
                direct[name] = value
        for name, inner in nested.items():
            direct[name] = getattr(self, name).with_values(inner)
        return self.model_copy(update=direct)

    @property
    def is_blank(self) -> bool:
        return all(
            value.is_blank if isinstance(value, Part) else value is None or value == ()
            for name, value in self.__dict__.items()
            if name != "uid"
        )


def new_uid() -> str:
    return secrets.token_hex(6)


class Row(Part):
    """A part that stands in a list, and keeps its identity when the list is copied or reordered."""

    uid: Annotated[str, StringConstraints(strict=True, pattern=r"^[0-9a-f]{8,32}$")] | None = Field(
        default=None,
        repr=False,
        description="Identifies the row across revisions. Assigned on import when absent.",
    )

    def caption(self, number: int) -> str:
        """What people call this row, given its place in its list counting from 1."""
        return f"{self.model_config['title']} {number}"
