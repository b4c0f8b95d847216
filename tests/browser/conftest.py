import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.visitor import QUIET, Visitor
from tests.installed import serving


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if program is None:
        pytest.skip("there is no chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture(scope="module")
def address(browser):
    with serving() as port:
        yield f"http://127.0.0.1:{port}"


@pytest.fixture
def arrive(browser, address):
    """Call it for each new visitor. None of them may have asked anything of another host."""
    visitors = []

    def new():
        visitors.append(Visitor(browser, address))
        return visitors[-1]

    yield new
    for visitor in visitors:
        visitor.context.close()
        own = (address, "data:", f"blob:{address}")
        assert all(url.startswith(own) for url in visitor.requests)
