"""A worked-out value, shown beside its field."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Calculation:
    """`value` is the text to type at `path`, if it is an answer. A field's best one comes first.

    It `completes` a field that holds only the words to build it from.
    """

    path: str
    label: str
    result: str
    working: str
    value: str | None = None
    completes: bool = False

    @classmethod
    def of_answer(cls, path: str, label: str, value: str, unit: str, working: str) -> "Calculation":
        return cls(path, label, value + unit, working, value)
