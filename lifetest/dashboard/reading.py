"""What was understood of a file, and the controls to correct it."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from lifetest.analysis.statement import reading_summary
from lifetest.dashboard import state
from lifetest.dashboard.study_header import badges
from lifetest.dashboard.widgets import Form, plain, worded
from lifetest.errors import InputError
from lifetest.readers import column_names
from lifetest.study import Origin
from lifetest.wording import given

_WEAR_ROLES = ("hole", "time", "wear", "specimen", "stress")
_LAYOUTS = {
    "auto": "automatic",
    "times-across": "Times across, a hole a row",
    "times-down": "Times down, a hole a column",
    "long": "One reading a row",
}
_DECIMALS = {"auto": "automatic", "point": "Point: 0.15", "comma": "Comma: 0,15"}
_ENCODINGS = {None: "automatic"} | {name: name for name in ("utf-8", "utf-16", "cp1251", "cp1252")}


def wear_file() -> None:
    """The refusal of the last upload, if any, and the controls for reading it."""
    files = state.reading()
    if files is None:
        return
    if files.refusal:
        st.error(f"{worded(files.refusal)}  \nNothing was lost: the earlier study is still open.")
    controls(files, _WEAR_ROLES, lambda options: state.read_again(files, options))


def controls(
    files: state.Reading, roles: Sequence[str], read: Callable[[dict[str, Any]], None]
) -> None:
    form, is_wear = Form(files.options, files.form), "wear" in roles
    headers = {None: "automatic"} | {name: name for name in _headers(files)}
    with st.expander("How to read the file: columns and units", expanded=bool(files.refusal)):
        for role, column in zip(roles, st.columns(len(roles)), strict=True):
            with column:
                form.choice(f"{role.capitalize()} column", f"{role} column", None, headers)
        columns = iter(st.columns(len(roles)))
        if is_wear:
            with next(columns):
                form.text("Wear unit", "wear_unit", "Where the file states none.", "mm, um or in")
        with next(columns):
            form.text("Time unit", "time_unit", "Where the file states none.", "h, cycles, km…")
        if is_wear:
            with next(columns):
                form.choice("Layout", "layout", None, _LAYOUTS)
        with next(columns):
            form.choice("Decimal", "decimal", "The decimal mark of the numbers.", _DECIMALS)
        with next(columns):
            form.choice("Encoding", "encoding", "Set this if letters look wrong.", _ENCODINGS)
        st.button("Read again", on_click=lambda: read(_options(files.options, roles)))


def _headers(files: state.Reading) -> list[str]:
    upload, encoding = files.uploads[0], files.options.get("encoding")
    try:
        return state.remembered(
            "headers",
            (files.form, encoding),
            lambda: column_names(state.as_file(upload), encoding=encoding)[:500],
        )
    except InputError:
        return []


def _options(values: dict[str, Any], roles: Sequence[str]) -> dict[str, Any]:
    stated = {name: value for name, value in values.items() if value}
    columns = {role: stated.pop(f"{role} column") for role in roles if f"{role} column" in stated}
    return stated | {"columns": columns or None}


def understood() -> None:
    current = state.workspace()
    study, run_in = current.study, current.values["run_in"]
    if run_in is None:
        run_in = min(specimen.times[0] for specimen in study.specimens)
    summary = f"{reading_summary(study)} Run-in ends at {given(run_in, study.time_unit)}."
    st.markdown(f"{badges()}  \n{plain(summary)}")
    notes(study.origin)


def notes(origin: Origin) -> None:
    if origin.notes:
        st.caption(worded(" ".join(origin.notes)))
    for warning in origin.warnings:
        st.warning(worded(warning))
