import os
import shutil

import pytest

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
TEX_ENGINES = ("pdflatex", "xelatex", "lualatex")


def pytest_runtest_setup(item):
    if item.get_closest_marker("tex") and not all(map(shutil.which, TEX_ENGINES)):
        pytest.skip("needs a TeX installation with " + ", ".join(TEX_ENGINES))
    if item.get_closest_marker("browser") and not CHROMIUM:
        pytest.skip("needs Chromium")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # Chromium's sandbox refuses root
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=not as_root)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    context = browser.new_context()
    yield context.new_page()
    context.close()
