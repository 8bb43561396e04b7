import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.browser.triangle import TrianglePage
from tests.server import serving


@pytest.fixture(scope="package")
def address():
    with serving("--workers", "2") as (_, served):
        yield served


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser, address):
    """Opens the page. A script error, a CSP violation or broken LaTeX fails the test."""
    pages = []

    def open_page(query="", size=(1366, 768), at=address, **options):
        context = browser.new_context(
            viewport={"width": size[0], "height": size[1]},
            permissions=["clipboard-read", "clipboard-write"],
            **options,
        )
        pages.append(TrianglePage(context.new_page(), at, query))
        return pages[-1]

    yield open_page
    faults = [fault for page in pages for fault in page.close()]
    assert faults == []
