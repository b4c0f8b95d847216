import pytest
from pytest import approx

from lifetest import InputError
from lifetest.wear.lunes import Cut, wear_from_lengths
from tests.studies import specimen_of


@pytest.mark.parametrize(
    ("cut", "wear"),
    [  # computed from the geometry by an independent script
        (Cut(9), 0.0106150),
        (Cut(9, bore_radius=100), 0.0096650),
        (Cut(9, shaft_radius=100), 0.0115651),
    ],
)
def test_wear_from_two_lengths(cut, wear):
    found = wear_from_lengths(specimen_of([0, 1], [[2.0, 1.8]]), cut).readings[0]
    assert found == approx([0, wear], abs=5e-8)


@pytest.mark.parametrize("length", [18.1, 0, -1])
def test_an_impossible_length_is_named(length):
    with pytest.raises(InputError, match="hole 1 at time 250"):
        wear_from_lengths(specimen_of([0, 250], [[2.0, length]]), Cut(9))
