"""What one visitor has on the simulator page. Widgets forget on a page change; this does not."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from lifetest.arrays import Floats
from lifetest.scenarios import presets
from lifetest.simulation.model import WearModel
from lifetest.simulation.run import Plan
from lifetest.simulation.views import Comparison
from lifetest.wording import listed_numbers

T = TypeVar("T")
_KEY = "simulator"


@dataclass(frozen=True)
class Request:
    model: WearModel
    plan: Plan
    gamma: float
    at: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Outcome:
    request: Request
    lives: Floats
    content: dict[str, Any]  # the simulation's `to_dict()`
    survival: Comparison
    histogram: Comparison
    paths: list[tuple[Floats, Floats]]


@dataclass
class Desk:
    loaded: dict[str, Any] = field(default_factory=dict)  # the scenario before any edit
    preset: str | None = None
    origin: str = ""
    refusal: str | None = None  # why the last upload was not loaded
    edition: int = 0  # part of the widgets' keys, so that a new scenario resets them
    entries: dict[str, Any] = field(default_factory=dict)
    outcome: Outcome | None = None
    interrupted: bool = False

    def load(self, scenario: dict[str, Any], origin: str, preset: str | None = None) -> None:
        self.loaded, self.origin, self.preset = scenario, origin, preset
        self.edition += 1
        self.entries = {name: value for name, value in self.entries.items() if name[:4] == "run."}
        self.outcome, self.refusal, self.interrupted = None, None, False

    def load_preset(self, name: str) -> None:
        self.load(presets()[name].model.to_dict(), presets()[name].origin, name)

    def ask(self, widget: Callable[..., T], name: str, first: Any, label: str, **options: Any) -> T:
        """Show a widget that keeps its value. Names that begin with 'run.' outlast a scenario."""
        value = self.entries.get(name, first)
        if "options" in options:
            options["index"] = list(options["options"]).index(value)
        else:
            options["value"] = value
        entry = self.entries[name] = widget(label, key=self.key(name), **options)
        return entry

    def key(self, name: str) -> str:
        return f"{_KEY}.{name}.{self.edition}"


def current() -> Desk:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = Desk()
        st.session_state[_KEY].load_preset("fan")
    desk: Desk = st.session_state[_KEY]
    return desk


def typed_times(text: str, label: str) -> tuple[float, ...]:
    """The numbers in a text box."""
    return tuple(listed_numbers(text, label)) if text.strip() else ()
