"""The readings, open to correction. Every change is kept as an edit that the report lists."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from lifetest.analysis.result import Result
from lifetest.dashboard import state
from lifetest.dashboard.widgets import plain
from lifetest.study import Specimen
from lifetest.wear.edits import Edit, apply_edits
from lifetest.wording import given

_MOST_CELLS = 20_000
_MOST_TIMES = 300
_SUSPECT = "background-color: rgba(230, 159, 0, 0.35)"


def readings(result: Result | None) -> None:
    current = state.workspace()
    study, edits = current.study, current.values["edits"]
    names = [specimen.name for specimen in study.specimens]
    place = names.index(st.selectbox("Specimen", names, width=320)) if len(names) > 1 else 0
    specimen = study.specimens[place]
    corrected = apply_edits(study, [edit for edit in edits if edit.time is not None])[0]
    suspects = result.specimens[place].suspects if result else ()
    for suspect in suspects[:10]:
        st.warning(plain(suspect.reason), icon=":material/warning:")

    flagged = np.isin(specimen.holes, [suspect.hole for suspect in suspects])
    times = specimen.times[:_MOST_TIMES]
    rows = np.sort(np.argsort(~flagged, kind="stable")[: _MOST_CELLS // times.size])
    left, right = st.columns([3, 1], gap="medium")
    with left:
        st.caption("Double-click a cell to correct it. The report lists every change.")
        _grid(specimen, corrected.specimens[place], rows, flagged)
        if rows.size * times.size < specimen.readings.size:
            st.caption(
                f"Shown: {rows.size:,} holes, the suspect ones first, at {times.size} times."
            )
    with right:
        _exclusions(specimen, rows)
        for change in apply_edits(study, edits)[1]:
            st.caption(plain(change))
        if edits:
            st.button("Undo all changes", on_click=lambda: current.change(edits=()))


def _grid(specimen: Specimen, corrected: Specimen, rows: np.ndarray, flagged: np.ndarray) -> None:
    current = state.workspace()
    key = f"{current.form}:grid:{specimen.name}:{hash(rows.tobytes())}"
    times = specimen.times[:_MOST_TIMES]

    def record() -> None:
        for row, cells in st.session_state[key]["edited_rows"].items():
            for column, value in cells.items():
                correct(specimen, int(rows[int(row)]), int(column), value)

    frame = pd.DataFrame(corrected.readings[rows, : times.size]).rename(columns=str)
    frame.insert(0, "hole", [specimen.holes[row] for row in rows])
    columns = {
        str(place): st.column_config.NumberColumn(
            given(time, current.study.time_unit), format="%.8g"
        )
        for place, time in enumerate(times)
    }
    marks = np.where(flagged[rows], _SUSPECT, "").tolist()
    st.data_editor(
        frame.style.apply(lambda _: marks, subset=["hole"]),
        hide_index=True,
        column_config={"hole": st.column_config.TextColumn("Hole", pinned=True), **columns},
        disabled=["hole"],
        placeholder="–",
        key=key,
        on_change=record,
    )


def correct(specimen: Specimen, row: int, column: int, value: float | None) -> None:
    """Record a cell's new value; putting the file's value back removes the edit."""
    values = state.workspace().values
    cell = Edit(specimen.name, specimen.holes[row], float(specimen.times[column]))
    edits = [edit for edit in values["edits"] if replace(edit, value=None) != cell]
    new = np.nan if value is None else float(value)
    if not np.array_equal(new, specimen.readings[row, column], equal_nan=True):
        edits.append(replace(cell, value=None if value is None else new))
    values["edits"] = tuple(edits)


def _exclusions(specimen: Specimen, rows: np.ndarray) -> None:
    current = state.workspace()
    key = f"{current.form}:exclude:{specimen.name}"

    def is_exclusion(edit: Edit) -> bool:
        return edit.specimen == specimen.name and edit.time is None

    def record() -> None:
        others = [edit for edit in current.values["edits"] if not is_exclusion(edit)]
        holes = st.session_state[key]
        current.values["edits"] = (*others, *(Edit(specimen.name, hole) for hole in holes))

    excluded = [edit.hole for edit in current.values["edits"] if is_exclusion(edit)]
    st.multiselect(
        "Exclude holes",
        list(dict.fromkeys([*(specimen.holes[row] for row in rows), *excluded])),
        excluded,
        key=key,
        on_change=record,
        placeholder="none",
        help="Only for a known cause, such as a damaged lune. Leaving out a hole because it wears "
        "fast makes the life too long.",
    )
