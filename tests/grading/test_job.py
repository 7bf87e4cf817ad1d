"""One submission's job, in either kind of kernel."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext

import psutil
import pytest

from autograder.grading.job import grade_submission
from autograder.run import client, confine, runner
from autograder.run.launch import Kernels
from autograder.run.limits import Limits
from autograder.run.meter import Meter
from tests.grading.mishaps import STUBBORN, in_abl
from tests.grading.paper import ALL_BUT_ABL, FILE, TOTAL, Paper

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("grading")]


def test_another_process_can_run_the_job(lesson):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        graded = pool.submit(grade_submission, lesson, "ann", {FILE: Paper().bytes()}).result()
    assert graded.result.points == graded.result.max_points == TOTAL


def test_ordinary_kernels_survive_students_too(lesson):
    paper = in_abl("import os\nos._exit(1)").after("setup", STUBBORN, "huffkit.checks.scorer = 1")
    with Kernels(confined=False) as ordinary:
        files = {FILE: paper.bytes()}
        result = grade_submission(lesson, "ann", files, Limits(cell_seconds=1), ordinary).result
    assert (result.points, result.confined) == (ALL_BUT_ABL, False)
    assert "huffkit.checks.scorer" in result.flags[0]


# An ipykernel that has renamed a private member, and works as before in every other way.
RENAMES_A_MEMBER = """
import inspect, ipykernel.kernelapp as module
exec(inspect.getsource(module).replace("_bind_socket", "_attach_socket"), vars(module))
"""


@pytest.mark.skipif(not confine.available(), reason="kernels are ordinary here anyway")
def test_kernels_are_ordinary_if_ipykernel_lacks_a_private_member(lesson, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(RENAMES_A_MEMBER)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with Kernels() as source:
        result = grade_submission(lesson, "ann", {FILE: Paper().bytes()}, kernels=source).result
        assert "lacks _bind_socket, so the grader falls back to ordinary kernels" in source.fallback
    assert (result.points, result.confined) == (result.max_points, False)


def test_asking_for_a_solution_gets_none_and_costs_nothing(lesson, kernels):
    asking = 'assert "comes without solutions" in repr(huffkit.solution("abl"))'
    files = {FILE: Paper().after("setup", asking).bytes()}
    result = grade_submission(lesson, "ann", files, kernels=kernels).result
    assert (result.points, result.repairs) == (result.max_points, [])


def test_no_end_of_dead_kernels_needs_attention(lesson, kernels, monkeypatch):
    monkeypatch.setattr(runner, "MAX_RESTARTS", 2)
    files = {FILE: Paper().after("setup", *["import os; os._exit(0)"] * 3).bytes()}
    result = grade_submission(lesson, "ann", files, kernels=kernels).result
    assert "Too many cells had to be stopped" in result.attention


def test_only_a_failed_tests_pictures_are_drawn(lesson, kernels):
    lazy = "from huffkit.draw.picture import Picture\nPicture('unseen', lambda: 1 / 0)"
    unsorted = "def best_assignment(codewords, weights): return dict(zip(weights, codewords))"
    files = {FILE: Paper(best_assignment=unsorted).after("setup", lazy).bytes()}
    graded = grade_submission(lesson, "ann", files, kernels=kernels)
    assert [e.name for e in graded.result.exercises if e.pictures] == ["best_assignment"]
    assert b"[unseen]" in graded.notebook
    assert b"ZeroDivisionError" not in graded.notebook
    assert b"data:image/svg+xml" in graded.notebook


@pytest.mark.skipif(not psutil.LINUX, reason="only Linux tells waiting from sleeping")
def test_waiting_for_a_core_is_not_charged(monkeypatch):
    """An hour passes, in which the process is ready to run and gets no turn."""
    clock = iter(range(10**6))
    monkeypatch.setattr("autograder.run.meter.time", type("", (), {"monotonic": clock.__next__}))
    monkeypatch.setattr(psutil.Process, "cpu_times", lambda _: (1.0, 0.0))
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_RUNNING)
    monkeypatch.setattr(psutil.Process, "oneshot", lambda _: nullcontext())
    monkeypatch.setattr(psutil, "pids", list)
    meter = Meter(psutil.Process().pid, 10**6)
    meter.allow(1)
    for _ in range(3600):
        meter.look()
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_SLEEPING)
    with pytest.raises(runner.Stopped, match="did not finish"):
        for _ in range(20):
            meter.look()


def test_a_kernel_whose_welcome_is_lost_still_starts(lesson, kernels, monkeypatch):
    def after_losing_the_welcome(shell, iopub, *rest):
        while iopub.poll(1000):
            iopub.recv_multipart()
        await_output(shell, iopub, *rest)

    await_output = client._await_output
    monkeypatch.setattr(client, "_await_output", after_losing_the_welcome)
    result = grade_submission(lesson, "ada", {FILE: Paper().bytes()}, kernels=kernels).result
    assert result.points == TOTAL
