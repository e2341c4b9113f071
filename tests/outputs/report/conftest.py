import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.helpers import CHROMIUM_FLAGS
from tests.outputs.report.page import settled


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=CHROMIUM_FLAGS)


@pytest.fixture
def opened(browser, cli, tmp_path):
    """Opens a report offline. By the end, it must have logged and requested nothing."""
    noise, context = [], browser.new_context(offline=True, has_touch=True)

    def open_report(warehouse, *options, width=1280, fragment=""):
        assert cli("report", "--output", "page.html", *options, "--warehouse", warehouse).code == 0
        page, address = context.new_page(), (tmp_path / "page.html").as_uri()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("console", lambda message: noise.append(message.text))
        page.on("pageerror", lambda error: noise.append(str(error)))
        page.on("request", lambda asked: asked.url.startswith(address) or noise.append(asked.url))
        page.goto(address + fragment)
        return settled(page)

    yield open_report
    context.close()
    assert noise == []
