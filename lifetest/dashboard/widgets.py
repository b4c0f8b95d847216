"""Small pieces that every page uses."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st

from lifetest.analysis.result import Caveat
from lifetest.charts.style import Chart
from lifetest.errors import InputError

_MARKUP = re.compile(r"[\\`*_\[\]<>#$~|&]|^[-+]|(?<=^\d)[.)](?= )|(?<=^\d\d)[.)](?= )")
# Streamlit makes links, emoji and arrows of these even when they are escaped.
_LOOKS_SPECIAL = re.compile(r"(:|@|www|-(?=[->])|<(?=[-=])|>(?==))(?=\S)")
_FLAG = re.compile(r"(?<!\S)--([a-z]+(?:-[a-z]+)*)")
_ROLES = re.compile(r"--columns (\w+=NAME(?:(?:,| or )\w+=NAME)*)")
_CONTROLS = {
    "path": "Wear path",
    "falling": "A falling measure",
    "run-in": "Run-in ends at",
    "columns": "How to read the file",
}
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|h\b)")
_TONES = {"meets": st.success, "fails": st.error, "not shown": st.warning, None: st.info}


def plain(text: str) -> str:
    """`text` as Markdown that shows exactly that text."""
    text = _LOOKS_SPECIAL.sub("\\1\u2060", " ".join(text.split()))
    return _MARKUP.sub(lambda mark: f"\\{mark[0]}", _BEFORE_UNIT.sub("\u00a0", text))


def worded(message: str) -> str:
    """A message as Markdown, naming the page's controls in place of the command's flags."""
    message = re.sub(r" \(--[a-z-]+( \w+)?\)", "", message)
    message = _ROLES.sub(lambda roles: _column_controls(roles[1]), message)
    return plain(
        _FLAG.sub(
            lambda flag: f"“{_CONTROLS.get(flag[1], flag[1].replace('-', ' ').capitalize())}”",
            message,
        )
    )


def _column_controls(roles: str) -> str:
    names = [f"“{role.capitalize()} column”" for role in re.findall(r"(\w+)=", roles)]
    return f"{', '.join(names)} under “{_CONTROLS['columns']}”"


@contextmanager
def guarded() -> Iterator[None]:
    """Show a refusal as a message, and carry on with the rest of the page."""
    try:
        yield
    except InputError as error:
        st.error(worded(str(error)))


def chart(figure: Chart) -> None:
    st.altair_chart(figure, width="stretch")


def answer(statement: str, verdict: str | None) -> None:
    _TONES[verdict](f"##### {plain(statement)}")


def doubts(caveats: Sequence[Caveat], most: int = 4) -> None:
    """Each doubt with what to do about it; a long list is folded after the first few."""

    def line(caveat: Caveat) -> None:
        mark = ":orange[:material/warning:]" if caveat.serious else ":blue[:material/info:]"
        remedy = f" *{worded(caveat.remedy)}*" if caveat.remedy else ""
        st.markdown(f"{mark} {worded(caveat.doubt)}{remedy}")

    shown = len(caveats) if len(caveats) <= most + 1 else most
    for caveat in caveats[:shown]:
        line(caveat)
    if caveats[shown:]:
        with st.expander(f"{len(caveats) - shown} more"):
            for caveat in caveats[shown:]:
                line(caveat)


class Form:
    """Widgets whose values live in a dict, and so outlast a change of page.

    A new `name` makes new widgets, which start again from the dict.
    """

    def __init__(self, values: dict[str, Any], name: str) -> None:
        self.values, self.name = values, name

    def _options(self, field: str, about: str | None) -> dict[str, Any]:
        # Streamlit drops a widget's value with its page, but keeps its key a little longer.
        key = f"{self.name}:{st.session_state.get('visit', 0)}:{field}"
        # Stored before the page runs, so that everything on it sees the new value.
        store = lambda: self.values.update({field: st.session_state[key]})  # noqa: E731
        return {"key": key, "help": about, "on_change": store}

    def number(self, label: str, field: str, about: str | None, empty: str = "") -> None:
        value, options = self.values.get(field), self._options(field, about)
        # Seeded through the state: a box with a default value could not be emptied.
        st.session_state.setdefault(options["key"], None if value is None else float(value))
        st.number_input(plain(label), value=None, format="%g", placeholder=empty, **options)

    def text(self, label: str, field: str, about: str | None = None, empty: str = "") -> None:
        value = self.values.get(field) or ""
        st.text_input(plain(label), value, placeholder=empty, **self._options(field, about))

    def paragraph(self, label: str, field: str) -> None:
        st.text_area(label, self.values.get(field) or "", **self._options(field, None))

    def choice(self, label: str, field: str, about: str | None, choices: dict[Any, str]) -> None:
        if field not in self.values or self.values[field] not in choices:
            self.values[field] = next(iter(choices))
        place = list(choices).index(self.values[field])
        options = self._options(field, about)
        st.selectbox(label, list(choices), place, format_func=choices.__getitem__, **options)

    def switch(self, label: str, field: str, about: str | None) -> None:
        st.checkbox(label, bool(self.values.get(field)), **self._options(field, about))
