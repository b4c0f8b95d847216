"""Writing a file without harming what is already there."""

import os
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path

from lifetest.errors import InputError


def check_target(target: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse a target that cannot be written, or is one of the inputs under any name."""
    try:
        if target.is_dir():
            raise InputError(f"Cannot write {target}: it is a folder. Name a file.")
        if not target.parent.is_dir():
            raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist.")
        if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(f"Cannot write {target}: it is the input. Choose another name.")
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror or error}.") from error


def write_whole(target: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    """Replace `target` in one step, so that a failed write leaves an existing file intact."""
    check_target(target, inputs)
    real = target.resolve()
    draft = real.with_name(f".lifetest-{uuid.uuid4().hex}.part")
    try:
        try:
            with draft.open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if real.exists():
                shutil.copymode(real, draft)
            draft.replace(real)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror or error}.") from error
