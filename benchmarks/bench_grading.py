"""`huffkit-ta grade` beside stock nbgrader, on synthetic submissions of one lesson.

Each figure is for whole commands, from their start to their end, with feedback.
"""

import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from nbgrader.api import Gradebook

from autograder.course.folder import init_course
from autograder.demo.students import synthetic_submissions
from benchmarks.measure import report, target

LESSON = "03_huffman"
FEW, MANY = 20, 200
OURS = [["-c", "from autograder.cli import main; main()", "grade", "."]]
STOCK = [["-m", "nbgrader", step, LESSON] for step in ("autograde", "generate_feedback")]


@dataclass
class Run:
    count: int
    seconds: float
    cpu: float
    megabytes: float
    scores: dict[tuple[str, str], float | None]

    def row(self, label: str) -> list[object]:
        times = (f"{t:.2f}" for t in (self.seconds, self.seconds / self.count, self.cpu))
        return [label, self.count, *times, f"{self.megabytes:.0f}"]


def _megabytes(process: psutil.Process) -> float:
    """The memory of a process and its descendants. On Linux, shared pages count once."""
    total = 0
    with suppress(psutil.Error):
        for member in (process, *process.children(recursive=True)):
            with suppress(psutil.Error):
                total += member.memory_full_info().pss if psutil.LINUX else member.memory_info().rss
    return total / 1e6


def _children_cpu() -> float:
    return os.times().children_user + os.times().children_system


def _run(course: Path, commands: list[list[str]], count: int) -> Run:
    peak, start, cpu = 0.0, time.perf_counter(), _children_cpu()
    for command in commands:
        with (course / "log.txt").open("wb") as log:
            process = psutil.Popen([sys.executable, *command], cwd=course, stdout=log, stderr=log)
            while True:
                try:
                    status = process.wait(0.5)
                    break
                except psutil.TimeoutExpired:
                    peak = max(peak, _megabytes(process))
        if status:
            raise RuntimeError((course / "log.txt").read_text(encoding="utf-8"))
    seconds, cpu = time.perf_counter() - start, _children_cpu() - cpu
    if (pages := len(list(course.glob(f"feedback/*/{LESSON}/*.html")))) != count:
        raise RuntimeError(f"{pages} feedback pages for {count} submissions")
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as gradebook:
        notebooks = gradebook.notebook_submissions(LESSON, LESSON)
        scores = {(n.student.id, g.name): g.auto_score for n in notebooks for g in n.grades}
    return Run(count, seconds, cpu, peak, scores)


def main(many: int = MANY) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        stock, few, large = (Path(scratch, name) for name in ("stock", "few", "large"))
        init_course(stock, [LESSON])
        synthetic_submissions(stock, LESSON, FEW, damaged=False)
        for course in (few, large):
            shutil.copytree(stock, course)
        synthetic_submissions(large, LESSON, many, damaged=False)
        theirs, ours, scaled = (
            _run(stock, STOCK, FEW),
            _run(few, OURS, FEW),
            _run(large, OURS, many),
        )
    report(
        f"Grading {LESSON}, with feedback",
        [
            "Grader",
            "Submissions",
            "Wall time (s)",
            "Per notebook (s)",
            "CPU (s)",
            "Peak memory (MB)",
        ],
        [
            theirs.row("nbgrader autograde, generate_feedback"),
            ours.row("huffkit-ta grade"),
            scaled.row("huffkit-ta grade"),
        ],
    )
    share = ours.seconds / theirs.seconds
    print(f"\nhuffkit-ta grade takes {share:.3f} of stock nbgrader's time.")
    print(target("The same scores", ours.scores == theirs.scores))
    print(target("At most a fifth of the time", share <= 0.2))
    print(target("At least 8 times as fast", share <= 1 / 8))
    print(target("At most a tenth of the time", share <= 0.1))
    flat = scaled.seconds / many <= 1.1 * ours.seconds / FEW
    print(target(f"Time per notebook grows by at most 10% at {many}", flat))
    flat = scaled.megabytes <= 1.25 * ours.megabytes
    print(target(f"Peak memory grows by at most 25% at {many}", flat))
