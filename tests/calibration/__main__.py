"""The calibration tables of docs/validation.md: `python -m tests.calibration [TESTS]`."""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from tests.calibration import peers
from tests.calibration.benches import CURVES, Bench
from tests.calibration.measure import LifeTest, life_tables, ours, ours_on_lives, scored, studies

GAMMAS = (80, 90, 95)
HOLES = (5, 8, 25, 42)
LOADS = (15, 20, 25)
GROUPS = {
    "Straight wear": {
        **{
            f"{law}, {holes} holes": Bench(holes, law)
            for law in ("Weibull 8", "lognormal", "alpha")
            for holes in HOLES
        },
        "Weibull 2.67, 25 holes": Bench(law="Weibull 2.67"),
        **{f"Coarse gauge, {holes} holes": Bench(holes, gauge="coarse") for holes in HOLES},
        **{f"Uneven 20 %, {holes} holes": Bench(holes, unevenness=0.2) for holes in (5, 25)},
        "Uneven 50 %, 25 holes": Bench(unevenness=0.5),
    },
    "Curved wear": {
        **{curve.capitalize(): Bench(curve=curve) for curve in list(CURVES)[1:]},
        "Exponent 1.05, 5 holes": Bench(5, curve="exponent 1.05"),
        "Exponent 1.05, medium gauge": Bench(curve="exponent 1.05", gauge="medium"),
        "Exponent 1.15, coarse gauge": Bench(curve="exponent 1.15", gauge="coarse"),
        "Rate grows 2-fold, medium gauge": Bench(curve="rate grows 2-fold", gauge="medium"),
    },
    "Several specimens": {
        "5 replicates": Bench(specimens=5, between=0.15),
        "3 replicates": Bench(specimens=3, between=0.15),
        "1 specimen, taken for the design": Bench(between=0.15),
        "3 loads, alike specimens": Bench(12, loads=LOADS),
        "3 loads, 2 specimens each": Bench(12, loads=LOADS, specimens=2, between=0.15),
        "3 loads, 1 specimen each": Bench(12, loads=LOADS, between=0.15),
    },
}
LIFE_TESTS = {
    "10 units, half fail": LifeTest(10, 0.5),
    "25 units, 80 % fail": LifeTest(25, 0.8),
    "25 units, 30 % fail": LifeTest(25, 0.3),
    "100 units, 20 % fail": LifeTest(100, 0.2),
    "100 units, 5 % fail": LifeTest(100, 0.05),
    "300 units, nearly all fail": LifeTest(300, 0.9999),
    "3 loads of 5 units, nearly all fail": LifeTest(5, 0.9999, LOADS),
    "3 loads of 10 units, about half fail": LifeTest(10, 0.5, LOADS),
}
_WEAR_HEADERS = (
    "Case", "`fan` holds", "`auto` holds", "`auto` tightness", "Silent misses",
    "Pooled holds", "SurPyval holds", "SurPyval tightness",
)  # fmt: skip


def holds(scores, mark="**"):
    """One figure for each γ; those below 88 % stand out."""
    return " / ".join(
        f"{mark}{one.holds:.0f}{mark}" if one.holds < 87.5 else f"{one.holds:.0f}" for one in scores
    )


def wear_row(bench, tests):
    data = studies(bench, tests)
    fan, auto = ([ours(bench, data, gamma, path) for gamma in GAMMAS] for path in ("fan", "auto"))
    silent = max(one.silent_misses for one in fan + auto)
    row = [holds(fan), holds(auto), f"{auto[0].median:.0f}", f"{silent:.0f}"]
    if bench.loads:
        return [*row, "–", "–", "–"]
    pooled, surpyval = (_peer(peer, bench, data) for peer in (peers.pooled, peers.surpyval))
    for who, scores in (("lifetest", auto), ("SurPyval", surpyval)):
        if scores[0].no_bound:
            print(f"{who} gave no bound in {scores[0].no_bound:.1f} %: {bench}", file=sys.stderr)
    return [*row, holds(pooled, ""), holds(surpyval, ""), f"{surpyval[0].median:.0f}"]


def _peer(peer, bench, data):
    bounds = np.array([peer(study, GAMMAS) for study in data]).T
    return [scored(row, bench.true_life(gamma)) for row, gamma in zip(bounds, GAMMAS, strict=True)]


def life_row(test, tests):
    tables = life_tables(test, tests)
    scores = [ours_on_lives(test, tables, gamma) for gamma in GAMMAS]
    return [holds(scores), f"{scores[0].median:.0f}", f"{scores[0].no_bound:.1f}"]


def show(title, headers, cases, row, pool):
    print(f"\n### {title}\n\n| {' | '.join(headers)} |\n{'|---' * len(headers)}|")
    for label, cells in zip(cases, pool.map(row, cases.values()), strict=True):
        print(f"| {' | '.join([label, *cells])} |", flush=True)


def main(tests=1000):
    with ProcessPoolExecutor() as pool:
        for title, benches in GROUPS.items():
            show(title, _WEAR_HEADERS, benches, partial(wear_row, tests=tests), pool)
        headers = ("Case", "Holds", "Tightness", "No fit")
        show("Failure times", headers, LIFE_TESTS, partial(life_row, tests=2 * tests), pool)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
