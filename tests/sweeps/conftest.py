"""Long runs over every lesson, which `make sweep` starts and `make test` leaves out."""

import os
from pathlib import Path

import pytest

from tests.transfer.desk import ta
from tools.site import plain_host


@pytest.fixture(scope="session")
def public_site(tmp_path_factory):
    """The address of the public site: a new one, or the one already built in the folder SITE."""
    site = Path(os.environ.get("SITE") or tmp_path_factory.mktemp("www") / "greedy").resolve()
    if not site.exists():
        ta("site", site)
    with plain_host(site.parent) as host:
        yield f"{host.url}/{site.name}"
