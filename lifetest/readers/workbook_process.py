"""A script: a workbook on standard input, its sheets as JSON on standard output.

It imports nothing from lifetest, so that it starts quickly.
"""

import contextlib
import datetime
import io
import json
import sys

_MEMORY = 2 * 1024**3


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float | str):
        return value
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:03}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def _sheets(data: bytes, cells_left: int, characters_left: int) -> object:
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    except calamine.PasswordError:
        return "password"
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != calamine.SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        cells_left -= sheet.height * sheet.width
        if cells_left < 0:
            return "too large"
        rows = [list(map(_cell, row)) for row in sheet.to_python()]
        characters_left -= sum(len(cell) for row in rows for cell in row if type(cell) is str)
        if characters_left < 0:
            return "too large"
        hidden = about.visible != calamine.SheetVisibleEnum.Visible
        sheets.append([about.name, hidden, sheet.start or (0, 0), rows])
    return sheets


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


if __name__ == "__main__":
    _limit_memory()
    answer = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]), int(sys.argv[2]))
    sys.stdout.buffer.write(json.dumps(answer).encode("ascii"))
