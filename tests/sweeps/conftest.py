"""Long runs over every lesson, which `make sweep` starts and `make test` leaves out."""

import pytest

from tests.transfer.desk import ta
from tools.site import plain_host


@pytest.fixture(scope="session")
def public_site(tmp_path_factory):
    """The address of the public site."""
    folder = tmp_path_factory.mktemp("www")
    ta("site", folder / "greedy")
    with plain_host(folder) as host:
        yield f"{host.url}/greedy"
