"""A lesson as the course's source/ has it, in plain values that can be sent to another machine."""

from dataclasses import dataclass, field
from functools import cached_property

from autograder.intake import python
from autograder.intake.reading import Cell

CHECK_SUFFIX = "_check"


@dataclass
class Slot:
    """One cell of the lesson. `cell` has the hidden tests and no solution."""

    cell: Cell
    handed_out: tuple[str, ...]  # the text that students get now, then any that they got earlier
    model: tuple[str, ...] = ()  # digests of the statements of its model answer

    @property
    def name(self) -> str:
        """Its grade id, or nothing for prose and demonstrations."""
        return self.cell.grade_id

    @property
    def is_answer(self) -> bool:
        """Whether the student fills it in."""
        return bool(self.cell.nbgrader.get("solution"))

    @property
    def is_graded(self) -> bool:
        """Whether it carries points."""
        return bool(self.cell.nbgrader.get("grade") or self.cell.nbgrader.get("task"))

    @property
    def is_test(self) -> bool:
        """Whether running it decides its points."""
        runs = self.cell.kind == "code" and not self.is_answer
        return runs and bool(self.cell.nbgrader.get("grade"))

    @property
    def points(self) -> float:
        """The most that it earns."""
        return float(self.cell.nbgrader.get("points", 0))

    @cached_property
    def defines(self) -> list[str]:
        """The names that an answer in code has to define."""
        if not self.is_answer or self.cell.kind != "code":
            return []
        names = python.bindings(self.cell.source)
        blanks = [name for name, node in names.items() if python.is_blank(node)]
        return [self.name] if self.name in names else blanks or [self.name]

    def is_model(self, source: str) -> bool:
        """Whether the code has no statement but those of the teacher's own answer."""
        return set(python.digests(source)) <= set(self.model)

    def is_unchanged(self, source: str) -> bool:
        """Whether this is the text as it was handed out, but for layout and comments."""
        if source in self.handed_out:
            return True
        if self.cell.kind == "code":
            return python.meaning(source) in map(python.meaning, self.handed_out)
        return source.split() in (text.split() for text in self.handed_out)


@dataclass
class Lesson:
    """`files` are those beside the notebook in source/."""

    name: str
    slots: list[Slot]
    metadata: dict[str, object] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    editions: list[list[Cell]] = field(default_factory=list)  # as released: now, then earlier

    def answer_for(self, test: int) -> int | None:
        """The place of the answer that a test judges: the one of its name, or the nearest above."""
        answers = {slot.name: place for place, slot in enumerate(self.slots) if slot.is_answer}
        above = [p for p in answers.values() if p < test and self.slots[p].cell.kind == "code"]
        name = self.slots[test].name.removesuffix(CHECK_SUFFIX)
        return answers.get(name, max(above, default=None))

    def exercise_name(self, place: int) -> str:
        """What to call a graded cell."""
        name = self.slots[place].name
        short = name.removesuffix(CHECK_SUFFIX)
        return short if any(s.is_answer and s.name == short for s in self.slots) else name
