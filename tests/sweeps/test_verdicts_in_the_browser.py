import json
from pathlib import Path

import pytest

from tests.browser.visiting import needs_node_and_a_browser, visitor
from tests.lessons.chosen import LESSONS
from tests.sweeps.verdicts import NEEDS_A_LIBRARY, verdicts
from tools.site import open_live, python

pytestmark = needs_node_and_a_browser

ROOT = Path(__file__).parents[2]
COPY_IN = """
import json, pathlib, sys
for name, text in {files!r}.items():
    path = pathlib.Path("/tmp", name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
sys.path.append("/tmp")
from tests.sweeps.verdicts import verdicts
"""


@pytest.fixture(scope="module")
def page(public_site):
    paths = [ROOT / "tests/sweeps/verdicts.py", *ROOT.glob("tests/samples/**/*.py")]
    files = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in paths}
    with visitor() as page:
        open_live(page, public_site, "start")
        assert python(page, COPY_IN.format(files=files)) == ""
        yield page


@pytest.mark.parametrize("lesson", LESSONS)
def test_the_samples_get_the_same_verdicts_as_natively(page, lesson):
    said = python(page, f"print(json.dumps(verdicts({lesson!r})))")
    assert said.startswith("{"), said
    there, here = json.loads(said), verdicts(lesson)
    compared = [sample for sample in here if there[sample] != NEEDS_A_LIBRARY]
    print(f"{lesson}: {len(compared)} of {len(here)} samples compared")
    assert len(compared) > 0.85 * len(here)
    assert {s: (there[s], here[s]) for s in compared if there[s] != here[s]} == {}
