"""`lifetest analyze`: from wear readings to a life, a bound and a verdict."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

from lifetest.cli import options
from lifetest.cli.console import AsJson, Confidence, Gamma, Seed, command
from lifetest.errors import InputError
from lifetest.wording import listed_numbers

if TYPE_CHECKING:
    from lifetest.report.document import Cover
    from lifetest.study import Study
    from lifetest.wear.edits import Edit

Text = str | None
_READING = ("columns", "wear_unit", "time_unit", "layout", "decimal", "encoding")
_PATHS = "fan, curved-fan, linear, power, exponential, logarithmic or auto."


def analyze(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(help="Bench files, or one saved study.")],
    limit: Annotated[Text, Option(help="Wear limit: 0.15, or with a unit, 150um.")] = None,
    assigned_life: options.AssignedLife = None,
    gamma: Gamma = 80,
    confidence: Confidence = 90,
    run_in: Annotated[float | None, Option(help="End of run-in; else the first time.")] = None,
    path: Annotated[str, Option(help=_PATHS)] = "fan",
    falling: Annotated[bool, Option(help="The measure falls toward its limit.")] = False,
    tolerance: Annotated[float, Option(help="Drift that the fan check accepts, in percent.")] = 5,
    monte_carlo: Annotated[bool, Option(help="Run the cross-check.")] = True,
    compare: options.Compare = False,
    seed: Seed = 0,
    exclude: Annotated[
        list[str] | None, Option(help="Leave out HOLE or SPECIMEN:HOLE. May be repeated.")
    ] = None,
    columns: Annotated[
        Text, Option(help="hole=NAME,time=NAME,wear=NAME,specimen=NAME,stress=NAME")
    ] = None,
    wear_unit: Annotated[
        Text, Option(help="Unit of the readings, where the file has none.")
    ] = None,
    time_unit: options.TimeUnit = None,
    layout: Annotated[str, Option(help="auto, times-across, times-down or long.")] = "auto",
    decimal: options.Decimal = "auto",
    encoding: options.Encoding = None,
    cutter_radius: Annotated[Text, Option(help="The readings are lune lengths, cut so.")] = None,
    bore_radius: Annotated[Text, Option(help="The lunes lie across this bore.")] = None,
    shaft_radius: Annotated[Text, Option(help="The lunes lie across this shaft.")] = None,
    replicates: Annotated[bool, Option(help="The specimens are of one design.")] = False,
    use_stress: options.UseStress = None,
    stress_law: options.StressLaw = "power",
    firing_order: Annotated[Text, Option(help="Such as 1-5-3-6-2-4, for the moments.")] = None,
    masses: Annotated[Text, Option(help="Relative masses of the cylinders: 1,1,...")] = None,
    spacing: Annotated[Text, Option(help="Distances between the bearings: 1,1,...")] = None,
    strokes: Annotated[int, Option(help="2 or 4.")] = 4,
    moment_order: Annotated[int, Option(help="Order of the moment, 1 or 2.")] = 1,
    as_json: AsJson = False,
    reports: options.Reports = None,
    title: options.Title = None,
    author: options.Author = None,
    organisation: options.Organisation = None,
    notes: options.Notes = None,
) -> None:
    """Find the life of a wear test, with bounds and a verdict."""
    with command():
        import lifetest
        from lifetest.cli.deliver import check_reports, covered, deliver
        from lifetest.cli.summary import show_wear

        check_reports(reports, files)
        given = options.typed(context, "files", "exclude")
        reading = {name: given.pop(name) for name in _READING if name in given}
        for name in {"firing_order", "masses", "spacing"} & given.keys():
            given[name] = listed_numbers(given[name], f"--{name.replace('_', '-')}")
        study, settings, cover = opened(files, reading)
        settings |= given
        if "limit" not in settings:
            raise InputError("Give the wear limit with --limit, such as --limit 0.15.")
        excluded = [_exclusion(text, study) for text in exclude or ()]
        settings["edits"] = tuple(dict.fromkeys([*settings.get("edits", ()), *excluded]))
        cover = covered(cover, title=title, author=author, organisation=organisation, notes=notes)
        deliver(lifetest.analyze(study, **settings), show_wear, as_json, reports, cover)


def opened(
    files: list[Path], reading: dict[str, Any]
) -> tuple["Study", dict[str, Any], "Cover | None"]:
    """The study in `files`, with the settings and cover that a saved study brings."""
    from lifetest.readers import read_wear
    from lifetest.report.saved import saved_at

    saved = next(filter(None, map(saved_at, files)), None)
    if saved is None:
        roles: dict[str, Any] = {"columns": options.column_roles(reading.get("columns"))}
        return read_wear(files, **(reading | roles)), {}, None
    if len(files) > 1:
        raise InputError("A saved study is opened alone, without other files.")
    if reading:
        flag = next(iter(reading)).replace("_", "-")
        raise InputError(f"--{flag} is for bench files; a saved study has been read already.")
    return saved.study, dict(saved.settings), saved.cover


def _exclusion(text: str, study: "Study") -> "Edit":
    from lifetest.wear.edits import Edit

    found = [
        Edit(specimen.name, hole)
        for specimen in study.specimens
        for hole in specimen.holes
        if text in (hole, f"{specimen.name}:{hole}")
    ]
    if len(found) != 1:
        fault = "is in several specimens" if found else "is not in the file"
        raise InputError(f"--exclude: the hole '{text}' {fault}. Write HOLE or SPECIMEN:HOLE.")
    return found[0]
