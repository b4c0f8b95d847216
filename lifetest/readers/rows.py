"""Telling rows of data from the notes and summaries among them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lifetest.errors import InputError
from lifetest.readers import vocabulary
from lifetest.readers.blocks import counts_up
from lifetest.readers.captions import specimen_in
from lifetest.readers.cells import BLANK, DAMAGED, DATE, DURATION, MISSING, NUMBER, TEXT
from lifetest.readers.sheet import Remarks, joined, quoted
from lifetest.readers.tables import Table
from lifetest.readers.words import has_digit, mentions, odd_ones, words
from lifetest.wording import listing

DATA, NOTE, SUMMARY, STRAY = "data", "note", "summary", "stray"

_CODE = re.compile(r"[^\W\d]{1,3}[- ]?[0-9]+")  # CV1 is a name, not a statistic
_NUMERIC = re.compile(f"[{NUMBER}{DURATION}]")


def data_rows(
    table: Table, *, name: int | None, time: int | None, values: Sequence[int], remarks: Remarks
) -> Table:
    """The table without its notes and summaries, each of which is reported."""
    odd = odd_ones(list(dict.fromkeys(table.cells(name)))) if name is not None else set()
    labels = [j for j in (0, name, time) if j is not None]
    # Most rows start with nothing but numbers, and need no closer look.
    plain = {kinds for kinds in table.patterns if set(kinds[: max(labels) + 1]) == {NUMBER}}
    verdicts = [
        DATA if kinds in plain and not odd else _judge(table, i, name, time, values, odd)
        for i, kinds in enumerate(table.kinds)
    ]
    _settle_strays(table, verdicts, name, time, values, remarks)
    if _numbers_the_columns(table):
        verdicts[0] = SUMMARY
    _report(table, verdicts, remarks)
    if DATA not in verdicts:
        raise InputError(f"{table.at_header()}: there are no readings under this header.")
    kept = table.only([i for i, verdict in enumerate(verdicts) if verdict == DATA])
    _check_lengths(kept, max(values), remarks)
    return kept


@lru_cache(maxsize=4096)
def _is_summary(text: str) -> bool:
    if text.startswith(("# ", "//", "x̄", "X̄")):
        return True
    other = vocabulary.SUMMARIES, vocabulary.DERIVED, vocabulary.CONDITIONS
    return mentions(text, *other) and not _CODE.fullmatch(text)


@lru_cache(maxsize=4096)
def _is_statistic(text: str) -> bool:
    """'Mean' or 'Mean life', but not a specimen called 'Max load'."""
    known = vocabulary.SUMMARIES, *vocabulary.ROLES["time"], "standard value"
    return _is_summary(text) and all(mentions(word, *known) for word in words(text))


def _judge(
    table: Table, i: int, name: int | None, time: int | None, values: Sequence[int], odd: set[str]
) -> str:
    row, kinds = table.rows[i], table.kinds[i]
    labels = [j for j in (name, time) if j is not None]
    named = name is None or (kinds[name] != BLANK and row[name] not in odd)
    timed = time is None or kinds[time] in (NUMBER, DURATION, DATE, DAMAGED)
    suspects = labels if named and timed else [*labels, 0]
    summary = any(kinds[j] in (TEXT, DAMAGED) and _is_summary(row[j]) for j in suspects)
    leading = range(min(labels))  # a specimen's or a unit's name
    summary = summary or any(kinds[j] == TEXT and _is_statistic(row[j]) for j in leading)
    if name is not None and not named:
        summary = summary or mentions(
            row[name], *vocabulary.ROLES["stress"], *vocabulary.ROLES["time"][:2]
        )
    if (
        row[0].startswith("#") and kinds[0] == TEXT and not row[0].endswith(("!", "?"))
    ):  # a comment, unless all rows start so
        summary = summary or not table.rows[len(table.rows) // 2][0].startswith("#")
    if named and timed and not summary:
        sentence = time is None and kinds.strip() == TEXT and len(words(joined(row))) > 2
        return NOTE if sentence else DATA
    if not _NUMERIC.search(kinds) and all(kinds[j] != DAMAGED for j in values):
        return SUMMARY if summary and _is_statistic(row[0]) and has_digit(row[0]) else NOTE
    return SUMMARY if summary else STRAY


def _settle_strays(
    table: Table,
    verdicts: list[str],
    name: int | None,
    time: int | None,
    values: Sequence[int],
    remarks: Remarks,
) -> None:
    """A row unlike the rest is left out only if it stands after them; otherwise it is read."""
    last = max((i for i, verdict in enumerate(verdicts) if verdict == DATA), default=len(verdicts))
    unlike = []
    for i in (i for i, verdict in enumerate(verdicts) if verdict == STRAY):
        kinds = table.kinds[i]
        readings = sum(kinds[j] in (NUMBER, DURATION, DAMAGED) for j in values)
        apart = i > last and table.places[i] - table.places[last] > i - last
        timeless = time is not None and kinds[time] in (BLANK, MISSING, TEXT)
        nameless = name is not None and kinds[name] == BLANK and time is None
        if i > last and (apart or timeless or nameless or 2 * readings < len(values)):
            verdicts[i] = SUMMARY
        elif not readings and (timeless or nameless) and name is not None:
            verdicts[i] = NOTE
        else:
            verdicts[i] = DATA
            if name is not None and time is None and not nameless:
                unlike.append(quoted(table.rows[i][name]))
    if unlike:
        remarks.warnings.append(
            f"{table.sheet.title}: {listing(unlike)} is named unlike the other holes, and was "
            "read as one. Delete the row if it is not a hole."
        )


def _numbers_the_columns(table: Table) -> bool:
    """Russian forms number their columns in a row under the header."""
    first, width = table.rows[0], len(table.columns)
    if len(table.rows) < 2 or not counts_up(first) or table.kinds[0] != NUMBER * width:
        return False
    russian = not all(column.header.isascii() for column in table.columns)
    restarts = table.rows[1][0] == "1"
    decimals = not all(cell.isdigit() for cell in table.rows[1])
    return (russian and decimals) or (restarts and width > 3)


def _report(table: Table, verdicts: list[str], remarks: Remarks) -> None:
    skipped: dict[bool, list[str]] = {True: [], False: []}
    for i, verdict in enumerate(verdicts):
        if verdict != DATA:
            text = joined(table.rows[i])
            # A line that names a specimen suggests that the rows under it are another one.
            serious = verdict == SUMMARY or (
                specimen_in([text]) and verdicts[i + 1 : i + 2] == [DATA]
            )
            shown = table.rows[i][0] if verdict == SUMMARY and table.kinds[i][0] == TEXT else text
            skipped[bool(serious)].append(
                f"{table.sheet.row_name(table.places[i])} ({quoted(shown)})"
            )
    title = table.sheet.title
    if skipped[True]:
        remarks.warnings.append(
            f"{title}: left out as a summary or a remark, not data: {listing(skipped[True])}."
        )
    if skipped[False]:
        remarks.notes.append(f"{title}: skipped the text in {listing(skipped[False])}.")


def _check_lengths(table: Table, last: int, remarks: Remarks) -> None:
    """A short line may have lost a cell in its middle, which would move the readings after it."""
    sheet, position = table.sheet, table.columns[last].position
    short = [i for i in table.places if 1 < len(sheet.rows[i]) <= position]
    if short and sheet.separator == " ":
        raise InputError(
            f"{sheet.at(short[0])}: a cell is missing, and the spaces do not show which. "
            "Write a dash where nothing was measured."
        )
    if short:
        remarks.warnings.append(
            f"{sheet.title}: fewer cells than the header has in "
            f"{listing([sheet.row_name(i) for i in short])}. The last ones were taken as not "
            "measured; check that none is missing before them."
        )
