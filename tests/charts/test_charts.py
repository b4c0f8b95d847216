"""Every chart is valid Vega-Lite and small enough to export, whatever the study."""

import json

import numpy as np
import pytest

from lifetest.charts.marks import log_ticks
from lifetest.report.document import Cover, Figures
from lifetest.report.wear_report import wear_document
from tests.studies import analysed, analysed_example, efremov_with, rehearsed


def figures(result):
    document = wear_document(result, Cover())
    blocks = [block for section in document.sections for block in section.blocks]
    found = [one for block in blocks if isinstance(block, Figures) for one in block.items]
    return {figure.title: figure for figure in (document.figure, *found)}


def check(result):
    drawn = figures(result)
    for figure in drawn.values():
        spec = json.dumps(figure.draw().to_dict(validate=True), allow_nan=False)
        assert '"tooltip"' in spec, figure.title
    return drawn


@pytest.mark.parametrize(
    ("title", "chart"),
    [
        ("One bearing, 25 holes (simulated)", "Simulation against the fit"),
        ("Engine, 7 bearings (simulated)", "Internal unbalanced moment"),
        ("Three loads (simulated)", "Life against stress"),
    ],
)
def test_the_examples(title, chart):
    drawn = check(analysed_example(title))
    assert '"title": "Time (h)"' in json.dumps(drawn["Wear paths to the limit"].spec)
    assert chart in drawn


def test_a_large_study_is_thinned_and_says_so():
    drawn = check(analysed(rehearsed(holes=600, times=np.linspace(10, 750, 100))))
    assert "60 of the 600 holes" in drawn["Wear paths to the limit"].caption


def test_gaps_and_an_unworn_hole():
    def damage(readings):
        readings[0], readings[1, 1:], readings[2, 2] = 0.001, np.nan, np.nan

    assert "Censored" in json.dumps(check(analysed(efremov_with(damage)))["Life of each hole"].spec)


@pytest.mark.parametrize(("low", "high"), [(5200, 14_500), (9100, 9900), (0.003, 2e6), (70, 900)])
def test_log_ticks_are_few_and_cover_the_axis(low, high):
    ticks = log_ticks(low, high)
    assert 3 <= len(ticks) <= 9
    assert np.diff(np.log([low, *ticks, high])).max() < 0.3 * np.log(high / low)
