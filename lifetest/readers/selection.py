"""Choosing which of a document's tables to read."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from lifetest.errors import InputError
from lifetest.readers.blocks import counts_up
from lifetest.readers.captions import says_simulated
from lifetest.readers.cells import is_numeric
from lifetest.readers.roles import UnclearTable
from lifetest.readers.sheet import Remarks, Sheet, joined, quoted
from lifetest.readers.sources import Document
from lifetest.readers.tables import Table, find_tables
from lifetest.readers.vocabulary import COMPUTED_SHEETS
from lifetest.readers.words import mentions
from lifetest.wording import listing

P = TypeVar("P")


def planned_tables(
    document: Document,
    named: Iterable[str],
    plan: Callable[[Table], P],
    remarks: Remarks,
    *,
    times_in_headers: bool,
) -> list[list[tuple[Table, P]]]:
    """For each sheet that has any, the tables whose roles are clear. The rest are reported."""
    found = [
        (sheet, find_tables(sheet, named, times_in_headers=times_in_headers))
        for sheet in document.sheets
    ]
    planned, failures = [], []
    for sheet, tables in _without_side_sheets(found, remarks):
        try:
            planned.append(_plan_sheet(tables, plan, remarks))
        except UnclearTable as error:
            failures.append((max(table.size() for table in tables), error))
            remarks.warnings.append(f"The numbers in {sheet.title} were not used. {error}")
    if planned:
        return planned
    if failures:
        raise max(failures, key=lambda failure: failure[0])[1]
    raise InputError(
        f"{document.source.name} has no table of numbers. It needs a header and, under it, rows "
        "of data."
    )


def _without_side_sheets(
    found: list[tuple[Sheet, list[Table]]], remarks: Remarks
) -> list[tuple[Sheet, list[Table]]]:
    filled = [(sheet, tables) for sheet, tables in found if tables]
    main = [
        (sheet, tables)
        for sheet, tables in filled
        if not sheet.hidden and not mentions(sheet.name, COMPUTED_SHEETS)
    ] or filled
    for sheet, tables in found:
        if not tables and any(map(any, sheet.rows)):
            remarks.notes.append(f"Skipped {sheet.title}, which has no table.")
        elif tables and all(sheet is not kept for kept, _ in main):
            why = "it is hidden" if sheet.hidden else "its name says that it is computed"
            remarks.warnings.append(f"The numbers in {sheet.title} were not used: {why}.")
    return main


def _plan_sheet(
    tables: list[Table], plan: Callable[[Table], P], remarks: Remarks
) -> list[tuple[Table, P]]:
    """A small table never stands in for a larger one that is unclear."""
    largest = max(tables, key=Table.size)
    largest_plan = plan(largest)
    planned = []
    for table in tables:
        try:
            planned.append((table, largest_plan if table is largest else plan(table)))
        except UnclearTable:
            report_skipped(table, remarks)
    return planned


def report_skipped(table: Table, remarks: Remarks, way_out: str = "") -> None:
    """Say that a whole table was left out."""
    start = quoted(joined([column.header for column in table.columns]) or joined(table.rows[0]))
    if table.size():
        remarks.warnings.append(f"{table.at_header(0)}: the table {start} was not used.{way_out}")
    else:
        remarks.notes.append(f"{table.at_header(0)}: skipped the text {start}.")


def report_captions(table: Table, remarks: Remarks) -> None:
    """Say what stood above the header: a warning if it was a row of numbers."""
    if table.captions:
        lines = listing([quoted(line) for line in table.captions[:100]], most=4)
        remarks.notes.append(f"{table.sheet.title}: above the table, {lines}.")
    for line in table.captions[:100]:
        cells = line.split(", ")
        if len(cells) > 2 and all(map(is_numeric, cells[1:])) and not _is_remark(cells):
            remarks.warnings.append(
                f"{table.sheet.title}: {quoted(line)} stands above the header and was not used."
            )


def _is_remark(cells: list[str]) -> bool:
    return cells[0].startswith("# ") or counts_up(cells)


def is_simulated(document: Document, table: Table) -> bool:
    """Whether a name, a caption or a header says so."""
    headers = (column.header for column in table.columns)
    return says_simulated([document.source.name, table.sheet.name, *table.context, *headers])
