import tarfile
from pathlib import Path

import pytest


@pytest.fixture
def version1(tmp_path):
    """What 0d2434e wrote: a graded and marked course of synthetic work, its export, a .huf file."""
    with tarfile.open(Path(__file__).with_name("version1.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path
