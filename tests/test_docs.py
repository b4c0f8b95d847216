"""The manual's examples run, its quoted answers are true, and its links and flags exist."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import typer

from lifetest.cli import app
from tests.commands import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.M | re.S)


def text(page):
    return page.read_text(encoding="utf-8")


WITH_EXAMPLES = [page for page in PAGES if re.search("```(sh\nlifetest|python)", text(page))]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    """A text block that follows a block of commands quotes their output."""
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    printed, end = "", 0
    for block in BLOCK.finditer(text(page)):
        language, code = block.groups()
        if language == "python":
            exec(code, {})
        elif language == "sh":
            lines = [line for line in code.splitlines() if line.startswith("lifetest ")]
            done = [run(*shlex.split(line)[1:]) for line in lines]
            assert [one.stderr for one in done if one.exit_code] == []
            printed, end = "".join(one.stdout for one in done), block.end()
        elif language == "text" and block.start() == end + 2:
            assert [line for line in code.splitlines() if line not in printed] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", text(page)):
        target = page.parent / file if file else page
        assert target.is_file()
        if anchor:
            assert f"# {anchor.replace('-', ' ')}\n" in text(target).lower()


def test_every_flag_is_documented():
    manual = text(ROOT / "docs" / "reference.md") + text(ROOT / "docs" / "simulator.md")
    for command in typer.main.get_command(app).commands.values():
        for option in command.params:
            flags = [flag for flag in option.opts + option.secondary_opts if flag.startswith("--")]
            assert not flags or any(re.search(rf"{flag}[ `]", manual) for flag in flags), flags
