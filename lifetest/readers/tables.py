"""Finding the tables on a sheet."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from lifetest.readers.blocks import Scan
from lifetest.readers.captions import specimen_in, stated_units
from lifetest.readers.cells import BLANK, DURATION, NUMBER
from lifetest.readers.header_rows import Head, divide, lacks_corner
from lifetest.readers.headers import is_unit
from lifetest.readers.limits import MAX_CELLS, MAX_COLUMNS, MAX_TABLES, check_size
from lifetest.readers.sheet import Row, Sheet, joined, quoted
from lifetest.readers.vocabulary import CONTINUED
from lifetest.readers.words import folded, mentions


@dataclass(frozen=True)
class Column:
    """A column's place on the sheet and the text that heads it."""

    position: int
    header: str
    over: str = ""  # a merged cell above the header
    unit: str = ""  # from a row of units


@dataclass(frozen=True, eq=False)
class Table:
    """A header and the rows under it, all of one length."""

    sheet: Sheet
    header_row: int | None
    columns: list[Column]
    rows: list[Row]
    kinds: list[str]
    places: list[int]  # each row's number on the sheet
    captions: list[str]  # the lines above this table
    context: list[str]  # all lines of text on the sheet

    def cells(self, column: int) -> list[str]:
        """One column's cells."""
        return [row[column] for row in self.rows]

    @cached_property
    def patterns(self) -> Counter[str]:
        """How many rows have each string of kinds. There are few, however long the table."""
        return Counter(self.kinds)

    def number_count(self, column: int) -> int:
        """How many cells of a column are numbers."""
        return sum(n for kinds, n in self.patterns.items() if kinds[column] in (NUMBER, DURATION))

    def size(self) -> int:
        """How many cells are numbers."""
        return sum(n * (k.count(NUMBER) + k.count(DURATION)) for k, n in self.patterns.items())

    def name(self, column: int) -> str:
        """A column's header, or its place if it has none."""
        about = self.columns[column]
        return " ".join(about.header.split()) or self.sheet.column_name(about.position)

    def shown(self, column: int) -> str:
        """A column as a message names it."""
        return quoted(self.name(column)) if self.columns[column].header else self.name(column)

    def at(self, row: int, column: int | None = None) -> str:
        """Where a row or a cell is, to open a message."""
        position = None if column is None else self.columns[column].position
        return self.sheet.at(self.places[row], position)

    def at_header(self, column: int | None = None) -> str:
        """Where the table or a column starts."""
        row = self.places[0] if self.header_row is None else self.header_row
        return self.sheet.at(row, None if column is None else self.columns[column].position)

    def only(self, rows: Sequence[int]) -> "Table":
        """The table with just these rows."""
        return replace(
            self,
            rows=[self.rows[i] for i in rows],
            kinds=[self.kinds[i] for i in rows],
            places=[self.places[i] for i in rows],
        )


def find_tables(
    sheet: Sheet, named: Iterable[str] = (), *, times_in_headers: bool = True
) -> list[Table]:
    """Every group of numbers on the sheet, from top to bottom and left to right."""
    width = max(map(len, sheet.rows), default=0)
    check_size(sheet.title, width, MAX_COLUMNS, "columns")
    check_size(sheet.title, width * len(sheet.rows), MAX_CELLS, "cells, blank ones included")
    scan = Scan(sheet, frozenset(map(folded, named)), times_in_headers=times_in_headers)
    heads = [divide(scan, block) for block in scan.blocks()]
    context = [line for head in heads for line in _lines_of_text(scan, head)]
    parts: list[list[Table]] = []
    for head in heads:
        for table in _side_by_side(scan, head, context):
            if parts and _continues(parts[-1][-1], table, matrices=times_in_headers):
                parts[-1].append(table)
            else:
                parts.append([table])
                check_size(sheet.title, len(parts), MAX_TABLES, "tables")
    return [_stacked(pages) for pages in parts]


def _lines_of_text(scan: Scan, head: Head) -> list[str]:
    below = [i for i in head.body[-50:] if not {NUMBER, DURATION} & set(scan.kinds[i])]
    return [joined(scan.rows[i]) for i in head.captions[:200] + below]


def _side_by_side(scan: Scan, head: Head, context: list[str]) -> Iterator[Table]:
    if not head.body:
        return
    columns = _columns(scan, head)
    groups = _column_groups(scan, head, columns)
    starts = [0, *(group[0] for group in groups[1:]), None]
    for group, (left, right) in zip(groups, pairwise(starts), strict=True):
        rows, kinds, places = [], [], []
        for i in head.body:
            row, pattern = _cut(scan.rows[i], scan.kinds[i], group)
            if pattern.strip():
                rows.append(row)
                kinds.append(pattern)
                places.append(i)
        captions = list(filter(None, (joined(scan.rows[i][left:right]) for i in head.captions)))
        if rows:
            about = [columns[j] for j in group]
            yield Table(scan.sheet, head.header, about, rows, kinds, places, captions, context)


def _cut(row: Row, pattern: str, group: list[int]) -> tuple[Row, str]:
    if len(row) == len(group) == group[-1] + 1:
        return row, pattern
    cells = [row[j] if j < len(row) else "" for j in group]
    return cells, "".join(pattern[j] if j < len(row) else BLANK for j in group)


def _columns(scan: Scan, head: Head) -> list[Column]:
    header = [] if head.header is None else scan.rows[head.header]
    if head.header is not None and lacks_corner(scan, head.header, head.body):
        header = ["", *header]
    upper = [] if head.upper is None else scan.rows[head.upper]
    width = max(len(header), *(len(scan.rows[i]) for i in head.body))
    columns, over = [], ""
    for j in range(width):
        own, top = "".join(header[j : j + 1]), "".join(upper[j : j + 1])
        lower = [cell for i in head.lower for cell in scan.rows[i][j : j + 1] if cell]
        unit = next(filter(is_unit, lower), "")
        over = top or over
        if top and own and is_unit(own) and not is_unit(top):
            own, unit = top, own
        # A header merged down over two rows leaves one of them blank.
        columns.append(Column(j, own or top or "".join(lower[:1]), over, unit))
    return columns


def _column_groups(scan: Scan, head: Head, columns: list[Column]) -> list[list[int]]:
    """Blank columns part tables from each other, and from notes beside them."""
    counts = [0] * len(columns)
    for pattern, count in Counter(scan.kinds[i] for i in head.body).items():
        if len(columns) == 1 or NUMBER in pattern or DURATION in pattern:
            for j, kind in enumerate(pattern):
                counts[j] += count * (kind != BLANK)
    runs: list[list[int]] = []
    for j, column in enumerate(columns):
        if counts[j] or column.header:
            if not runs or runs[-1][-1] != j - 1:
                runs.append([])
            runs[-1].append(j)
    groups, fullest = runs[:1], max(counts)
    for run in runs[1:]:
        headers = [columns[j].header for j in run]
        # A narrow blank column inside a table is followed by new, well-filled columns.
        new = all(headers) and headers[0] not in (columns[j].header for j in groups[-1][:3])
        full = 2 * min(counts[run[0]], counts[groups[-1][0]]) > fullest
        if new and full and not _is_list(scan, head, run):
            groups[-1] += run
        else:
            groups.append(run)
    return groups


def _is_list(scan: Scan, head: Head, run: list[int]) -> bool:
    """Names with a value each, which start in the header's row: 'Limit, 0.15'."""
    pattern = "" if head.header is None else scan.kinds[head.header][run[0] : run[-1] + 1]
    return pattern[:1] not in (NUMBER, DURATION) and pattern.count(NUMBER) == 1


def _continues(before: Table, table: Table, *, matrices: bool) -> bool:
    """Whether the header was only repeated, as on a new page."""
    headers = [[(c.position, c.header, c.unit) for c in t.columns] for t in (before, table)]
    if table.header_row is None or headers[0] != headers[1]:
        return False
    titles = [line for line in table.captions if line not in before.captions]
    if not set(stated_units(titles, "wear")) <= set(stated_units(before.captions, "wear")):
        return False
    return not titles or (matrices and not specimen_in(titles) and mentions(titles[0], CONTINUED))


def _stacked(pages: list[Table]) -> Table:
    return replace(
        pages[0],
        rows=[row for page in pages for row in page.rows],
        kinds=[pattern for page in pages for pattern in page.kinds],
        places=[place for page in pages for place in page.places],
    )
