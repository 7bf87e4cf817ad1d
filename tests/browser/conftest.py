import pytest

from tools.browser import browser_page, chromium


@pytest.fixture
def page():
    if not chromium():
        pytest.skip("no browser: install Chromium, or name one in HUFFKIT_BROWSER")
    with browser_page() as page:
        yield page
