"""The filing file: an application as JSON."""

import difflib
import hashlib
import json
import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, NamedTuple, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from filings.document.application import FORMAT, Application
from stations.document import json_text
from stations.document.base import Part

LARGEST_FILE_BYTES = 10_000_000
DEEPEST_NESTING = 20
MOST_OBJECTS = 100_000
_PROBLEMS_LISTED = 20
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_EXPECTED = {
    "bool_type": "must be true or false, without quotes",
    "int_type": "must be a whole number, without quotes",
    "model_type": "must be an object in braces",
    "string_type": "must be text in quotes",
    "tuple_type": "must be a list in brackets",
}


class Problem(NamedTuple):
    pointer: str
    message: str

    def __str__(self) -> str:
        return f"{self.pointer}: {self.message}" if self.pointer else self.message


class FilingFileError(ValueError):
    """The file cannot be used. Each problem names its cause and its place."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        lines = [str(problem) for problem in self.problems[:_PROBLEMS_LISTED]]
        if len(self.problems) > _PROBLEMS_LISTED:
            lines.append(f"and {len(self.problems) - _PROBLEMS_LISTED:,} more problems")
        super().__init__("\n".join(lines))


def read_filing_file(path: Path) -> Application:
    try:
        with path.open("rb") as file:
            return parse_filing(file.read(LARGEST_FILE_BYTES + 1))
    except OSError as error:
        raise _refusal(f"cannot be read: {error.strerror}") from None


def parse_filing(content: bytes) -> Application:
    if len(content) > LARGEST_FILE_BYTES:
        raise _refusal(f"the file is over the limit of {LARGEST_FILE_BYTES // 10**6} MB")
    data = _load_json(_decode(content))
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise _refusal(f'a filing file is a JSON object with "format": "{FORMAT}"', "/format")
    try:
        return Application.model_validate(data)
    except ValidationError as error:
        raise FilingFileError(map(_problem, _causes(error.errors()))) from None


def dump_filing(application: Application) -> str:
    return json_text.dumps(application, indent=2) + "\n"


def filing_schema(ref_template: str = "#/$defs/{model}") -> dict[str, Any]:
    """The JSON Schema of the filing file, in which any answer, group or list may be null."""
    schema = Application.model_json_schema(ref_template=ref_template)
    for part in (schema, *schema["$defs"].values()):
        for name, shape in part.get("properties", {}).items():
            if name != "format" and ("$ref" in shape or shape.get("type") == "array"):
                part["properties"][name] = {"anyOf": [shape, {"type": "null"}]}
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **schema, "title": FORMAT, "required": ["format"]}


def filing_checksum(application: Application) -> str:
    """Changes with any answer or attached file, but not when the format gains a key."""
    answers = json_text.dumps(application.model_dump(exclude_defaults=True))
    return hashlib.sha256(answers.encode()).hexdigest()


def _refusal(message: str, pointer: str = "") -> FilingFileError:
    return FilingFileError([Problem(pointer, message)])


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _refusal(f"line {line} is not UTF-8 text; save the file as UTF-8") from None


def _load_json(text: str) -> Any:
    _check_structure(text)
    try:
        return json.loads(
            text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise _refusal(f"not valid JSON at {place}: {error.msg}") from None
    except FilingFileError:
        raise
    except (ValueError, InvalidOperation):
        raise _refusal("a number has too many digits") from None


def _check_structure(text: str) -> None:
    depth = opened = 0
    for bracket in re.finditer(r"[\[\]{}]", _STRING.sub("", text)):
        if bracket[0] in "[{":
            depth, opened = depth + 1, opened + 1
        else:
            depth -= 1
        if depth < 0:
            return
        if depth > DEEPEST_NESTING:
            raise _refusal(f"the JSON is nested over the limit of {DEEPEST_NESTING} levels")
        if opened > MOST_OBJECTS:
            raise _refusal(f"the JSON is over the limit of {MOST_OBJECTS:,} objects and lists")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise _refusal(f"the key {key[:60]!a} appears twice in one object")
        data[key] = value
    return data


def _causes(errors: list[ErrorDetails]) -> list[ErrorDetails]:
    """A list that is too long is reported alone, not with a complaint about each entry."""
    return [error for error in errors if error["type"] == "too_long"] or errors


def _problem(error: ErrorDetails) -> Problem:
    steps = [str(step)[:60].replace("~", "~0").replace("/", "~1") for step in error["loc"]]
    pointer = "".join(f"/{step}" for step in steps)
    if error["type"] == "extra_forbidden":
        similar = difflib.get_close_matches(steps[-1], _keys_beside(error["loc"]), n=1)
        return Problem(pointer, "unknown key" + (f'; is it "{similar[0]}"?' if similar else ""))
    if error["type"] == "too_long":
        return Problem(
            pointer, f"has more than the limit of {error['ctx']['max_length']:,} entries"
        )
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return Problem(pointer, _EXPECTED.get(error["type"], message))


def _keys_beside(location: tuple[int | str, ...]) -> list[str]:
    part: Any = Application
    for step in location[:-1]:
        part = get_args(part)[0] if isinstance(step, int) else part.model_fields[step].annotation
    return list(part.model_fields) if issubclass(part, Part) else []
