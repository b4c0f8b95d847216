"""Starting a simulation, showing its progress and stopping it."""

import time

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lifetest.dashboard.simulator.desk import Desk, Outcome, Request, typed_times
from lifetest.errors import InputError
from lifetest.simulation import views
from lifetest.simulation.model import WearModel
from lifetest.simulation.result import run_simulation
from lifetest.simulation.run import DEFAULT_RUNS, MOST_RUNS, Plan, Progress

_RULES = ("Runs", "Precision")


def settings(desk: Desk, model: WearModel) -> Request:
    rule, amount, gamma, at, seed = st.columns([6, 6, 4, 6, 4])
    note = "Stop after a number of runs, or once the mean life is precise enough."
    runs = precision = None
    if desk.ask(rule.selectbox, "run.rule", "Runs", "Stop by", options=_RULES, help=note) == "Runs":
        note = f"How many parts to simulate, up to {MOST_RUNS:,}."
        runs = desk.ask(amount.number_input, "run.runs", DEFAULT_RUNS, "Runs", step=1000, help=note)
    else:
        note = "The half-width of the mean life's 95 % interval, in percent of the mean."
        precision = desk.ask(
            amount.number_input, "run.precision", 0.25, "Precision (%)", format="%g", help=note
        )
    note = "The γ-percent life is the time that γ % of the parts survive."
    share = desk.ask(gamma.number_input, "run.gamma", 80.0, "γ (%)", format="%g", help=note)
    note = "Times at which to give the share of parts that survive, with commas between."
    times = desk.ask(at.text_input, "at", "", "Survival at", placeholder="200, 300", help=note)
    note = "The same seed gives the same lives."
    start = desk.ask(seed.number_input, "run.seed", 0, "Seed", step=1, help=note)
    plan = Plan(runs, precision, start or 0)
    return Request(model, plan, share or 0, typed_times(times, "survival times"))


def run_on_request(desk: Desk, request: Request) -> None:
    row = st.container(horizontal=True, vertical_alignment="center")
    if not row.button("Simulate", type="primary", icon=":material/play_arrow:"):
        row.caption(_hint(desk, request))
        return
    stop, bar = row.empty(), row.empty()
    # Any click reruns the page, which raises an exception at this run's next report of progress.
    stop.button("Stop", icon=":material/stop:")
    desk.outcome, desk.interrupted = None, True
    try:
        desk.outcome = _outcome(request, _reporter(bar))
    except InputError:
        desk.interrupted = False
        raise
    finally:
        stop.empty()
        bar.empty()
    desk.interrupted = False


def _hint(desk: Desk, request: Request) -> str:
    if desk.interrupted:
        return "Stopped before the end. Nothing of that run is shown."
    if desk.outcome is None:
        return "Draws lives from the model on the left, and rehearses a short test on it."
    return "" if desk.outcome.request == request else "The settings have changed. Simulate again."


def _reporter(bar: DeltaGenerator) -> Progress:
    due = 0.0

    def report(done: int, expected: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + 0.1
            waiting = "Starting. The first run compiles the kernels, which takes some seconds."
            bar.progress(done / expected, f"{done:,} of {expected:,} runs" if done else waiting)

    return report


def _outcome(request: Request, progress: Progress) -> Outcome:
    model, seed = request.model, request.plan.seed
    result = run_simulation(model, request.plan, request.gamma, request.at, progress)
    ordered = np.sort(result.lives)
    return Outcome(
        request,
        result.lives,
        result.to_dict(),
        views.survival_curve(model, ordered),
        views.histogram(model, ordered),
        views.sample_paths(model, ordered, seed),
    )
