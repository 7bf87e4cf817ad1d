"""Clues in the student's own lines."""

import ast
from collections.abc import Sequence

from huffkit.checks import crashes
from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.guard import Line
from huffkit.checks.traps import Watcher
from huffkit.checks.traps.source import function_of, set_in, within
from huffkit.checks.trials import SMALL, Bench, Trial, failed, ordinary, spread


class Trace:
    """The student's lines, as they ran on the input that is shown."""

    def __init__(self, bench: Bench, shown: Trial) -> None:
        self.bench, self.shown, watcher = bench, shown, Watcher()
        self.frame = self.result = None
        if not bench.halted and shown.size <= SMALL and not isinstance(shown.wrong, Runaway):
            with bench.call.watched(watcher):
                self.result = bench.run(shown).result
            self.frame = bench.call.frame
        self.lines = list(dict.fromkeys(watcher.lines))  # in the order in which they first ran
        self.trap = next(watcher.traps(), None)

    def trap_clue(self) -> str:
        """The line that falls into a known trap, or ""."""
        return f"look at {crashes.located(*self.trap[0])}\n({self.trap[1]})" if self.trap else ""

    def telling_line(self, trials: Sequence[Trial]) -> str:
        """A line that only failing inputs run, or ""."""
        if isinstance(self.shown.wrong, Crashed):
            return ""
        small = [trial for trial in ordinary(trials) if trial.size <= SMALL]
        wrong = spread([trial for trial in failed(small) if trial.kind == self.shown.kind], 8)
        right = spread([trial for trial in small if not trial.wrong], 16)
        suspects = self.lines if len(wrong) >= 3 and len(right) >= 5 else []
        for trial in (*right, *wrong):
            if suspects:
                lines = self._lines_run(trial)
                suspects = [line for line in suspects if (line in lines) == bool(trial.wrong)]
        if not suspects:
            return ""
        return (
            f"look at {crashes.located(*suspects[0])}\n"
            f"(of {len(wrong) + len(right)} inputs that were traced, "
            f"the {len(wrong)} that fail all run this line, and the others never do)"
        )

    def _lines_run(self, trial: Trial) -> set[Line]:
        ran: set[Line] = set()
        with self.bench.call.watched(lambda frame: ran.add((frame.f_code, frame.f_lineno))):
            self.bench.run(trial)
        return ran

    def add_ending(self, wrong: Wrong) -> None:
        """Show the variables at the end, but for the arguments, the result and loops' own."""
        if self.frame is None or wrong.where:
            return
        code, function = self.frame.f_code, function_of(self.frame.f_code)
        loops = within(function, ast.For) if function else []
        noise = [
            *self.bench.call.names(self.shown.case),
            *(name for loop in loops for name in set_in(loop.target)),
            *(name for name, x in self.frame.f_locals.items() if x is self.result),
        ]
        if values := crashes.values_on(self.frame, None, leave_out=noise):
            wrong.where = "it returns from " + crashes.located(code, self.frame.f_lineno)
            wrong.values = values
