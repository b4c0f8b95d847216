"""Text to rows of cells."""

import csv
import re

from lifetest.errors import InputError
from lifetest.readers import cells
from lifetest.readers.aligned import split_aligned, tokens
from lifetest.readers.headers import is_unit
from lifetest.readers.limits import MAX_CELLS, MAX_ROWS, check_size
from lifetest.readers.sheet import Row, Sheet

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}

_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_FULL_WIDTH = re.compile("[\uff01-\uff5e]")
_LINE_END = re.compile("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]")
_DECLARED = re.compile(r'"?sep=([^"\n])"?[,;\t]*\n', re.IGNORECASE)
_WORD_THEN_COMMA = re.compile(r"([^\W\d]|[)\]])[,;]\S")
_RULE = re.compile(r"[-=+|:_ ]*")
_MARKUP = re.compile(r'\s*(<(?i:\?xml|!doctype|html|table|meta|head)|\{\s*"|\[\s*[{\[])')


def split_text(text: str, title: str, decimal: str = "auto") -> Sheet:
    """One row a line, split at the separator that leaves the numbers whole."""
    if _MARKUP.match(text[:200]):
        raise InputError(f"{title} is HTML, XML or JSON. Save the table as CSV or xlsx.")
    check_size(title, max(text.count("\n"), text.count("\r")), MAX_ROWS, "lines")
    if _FULL_WIDTH.search(text):  # as East Asian keyboards type digits and brackets
        text = text.translate({code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)})
    text = _LINE_END.sub("\n", _INVISIBLE.sub("", text))
    lines = text.split("\n", MAX_ROWS)
    check_size(title, len(lines), MAX_ROWS, "lines")
    try:
        if declared := _DECLARED.match(text):
            separator, lines[0] = declared[1], ""
        else:
            separator = _separator(lines, decimal)
        if separator == " ":
            check_size(title, len(text.split(None, MAX_CELLS)), MAX_CELLS, "cells")
        elif separator:
            check_size(title, text.count(separator), MAX_CELLS, "cells")
        lines = ["" if "--" in line and _RULE.fullmatch(line) else line for line in lines]
        rows = _split(lines, separator)
    except csv.Error:
        raise InputError(f"{title} has a cell too long to be part of a table.") from None
    if '="' in text or "'" in text:
        rows = [[_unprotected(cell) for cell in row] for row in rows]
    return Sheet(title, rows, separator=separator)


def _split(lines: list[str], separator: str) -> list[Row]:
    if separator == " ":
        return split_aligned(lines)
    if not separator:
        return [[line.strip().strip('"').strip()] for line in lines]
    return _records(lines, separator) or [_fields(line, separator) for line in lines]


def _fields(line: str, separator: str) -> Row:
    row = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in row]


def _records(lines: list[str], separator: str) -> list[Row] | None:
    """Rows with quoted line breaks; None when a stray quote would swallow rows of readings."""
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True, strict=True)
    rows: list[Row] = []
    try:
        for row in reader:
            rows.append([cell.strip() for cell in row])
            if reader.line_num > len(rows):
                inner = (line for cell in row for line in cell.split("\n")[1:])
                if any(_digits_in_numbers(line.split(separator)) for line in inner):
                    return None
                rows.extend([] for _ in range(reader.line_num - len(rows)))
    except csv.Error:
        return None
    return rows


def _unprotected(cell: str) -> str:
    """Spreadsheets write ="1" or '1 to keep a number as text."""
    inner = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")
    return inner if inner is not cell and cells.is_numeric(inner) else cell


def _separator(lines: list[str], decimal: str) -> str:
    """A key of SEPARATORS, or nothing for a single column."""
    filled = [line for line in lines if line.strip()]
    sample = [line[:2000] for line in filled[:100] + filled[100 :: len(filled) // 100 + 1]]
    scores = {
        mark: sum(
            _digits_in_numbers(line.split() if mark == " " else _fields(line, mark))
            for line in sample
            if mark != " " or not _WORD_THEN_COMMA.search(line)
        )
        for mark in SEPARATORS
    }
    for mark in "\t;|":  # these never occur inside a number, so they need not win outright
        if scores[mark] > 0 and scores[mark] >= max(scores.values()) / 2:
            return mark
    if _is_one_column(sample, decimal):
        return ""
    if not any(scores.values()):
        return max("\t;,", key="".join(sample).count)
    return "," if scores[","] >= scores[" "] else " "


def _digits_in_numbers(row: Row) -> int:
    numbers = (cell for cell in row if cells.is_numeric(cell)) if len(row) > 1 else ()
    return sum(character.isdigit() for cell in numbers for character in cell)


def _is_one_column(sample: list[str], decimal: str) -> bool:
    """Whether the commas and spaces in lines such as 1 200,5 belong to the numbers."""
    lines = [line.strip() for line in sample]
    whole = [cells.is_numeric(line.strip('">+')) for line in lines]
    if not any(whole) or 2 * sum(whole) < len(whole) - whole.index(True):
        return False
    numbers = [line for line, number in zip(lines, whole, strict=True) if number]
    header = lines[whole.index(True) - 1] if not whole[0] else None
    commas = [line for line in numbers if "," in line and not line.startswith('"')]
    if not commas:
        spaced = all(re.search("[0-9] [0-9]", line) for line in numbers)
        in_threes = all(re.fullmatch("[0-9]{3}( [0-9]{3}){2,}", line) for line in numbers)
        return not (spaced and (in_threes or header is None or len(tokens(header)) > 1))
    if header is None:
        return decimal == "comma"
    if all(line.endswith((",0", ",1")) for line in numbers) and decimal != "comma":
        return False  # may be a status
    names = _fields(header, ",")
    return len(names) == 1 or (len(names) == 2 and is_unit(names[1]))
