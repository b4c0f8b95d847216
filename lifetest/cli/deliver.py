"""The end of a command: write the reports that were asked for, then print the result."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from lifetest.analysis.failure_times import LifeResult
from lifetest.analysis.result import Result
from lifetest.cli.console import say, say_json
from lifetest.planning.plan import Plan
from lifetest.report.document import Cover
from lifetest.report.output import report_kind, save

Found = TypeVar("Found", Result, LifeResult, Plan)


def check_reports(reports: Sequence[Path] | None, inputs: Sequence[Path]) -> None:
    """Refuse a bad target before any work is done."""
    for target in reports or ():
        report_kind(target, inputs)


def deliver(
    result: Found,
    show: Callable[[Found], None],
    as_json: bool,
    reports: Sequence[Path] | None,
    cover: Cover,
) -> None:
    for target in reports or ():
        save(result, target, cover)
    if as_json:
        say_json(result.to_dict())
    else:
        show(result)
    for target in reports or ():
        say(f"Wrote {target}", error=as_json)


def covered(cover: Cover | None = None, **texts: str | None) -> Cover:
    """`cover` with the texts that were given."""
    stated = {name: text for name, text in texts.items() if text is not None}
    return (cover or Cover()).model_copy(update=stated)
