"""Paths, file objects and DataFrames to sheets."""

import hashlib
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from lifetest.errors import InputError
from lifetest.readers.decoding import decode
from lifetest.readers.frames import frame_sheet
from lifetest.readers.limits import MAX_BYTES
from lifetest.readers.sheet import Remarks, Sheet
from lifetest.readers.splitting import SEPARATORS, split_text
from lifetest.readers.workbooks import is_workbook, read_workbook
from lifetest.study import Source

if TYPE_CHECKING:
    import pandas as pd

OneInput: TypeAlias = "str | os.PathLike[str] | IO[bytes] | IO[str] | pd.DataFrame"
Input: TypeAlias = "OneInput | Sequence[OneInput]"

_UNNAMED = "Table"
_PIECE = 2**18


@dataclass(frozen=True)
class Document:
    """One input, opened."""

    source: Source
    sheets: list[Sheet]

    @property
    def stem(self) -> str:
        """The file's name without its ending."""
        return PureWindowsPath(self.source.name).stem or self.source.name


def each_input(source: Input) -> list[Any]:
    """The inputs that `source` stands for, at least one."""
    inputs = list(source) if isinstance(source, list | tuple) else [source]
    if not inputs:
        raise InputError("No file was given.")
    return inputs


def open_document(source: Any, encoding: str | None, decimal: str, remarks: Remarks) -> Document:
    """Read one input as far as rows of cells."""
    pandas = sys.modules.get("pandas")  # whoever holds a DataFrame has imported it
    if pandas and isinstance(source, pandas.DataFrame | pandas.Series):
        sheet = frame_sheet(pandas.DataFrame(source), _UNNAMED)
        return Document(_source(_UNNAMED, repr(sheet.rows)), [sheet])
    name, content = _content(source)
    if len(content) > MAX_BYTES:
        raise InputError(
            f"{name} is too large: the limit is {MAX_BYTES // 10**6} MB. Split it or thin it out."
        )
    if not content.strip():
        raise InputError(f"{name} is empty.")
    if isinstance(content, bytes) and is_workbook(content):
        return Document(_source(name, content), read_workbook(content, name))
    text, used = decode(content, name, encoding) if isinstance(content, bytes) else (content, "")
    sheet = split_text(text, name, decimal)
    parted = SEPARATORS.get(sheet.separator or "", sheet.separator)
    form = f"separated by {parted}" if parted else "in one column"
    remarks.notes.append(f"{name}: {used} text, {form}." if used else f"{name}: text, {form}.")
    return Document(_source(name, content), [sheet])


def _source(name: str, content: str | bytes) -> Source:
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    return Source(name, hashlib.sha256(data).hexdigest())


def _content(source: Any) -> tuple[str, str | bytes]:
    is_path = isinstance(source, str | os.PathLike)
    if not is_path and not hasattr(source, "read"):
        raise InputError(
            f"Cannot read a {type(source).__name__}. Give a path, a file object or a DataFrame."
        )
    path = source if is_path else getattr(source, "name", None)
    # A Windows path splits at either slash, so no folder is kept on any system.
    name = PureWindowsPath(path).name if isinstance(path, str | os.PathLike) else ""
    name = (name or _UNNAMED).encode("utf-8", "replace").decode()
    try:
        if not is_path:
            return name, _from_start(source)
        if Path(source).is_dir():
            raise InputError(f"{source} is a folder. Name the files in it.")
        with Path(source).open("rb") as stream:
            return name, _from_start(stream)
    except InputError:
        raise
    except UnicodeError:
        raise InputError(f"{name} was opened in the wrong encoding. Open it as binary.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {source if is_path else name}: {reason}.") from error


def _from_start(stream: Any) -> str | bytes:
    """An upload is read again whenever an option changes."""
    if getattr(stream, "seekable", bool)():
        stream.seek(0)
    pieces, size = [stream.read(0)], 0
    while size <= MAX_BYTES and (piece := stream.read(_PIECE)):  # read(n) allocates all of n
        pieces.append(piece)
        size += len(piece)
    content: str | bytes = pieces[0].join(pieces)
    return content
