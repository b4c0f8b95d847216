"""The dashboard as a new user meets it, in Chromium at 1366 × 768."""

import json
from pathlib import Path

import pypdf
import pytest
from playwright.sync_api import expect
from pytest import approx

from lifetest.report.wear_report import EVIDENCE
from tests.studies import EFREMOV

SLIPPED = Path(__file__).parents[1] / "readers" / "inputs" / "slipped-decimal.csv"
# Efremov's rows have this 90 % lower bound by an independent SciPy script (7,271 h).
SHOWN = "at least 7,270 h"


def first_page(pdf):
    return " ".join(pypdf.PdfReader(pdf).pages[0].extract_text().split())


def with_file(visitor, path, limit):
    visitor.go("Data")
    visitor.upload(path)
    visitor.enter("Wear limit", limit)
    return visitor


def test_from_upload_to_report_and_back(arrive, tmp_path):
    user = arrive()
    expect(user.main.get_by_text("meets its assigned")).to_be_in_viewport(ratio=1)
    with_file(user, EFREMOV, 0.15).enter("Assigned life", 7000)
    user.go("Verdict")
    user.sees(SHOWN)
    user.go("Evidence")
    for tab in EVIDENCE:
        user.tab(tab)
        expect(user.page.locator(".vega-embed .marks:visible").first).to_be_visible()
    for tool, words in (
        ("Simulator", "Wear simulator"),
        ("Test planner", "the chance of showing"),
        ("Failure times", "of the units survive"),
    ):
        user.go(tool)
        user.sees(words)
    user.go("Report")
    user.enter("Title", "Вкладыш <b>4</b>")
    page = first_page(user.download("PDF report", tmp_path))
    assert "Вкладыш <b>4</b>" in page
    assert SHOWN in page
    assert user.download("Excel workbook", tmp_path).read_bytes().startswith(b"PK")
    assert SHOWN in user.download("HTML report", tmp_path).read_text(encoding="utf-8")
    saved = user.download("Saved study", tmp_path)

    later = arrive()
    later.go("Data")
    later.upload(saved)
    later.go("Report")
    later.sees(SHOWN)
    expect(later.field("Assigned life")).to_have_value("7000")
    expect(later.field("Title")).to_have_value("Вкладыш <b>4</b>")


def test_two_users_at_once_see_only_their_own(arrive, tmp_path):
    first, second = arrive(), arrive()
    other = tmp_path / "[x](y) <i>own.csv"
    other.write_bytes(EFREMOV.read_bytes())
    with_file(first, EFREMOV, 0.15)
    second.go("Data")
    assert "efremov" not in second.text()
    with_file(second, other, 0.3)
    for user in (first, second):
        user.go("Simulator")
        user.choose("Model", "shaft")
    for user in (first, second):
        user.page.get_by_role("button", name="Simulate").click()
    for user in (first, second):
        user.sees("Short test")
        user.go("Verdict")
    first.sees(SHOWN)
    second.sees("at least 14,500 h")  # twice the wear allowance
    second.sees(other.name)
    assert "own.csv" not in first.text()
    assert "simulated" in arrive().text()


def test_a_slipped_cell_is_named_corrected_and_listed(arrive, tmp_path):
    user = with_file(arrive(), SLIPPED, 0.15)
    user.sees("A slipped decimal point?")
    user.edit_cell(row=2, column=3, value=0.0077)
    user.sees("hole 3 at time 500 was changed from 0.077 to 0.0077")
    user.go("Verdict")
    user.sees("at least 7,270")
    assert "changed from 0.077 to 0.0077" in first_page(user.download("PDF report", tmp_path))


def test_a_long_simulation_can_be_stopped(arrive):
    user = arrive()
    user.go("Simulator")
    user.choose("Model", "shaft")
    user.enter("Runs", 10_000_000)
    user.page.get_by_role("button", name="Simulate").click()
    expect(user.main).to_contain_text("of 10,000,000 runs")
    user.main.get_by_role("button", name="Stop").last.click()
    user.sees("Stopped before the end")


@pytest.mark.parametrize(
    ("file", "columns", "settings", "shape", "scale"),
    [
        ("gaas-laser.csv", ("unit", "hours", "increase"), {"Wear limit": 10}, 6.59998, 5482.75),
        (
            "cylinder-liners.csv",
            ("ID", "Timepoints", "Measurements"),
            {"Wear limit": 4, "Run-in ends at": 0},
            2.55275,
            5.44101,
        ),
    ],
)
def test_measured_data(public_data, arrive, tmp_path, file, columns, settings, shape, scale):
    """The expected fits are from independent SciPy scripts."""
    user = arrive()
    user.go("Data")
    user.upload(public_data / file)
    user.unfold("How to read the file")
    for role, name in zip(("Hole", "Time", "Wear"), columns, strict=True):
        user.choose(f"{role} column", name)
    user.press("Read again")
    for label, value in settings.items():
        user.enter(label, value)
    user.go("Report")
    user.sees("of this specimen's surface")
    saved = json.loads(user.download("Saved study", tmp_path).read_bytes())
    assert saved["specimens"][0]["weibull"] == approx({"shape": shape, "scale": scale}, rel=1e-5)
    assert saved["statement"] in first_page(user.download("PDF report", tmp_path))
