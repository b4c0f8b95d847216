import pytest

import lifetest
from lifetest.examples import WEAR_EXAMPLES, simulated_files
from lifetest.resources import DATA


def analysed(title):
    example = WEAR_EXAMPLES[title]
    return lifetest.analyze(lifetest.read_wear(DATA / example.file), **example.settings)


def test_the_simulated_files_can_be_made_again():
    for name, text in simulated_files().items():
        assert (DATA / name).read_text(encoding="utf-8") == text


@pytest.mark.parametrize("title", WEAR_EXAMPLES)
def test_every_example_states_its_units_and_that_it_is_simulated(title):
    study = analysed(title).study
    assert (study.wear_unit, study.time_unit, study.origin.simulated) == ("mm", "h", True)


def test_the_engine_wears_where_the_moment_is():
    machine = analysed("Engine, 7 bearings (simulated)").machine
    assert machine.weakest == "Bearing 4"
    assert machine.moment_correlation < -0.9
