import json
from pathlib import Path

import pytest
from pytest import approx

import lifetest
from lifetest.examples import WEAR_EXAMPLES
from tests.commands import as_json, refusal
from tests.studies import analysed_example

# Never regenerate this file: it stands for what users saved with format 1.
VERSION_1 = Path(__file__).with_name("study-format-1.json")


@pytest.mark.parametrize("title", WEAR_EXAMPLES)
def test_a_saved_study_gives_the_same_numbers(title, tmp_path):
    result = analysed_example(title, seed=3)
    lifetest.write_report(result, tmp_path / "study.json")
    assert lifetest.open_study(tmp_path / "study.json").to_dict() == result.to_dict()
    assert as_json("analyze", tmp_path / "study.json") == result.to_dict()


def test_format_1_opens_whole(tmp_path):
    """Efremov's rows with one slip corrected and a ninth hole excluded, so his lives apply."""
    found = as_json("analyze", VERSION_1, "--report", tmp_path / "again.json")
    assert found["specimens"][0]["gamma_life"]["estimate"] == approx(8711.26, abs=0.01)
    assert len(found["edits"]) == 2
    then, now = (json.loads(path.read_bytes()) for path in (VERSION_1, tmp_path / "again.json"))
    assert then["cover"]["title"] == "Вкладыш №4"
    for part in ("cover", "study", "settings"):
        assert then[part].items() <= now[part].items()


def test_a_flag_overrides_a_saved_setting():
    settings = as_json("analyze", VERSION_1, "--gamma", 90)["settings"]
    assert (settings["gamma"], settings["assigned_life"]) == (90, 7000)


def changed(tmp_path, change):
    content = json.loads(VERSION_1.read_bytes())
    change(content)
    (tmp_path / "study.json").write_text(json.dumps(content))
    return tmp_path / "study.json"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda file: file.update(format=2), "from a newer lifetest"),
        (lambda file: file.pop("study"), "not a saved study"),
        (lambda file: file["study"]["specimens"][0]["times"].pop(), "one reading for each time"),
        (lambda file: file["settings"].update(gamma="high"), "damaged setting"),
        (lambda file: file["settings"]["edits"][1].pop("hole"), "'hole' in entry 2 of the edits"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(tmp_path, change, cause):
    assert cause in refusal("analyze", changed(tmp_path, change))


def test_a_file_cut_short_is_refused(tmp_path):
    (tmp_path / "study.json").write_bytes(VERSION_1.read_bytes()[:900])
    assert "not a whole saved study" in refusal("analyze", tmp_path / "study.json")


def test_readings_changed_behind_the_results_are_noticed(tmp_path):
    def alter(file):
        file["study"]["specimens"][0]["readings"][0][3] = 0.011

    file = changed(tmp_path, alter)
    assert any("computed on reopening" in doubt for doubt in lifetest.open_study(file).warnings)
