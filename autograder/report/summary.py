"""The class report: results are counted one at a time, so a large class takes little memory."""

import statistics
from collections import Counter
from dataclasses import dataclass, field

from autograder.copies.pairs import Pair
from autograder.gradebook.marks import Marks
from autograder.gradebook.standing import AWAITING, GRADED, Standing
from autograder.report.feedback import Entry, entries
from autograder.report.pages import render
from autograder.results import Result

BANDS = 10  # bars in the distribution of scores


@dataclass
class Row:
    """One student's line. `page` is the address of their feedback, if they have any."""

    student: str
    name: str
    standing: Standing
    page: str = ""
    flags: list[str] = field(default_factory=list)
    repairs: list[str] = field(default_factory=list)
    automatic: float = 0.0


@dataclass
class Tally:
    """How the class did on one exercise."""

    name: str
    max_points: float
    by_hand: bool
    outcomes: Counter[str] = field(default_factory=Counter)
    earned: float = 0.0

    @property
    def marked(self) -> int:
        return self.outcomes.total() - self.outcomes["waiting"]

    @property
    def share(self) -> float:
        """The mean share of the points among those who have a mark."""
        return self.earned / (self.marked * self.max_points or 1)


@dataclass
class Mistake:
    """The students who failed one exercise in one way, and the shortest input that shows it."""

    exercise: str
    text: str
    diagnosed: bool
    rows: list[Row] = field(default_factory=list)
    input: str = ""


@dataclass
class Summary:
    """One assignment."""

    lesson: str
    max_points: float
    rows: list[Row] = field(default_factory=list)
    tallies: dict[str, Tally] = field(default_factory=dict)
    mistakes: dict[tuple[str, str], Mistake] = field(default_factory=dict)
    unconfined: int = 0
    pairs: list[Pair] = field(default_factory=list)  # of students whose work is alike

    def add(self, row: Row, result: Result | None, marks: Marks | None) -> None:
        """Count a student in. Work that has no valid grade counts towards no figure."""
        self.rows.append(row)
        if result is None:
            return
        row.flags, row.repairs = list(result.flags), result.repairs
        if marks and marks.flagged and not row.flags and not result.attention:
            row.flags.append("flagged in Formgrader")
        if row.standing.so_far is None:
            return
        if not result.confined:
            self.unconfined += 1
        if all(exercise.unanswered for exercise in result.exercises) and not row.standing.so_far:
            row.flags.append("No exercise is answered. Was the notebook saved before it was sent?")
        for entry in entries(result, marks):
            name, mark = entry.exercise.name, entry.mark
            tally = self.tallies.setdefault(name, Tally(name, mark.max_points, mark.by_hand))
            tally.outcomes[entry.outcome] += 1
            tally.earned += min(mark.points or 0.0, mark.max_points)
            row.automatic += 0.0 if mark.by_hand else mark.points or 0.0
            if entry.outcome in ("part", "zero") and not mark.by_hand:
                self._add_mistake(row, entry)

    def _add_mistake(self, row: Row, entry: Entry) -> None:
        exercise = entry.exercise
        text = exercise.likely or entry.headline.removeprefix(f"{exercise.name} ").rstrip(".")
        if text:
            new = Mistake(exercise.name, text, bool(exercise.likely))
            mistake = self.mistakes.setdefault((exercise.name, text), new)
            mistake.rows.append(row)
            mistake.input = min(filter(None, [mistake.input, exercise.input]), key=len, default="")

    def having(self, *statuses: str) -> list[Row]:
        """The students with one of these statuses."""
        return [row for row in self.rows if row.standing.status in statuses]

    @property
    def scored(self) -> list[Row]:
        return self.having(GRADED, AWAITING)

    @property
    def out_of(self) -> float:
        """The top of `scores`."""
        automatic = sum(tally.max_points for tally in self.tallies.values() if not tally.by_hand)
        return automatic if self.having(AWAITING) else self.max_points

    @property
    def scores(self) -> list[float]:
        """Final scores or, until all marking is done, the automatic points."""
        if self.having(AWAITING):
            return [row.automatic for row in self.scored]
        return [row.standing.score or 0.0 for row in self.scored]

    @property
    def median(self) -> float:
        return statistics.median(self.scores)

    @property
    def bands(self) -> list[int]:
        """How many scores fall in each tenth of the range. The last includes full marks."""
        top = self.out_of or 1
        counts = Counter(min(int(BANDS * s / top + 1e-9), BANDS - 1) for s in self.scores)
        return [counts[band] for band in range(BANDS)]

    @property
    def hardest(self) -> list[Tally]:
        """The exercises, lowest mean first. Those that are still being marked come last."""
        return sorted(self.tallies.values(), key=lambda t: (t.outcomes["waiting"] > 0, t.share))

    @property
    def commonest(self) -> list[Mistake]:
        """Those that a check could name come first: they say what to teach."""
        return sorted(self.mistakes.values(), key=lambda m: (not m.diagnosed, -len(m.rows)))


def report_page(course_id: str, summaries: list[Summary]) -> str:
    """A whole offline HTML page, for the TA alone."""
    return render("report.html", course_id=course_id, summaries=summaries)
