"""Ending the grader halfway, as a TA or a failing machine would."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from autograder.grading.batch import grade_course
from autograder.results import result_path
from tests.grading.paper import ALL_BUT_ABL, LESSON, TOTAL, WRONG_ABL, Paper, auto_scores, hand_in

pytestmark = [
    pytest.mark.slow,
    pytest.mark.xdist_group("grading"),
    pytest.mark.skipif(sys.platform != "linux", reason="it sends POSIX signals"),
]
# Starts a child, and waits for as long as the test lets it.
WAITS = """\
import os, subprocess, time
if "SLOW" in os.environ.get("LC_CTYPE", ""):
    subprocess.Popen(["sleep", "600"] if {confined} else ["true"])
    open("waiting", "w").close()
    time.sleep(600)"""


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.05)
    pytest.fail("it never happened")


def alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.parametrize(
    ("ending", "confined"),
    [(signal.SIGINT, True), (getattr(signal, "SIGKILL", 9), True), (9, False)],
    ids=["ctrl-c", "kill-9", "kill-9-unconfined"],
)
def test_a_rerun_finishes_and_nothing_is_left(course, kernels, ending, confined):
    hand_in(course, "ann", Paper(abl=WRONG_ABL))
    hand_in(
        course, "bob", Paper().after("abl", WAITS.format(confined=confined and kernels.confined))
    )
    start = (
        "import signal; signal.signal(2, signal.default_int_handler); import autograder.cli as c"
    )
    flags = ["--jobs", "1", *["--unconfined"] * (not confined)]
    with tempfile.TemporaryDirectory() as scratch:
        grader = subprocess.Popen(
            [sys.executable, "-c", f"{start}; c.main()", "grade", course, *flags],
            env=os.environ | {"TMPDIR": scratch, "LC_CTYPE": "SLOW", "LC_ALL": "C.UTF-8"},
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        try:
            until(result_path(course, "ann", LESSON).exists)
            until(lambda: any("waiting" in files for _, _, files in os.walk(scratch)))
            family = psutil.Process(grader.pid).children(recursive=True)
            os.killpg(grader.pid, ending)
            said = grader.communicate()[1]
        finally:
            grader.kill()
        assert family
        until(lambda: not any(map(alive, family)))
        assert not confined or not any(Path(scratch).iterdir())
    assert ("Kernels are unconfined" in said) == (not confined or not kernels.confined)
    if ending == signal.SIGINT:
        assert (grader.returncode, "Traceback" in said) == (130, False)
        assert "run the command again" in said
    batch = grade_course(course, kernels=kernels)
    assert not confined or batch.unchanged == [("ann", LESSON)]
    totals = {student: sum(found.values()) for student, found in auto_scores(course).items()}
    assert totals == {"ann": ALL_BUT_ABL, "bob": TOTAL}
