"""The shape that all advice takes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reason:
    """`path` is a JSON Pointer to the answer concerned, or empty."""

    text: str
    rule: str
    path: str = ""


@dataclass(frozen=True)
class Advice:
    headline: str
    reasons: tuple[Reason, ...]


@dataclass(frozen=True)
class RoutineAdvice(Advice):
    """`is_routine` is None while answers that decide it are missing."""

    is_routine: bool | None
