import pytest

from huffkit.checks.edition import Edition, in_edition


@pytest.fixture(autouse=True)
def default_edition():
    """A test that opens another edition leaves the default one to the next test."""
    with in_edition(Edition()):
        yield
