"""A seeded slice of the calibration. The true lives are closed forms, or quadratures of them."""

import numpy as np
import pytest
from pytest import approx

from tests.calibration.benches import LIMIT, START_WEAR, TIMES, Bench
from tests.calibration.measure import LifeTest, life_tables, ours, ours_on_lives, studies


@pytest.mark.parametrize(
    "bench",
    [
        Bench(),
        Bench(curve="exponent 1.02"),
        Bench(curve="exponent 1.15"),
        Bench(specimens=5, between=0.15),
    ],
    ids=["true fan", "exponent 1.02", "exponent 1.15", "replicates"],
)
def test_the_automatic_path_holds_and_is_tight(bench):
    score = ours(bench, studies(bench, 1000), 80, "auto")
    assert score.holds >= 88
    assert 80 <= score.median < 100
    assert score.no_bound == 0


@pytest.mark.parametrize(
    "bench",
    [Bench(5, "alpha"), Bench(8, gauge="coarse"), Bench(unevenness=0.5)],
    ids=["alpha", "coarse gauge", "uneven wear"],
)
def test_other_laws_and_noisy_readings_err_on_the_safe_side(bench):
    assert ours(bench, studies(bench, 150), 90, "fan").holds >= 88


@pytest.mark.parametrize(
    ("curve", "path"),
    [("exponent 1.15", "fan"), ("run-in lingers", "auto"), ("rate grows 2-fold", "auto")],
)
def test_where_the_bound_fails_the_user_is_warned(curve, path):
    bench = Bench(curve=curve)
    score = ours(bench, studies(bench, 100), 80, path)
    assert score.holds < 20
    assert score.silent_misses <= 10


@pytest.mark.parametrize(
    "test", [LifeTest(25, 0.3), LifeTest(10, 0.5, (15, 20, 25))], ids=["censored", "use stress"]
)
def test_failure_times(test):
    assert 88 <= ours_on_lives(test, life_tables(test, 1000), 80).holds <= 95


def test_the_true_life_of_uneven_wear_against_brute_force():
    bench, random = Bench(unevenness=0.5), np.random.default_rng(1)
    lives = 10_600 * random.weibull(8, 200_000)
    step, allowed = 0.5**2 * 0.0036, LIMIT - START_WEAR
    wear = random.gamma(allowed * (bench.true_life(80) - TIMES[0]) / lives / step, step)
    assert np.mean(wear < allowed) == approx(0.8, abs=0.003)
