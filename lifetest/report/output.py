"""A result as a file."""

import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path

from lifetest.analysis.failure_times import LifeResult
from lifetest.analysis.result import Result
from lifetest.errors import InputError
from lifetest.files import check_target, write_whole
from lifetest.planning.plan import Plan
from lifetest.report.document import Cover, Document
from lifetest.report.saved import to_json
from lifetest.study import Origin

Reportable = Result | LifeResult | Plan
MEDIA_TYPES = {
    "pdf": "application/pdf",
    "html": "text/html",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
}


def write_report(
    result: Reportable,
    path: str | os.PathLike[str],
    *,
    title: str = "",
    author: str = "",
    organisation: str = "",
    notes: str = "",
) -> None:
    """Write a .pdf, .html or .xlsx report, or a .json saved study, as the name ends."""
    cover = Cover(title=title, author=author, organisation=organisation, notes=notes)
    save(result, Path(path), cover)


def report_kind(target: Path, inputs: Iterable[Path] = ()) -> str:
    """The key of `MEDIA_TYPES` for this target, if a report may be written there."""
    check_target(target, inputs)
    kind = target.suffix.lower().removeprefix(".")
    if kind not in MEDIA_TYPES:
        raise InputError(f"Cannot write {target}: a report ends in .pdf, .html, .xlsx or .json.")
    return kind


def save(result: Reportable, target: Path, cover: Cover) -> None:
    kind = report_kind(target)
    if not isinstance(result, Plan):
        origin = result.study.origin if isinstance(result, Result) else result.table.origin
        if _is_source(target, origin):
            raise InputError(f"Cannot write {target}: it is the input. Choose another name.")
    write_whole(target, rendered(result, kind, cover))


def _is_source(target: Path, origin: Origin) -> bool:
    """A study does not keep its files' paths, but it knows their content."""
    try:
        digest = hashlib.sha256(target.read_bytes()).hexdigest()
    except OSError:
        return False
    return any(source.sha256 == digest for source in origin.sources)


def rendered(result: Reportable, kind: str, cover: Cover) -> bytes:
    # Each rendering brings a heavy library, so each is imported when it is asked for.
    if kind == "json":
        if isinstance(result, Result):
            return to_json(result, cover)
        return json.dumps(result.to_dict(), allow_nan=False).encode()
    if kind == "pdf":
        from lifetest.report.pdf import to_pdf as render
    elif kind == "html":
        from lifetest.report.html import to_html as render
    else:
        from lifetest.report.workbook import to_xlsx as render
    return render(_described(result, cover))


def _described(result: Reportable, cover: Cover) -> Document:
    from lifetest.report.life_report import life_document
    from lifetest.report.plan_report import plan_document
    from lifetest.report.wear_report import wear_document

    if isinstance(result, Result):
        return wear_document(result, cover)
    if isinstance(result, LifeResult):
        return life_document(result, cover)
    return plan_document(result, cover)
