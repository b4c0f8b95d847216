"""xlsx, xls and ods files to sheets."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path

from lifetest.errors import InputError
from lifetest.readers.limits import MAX_BYTES, MAX_CELLS, check_size
from lifetest.readers.sheet import Sheet, quoted, stored

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 120
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})([0-9]{1,9})"[^<>/]*>')
_NOT_CALCULATED = re.compile(
    rb'(<c r="\w+"(?: s="\d+")?)(?: t="n")?><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)


def is_workbook(data: bytes) -> bool:
    """Judged by content, since a CSV is often named .xls."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, title: str) -> list[Sheet]:
    """Every sheet, in the workbook's order."""
    answer = _unpack(_repacked(data, title) if data.startswith(_ZIP) else data)
    if answer == "too large":
        raise _too_wide(title)
    if answer == "password":
        raise InputError(f"{title} is protected by a password. Save a copy without one.")
    if not isinstance(answer, list):
        raise _damaged(title)
    return [
        Sheet(
            f"{title}, sheet {quoted(name)}",
            [[cell.strip() if type(cell) is str else stored(cell) for cell in row] for row in rows],
            name=name,
            hidden=hidden,
            corner=(top, left),
        )
        for name, hidden, (top, left), rows in answer
    ]


def _unpack(data: bytes) -> object:
    """calamine aborts its whole process on some damaged files, so it gets one of its own."""
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(MAX_CELLS), str(MAX_BYTES)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    return json.loads(done.stdout) if done.returncode == 0 else None


def _repacked(data: bytes, title: str) -> bytes:
    """The archive with its true size checked and its error cells made visible."""
    result = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(result, "w") as copy:
            parts = {part.filename: part for part in source.infolist()}
            size = sum(part.file_size for part in parts.values())
            check_size(title, size, MAX_BYTES, "bytes when unpacked")
            for name, part in parts.items():
                with source.open(part) as stream:
                    content = stream.read(part.file_size)
                _check_extent(content, title)
                copy.writestr(name, _with_errors_shown(content) if ".xml" in name else content)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError):
        raise _damaged(title) from None
    return result.getvalue()


def _with_errors_shown(xml: bytes) -> bytes:
    """calamine reads #REF! and formulas without a result as blank, which would drop a reading."""
    if b"</f>" in xml:
        xml = _NOT_CALCULATED.sub(rb'\1 t="str"><v>#NOT-CALCULATED</v></c>', xml)
    return xml.replace(b' t="e"', b' t="str"').replace(b' office:string-value=""', b"")


def _check_extent(xml: bytes, title: str) -> None:
    """calamine allocates every cell between a sheet's corners."""
    columns, last_row = {b"A"}, 0
    for cell in _FILLED_CELL.finditer(xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    letters = max(columns, key=lambda name: (len(name), name))
    width = sum((letter - ord("A") + 1) * 26**i for i, letter in enumerate(reversed(letters)))
    if width * last_row > MAX_CELLS:
        raise _too_wide(title)


def _too_wide(title: str) -> InputError:
    return InputError(
        f"{title} is too large: the limit is {MAX_CELLS:,} cells, blank ones included, and "
        f"{MAX_BYTES:,} characters. Delete stray cells far from the table, or copy the table to a "
        "new workbook."
    )


def _damaged(title: str) -> InputError:
    return InputError(
        f"{title} cannot be opened as a workbook: it is damaged, too large or another kind of "
        "file. Save the table again as xlsx or CSV."
    )
