import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from lifetest.simulation.arta import Process, autoregression
from lifetest.simulation.laws import Law

WITH_SD = ["normal", "lognormal", "weibull", "gamma", "uniform"]


@pytest.mark.parametrize("name", [*WITH_SD, "exponential"])
def test_draws_have_the_stated_mean_and_sd(name):
    sd = 3.0 if name == "exponential" else 0.6
    values = Law(law=name, mean=3.0, sd=sd).draw(np.random.default_rng(0), 400_000)
    assert values.mean() == pytest.approx(3.0, abs=4 * sd / 400_000**0.5)
    assert values.std() == pytest.approx(sd, rel=0.01)


def test_impossible_draws_are_redrawn_as_in_scipys_truncated_normal():
    law, peer = Law(law="normal", mean=1, sd=2), stats.truncnorm(-0.5, np.inf, 1, 2)
    assert stats.kstest(law.draw(np.random.default_rng(0), 50_000), peer.cdf).pvalue > 0.01
    scores = np.linspace(-5, 5, 11)
    assert law.at_scores(scores) == pytest.approx(peer.ppf(special.ndtr(scores)), rel=1e-7)


@settings(max_examples=40)
@given(st.sampled_from(WITH_SD), st.floats(-20, 20), st.floats(-4, 0.3), st.floats(-4, 4))
def test_scores_and_chances_are_inverse_at_any_scale(name, scale, scatter, score):
    law = Law(law=name, mean=10**scale, sd=10 ** (scale + scatter))
    value = law.at_scores(np.array([score]))
    assert law.reciprocal_above(1.0, 1 / value) == pytest.approx(special.ndtr(score), abs=1e-7)


def test_exponential_correlation_of_08_needs_a_gaussian_082717():
    """The value is from an independent SciPy integration."""
    process = Process(law="exponential", mean=1, autocorrelation=[0.8])
    assert autoregression(process).correlations[0] == pytest.approx(0.82717, abs=1e-5)


@settings(max_examples=15)
@given(st.floats(0.05, 2), st.floats(-0.15, 0.99))
def test_lognormal_correlation_matches_its_closed_form(scatter, stated):
    process = Process(law="lognormal", mean=1, sd=scatter, autocorrelation=[stated])
    expected = np.log1p(stated * scatter**2) / np.log1p(scatter**2)
    assert autoregression(process).correlations[0] == pytest.approx(expected, abs=1e-5)


def test_uniform_correlation_matches_spearmans_formula():
    process = Process(law="uniform", mean=1, sd=0.2, autocorrelation=[0.6])
    assert autoregression(process).correlations[0] == pytest.approx(2 * np.sin(0.1 * np.pi), 1e-5)
