"""Doubts about a stress law, for wear tests and failure times alike."""

from collections.abc import Iterator

from lifetest.analysis.result import Caveat
from lifetest.life.stress import StressFit
from lifetest.wording import number

SIGNIFICANCE = 0.05


def stress_caveats(fit: StressFit) -> Iterator[Caveat]:
    if fit.common_shape_p is not None and fit.common_shape_p < SIGNIFICANCE:
        yield Caveat(
            "stress",
            f"The stress levels do not share one Weibull shape "
            f"(p = {number(fit.common_shape_p, 2)}), so the wear mechanism may change with stress.",
            "Check the levels one by one before trusting the life at the use stress.",
            serious=True,
        )
    if fit.law_p is not None and fit.law_p < SIGNIFICANCE:
        yield Caveat(
            "stress",
            f"The levels stray from the {fit.law} law by more than their scatter explains "
            f"(p = {number(fit.law_p, 2)}).",
            "Try another law, or repeat a level on another specimen.",
            serious=True,
        )
    if fit.levels[-1].gamma_life > fit.levels[0].gamma_life:
        yield Caveat(
            "stress",
            "Life grows with stress in these data, so the higher levels accelerate nothing.",
            "Check the stress column.",
            serious=True,
        )
    if len(fit.levels) == 2:
        yield Caveat(
            "stress",
            f"Any law passes through two levels, so the {fit.law} law is assumed, not tested.",
            "A third level would test it.",
        )
