"""The demo course, and stock nbgrader's commands on it afterwards."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.course.stock import nbgrader
from tests.transfer.desk import rows, ta

LESSON = "03_huffman"


@pytest.mark.slow
def test_from_demo_to_released_feedback(tmp_path):
    course = tmp_path / "une démo"
    command = [Path(sys.executable).with_name("huffkit-ta"), "demo", course, "--students", "7"]
    done = subprocess.run([*command, "--assignment", LESSON], capture_output=True, text=True)
    assert f"report is {course / 'report.html'}" in done.stdout, done.stderr
    report = (course / "report.html").read_text(encoding="utf-8")
    for words in ("A synthetic class", "broken JSON", "Handed nothing in: 1", "huffman_code"):
        assert words in report

    pages = [path.read_text(encoding="utf-8") for path in course.glob("feedback/*/*/*.html")]
    assert len(pages) == 6
    assert any("The likely mistake" in page and "<img" in page for page in pages)
    for secret in ((course / "seed.txt").read_text().strip(), "scorer", "HIDDEN"):
        assert not any(secret in page for page in pages)

    ta("export", course, tmp_path / "out.csv")
    grades = rows(tmp_path / "out.csv")
    assert grades["synthetic_001"]["score"] == grades["synthetic_001"]["max_score"]
    assert grades["synthetic_006"]["status"] == "needs attention"
    assert grades["synthetic_007"]["status"] == "missing"

    nbgrader(course, "release_feedback", LESSON)
    assert len(list(course.glob("exchange/*/feedback/*.html"))) == 6

    handed_in = course / "submitted/synthetic_001" / LESSON / f"{LESSON}.ipynb"
    handed_in.write_bytes((course / "release" / LESSON / handed_in.name).read_bytes())
    ta("export", course, tmp_path / "out.csv")
    assert rows(tmp_path / "out.csv")["synthetic_001"]["status"] == "not graded yet"
