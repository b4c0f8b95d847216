"""`lifetest fit`: from failure and suspension times to a life with bounds."""

from pathlib import Path
from typing import Annotated, Any

import typer

from lifetest.cli import options
from lifetest.cli.console import AsJson, Confidence, Gamma, command


def fit(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="A table of times, with status and count if any.")],
    assigned_life: options.AssignedLife = None,
    gamma: Gamma = 80,
    confidence: Confidence = 90,
    columns: Annotated[
        str | None, typer.Option(help="time=NAME,status=NAME,count=NAME,stress=NAME")
    ] = None,
    time_unit: options.TimeUnit = None,
    decimal: options.Decimal = "auto",
    encoding: options.Encoding = None,
    use_stress: options.UseStress = None,
    stress_law: options.StressLaw = "power",
    compare: options.Compare = False,
    as_json: AsJson = False,
    reports: options.Reports = None,
    title: options.Title = None,
    author: options.Author = None,
    organisation: options.Organisation = None,
    notes: options.Notes = None,
) -> None:
    """Fit failure times, with suspensions and stress levels."""
    with command():
        import lifetest
        from lifetest.cli.deliver import check_reports, covered, deliver
        from lifetest.cli.summary import show_lives

        check_reports(reports, [file])
        reading: dict[str, Any] = {"time_unit": time_unit, "decimal": decimal, "encoding": encoding}
        table = lifetest.read_lives(file, columns=options.column_roles(columns), **reading)
        result = lifetest.analyze_lives(
            table, **options.typed(context, "file", "columns", *reading)
        )
        cover = covered(title=title, author=author, organisation=organisation, notes=notes)
        deliver(result, show_lives, as_json, reports, cover)
