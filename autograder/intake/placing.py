"""Finding a student's work in their notebook, and its place in a pristine copy of the lesson."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

from autograder.intake import python
from autograder.intake.editions import Earlier
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.matching import claims, in_order
from autograder.intake.prose import joined
from autograder.intake.reading import Cell, Notebook
from autograder.intake.restoring import has_metadata, restorations
from autograder.intake.statements import Statement, statements

MAX_LOWER_VERSIONS = 3


@dataclass
class Work:
    """A student's part of a notebook. Keys are places in the lesson."""

    answers: dict[int, Cell] = field(default_factory=dict)  # only those that were changed
    own: dict[int, list[Cell]] = field(default_factory=dict)  # cells to come before that place
    retries: dict[int, list[str]] = field(default_factory=dict)  # run if the answer falls short
    repairs: list[str] = field(default_factory=list)
    recognised: bool = False  # whether any exercise of this lesson is in the notebook
    file: str = ""
    notebook: Notebook = field(default_factory=lambda: Notebook([], []))
    claims: list[int | None] = field(default_factory=list)  # the place of each of its cells
    earlier: Earlier | None = None  # how its edition differs, if that is not the current one
    copies: list["Work"] = field(default_factory=list)  # the others, which were not graded

    spares = property(lambda self: self.retries)  # its name in the first release

    def cells(self) -> list[Cell]:
        """All that the student wrote."""
        return [*self.answers.values(), *(cell for own in self.own.values() for cell in own)]

    def code(self) -> list[str]:
        """All that the student wrote to be run."""
        return [cell.source for cell in self.cells() if cell.kind == "code"]

    def statements(self) -> list[Statement]:
        """The same, statement by statement."""
        return [statement for source in self.code() for statement in statements(source)]


def find_work(lesson: Lesson, notebook: Notebook, earlier: Earlier | None = None) -> Work:
    """Sort the notebook's cells into answers, the student's own cells and the lesson's."""
    return _Sorter(lesson, notebook, earlier).sort()


carry = find_work  # its name in the first release


class _Sorter:
    def __init__(self, lesson: Lesson, notebook: Notebook, earlier: Earlier | None) -> None:
        self.lesson, self.slots, self.cells = lesson, lesson.slots, notebook.cells
        self.claims = claims(lesson, notebook.cells)
        self.work = Work(notebook=notebook, claims=self.claims, earlier=earlier)
        self.work.repairs += notebook.repairs
        self.say = self.work.repairs.append
        self.chosen: dict[int, int] = {}  # each answer's place, and the cell that holds it
        self.used: set[int] = set()  # the cells that became answers, and so leave their old place
        self.landmarks: dict[int, int] = {}  # the lesson's own cells that are still in order
        self.own = [self._own_part(cell, place) for cell, place in zip(self.cells, self.claims)]

    def _claiming(self, place: int) -> list[int]:
        return [index for index, claim in enumerate(self.claims) if claim == place]

    def _own_part(self, cell: Cell, place: int | None) -> Cell | None:
        """What the student wrote in a cell, if anything."""
        source = cell.source
        if place is not None:
            slot = self.slots[place]
            has_new_picture = bool(cell.attachments.keys() - slot.cell.attachments.keys())
            if not has_new_picture and not slot.is_answer:
                cell = replace(cell, attachments={})
            if not has_new_picture and slot.is_unchanged(source):
                return None
            if slot.is_answer and slot.cell.kind == "code":  # even if it was turned into Markdown
                return replace(cell, kind="code") if source.strip() else None
            if slot.cell.kind == cell.kind == "markdown":
                given = {line for text in slot.handed_out for line in text.split("\n") if line}
                source = "\n".join(line for line in source.split("\n") if line not in given).strip()
            elif slot.cell.kind == cell.kind and slot.name:
                source = python.added(slot.handed_out[0], source)
        return replace(cell, source=source) if source.strip() or cell.attachments else None

    def sort(self) -> Work:
        first = {
            place: i for i, place in reversed(list(enumerate(self.claims))) if place is not None
        }
        fixed = {i: place for place, i in first.items() if not self.slots[place].is_answer}
        self.landmarks = {index: fixed[index] for index in in_order(fixed)}
        for place, slot in enumerate(self.slots):
            if slot.is_answer and slot.cell.kind == "code":
                self._find_code(place, slot)
        # Any text can pass for a written answer, so finding one is no sign of this lesson.
        self.work.recognised = (
            bool(self.chosen)
            or any(self.slots[place].is_answer or self.slots[place].is_graded for place in first)
            or 2 * len(first) > len(self.slots)
        )
        for place, slot in enumerate(self.slots):
            if slot.is_answer and slot.cell.kind != "code":
                self._find_prose(place, slot)
        placed = {i: place for place, i in (first | self.chosen).items()}
        self._keep_own({index: placed[index] for index in in_order(placed)}, placed)
        never_had = self.work.earlier.added if self.work.earlier else []
        self.work.repairs += restorations(
            self.lesson, self.cells, self.claims, self.chosen, never_had
        )
        return self.work

    def _versions(self, slot: Slot, tagged: list[int]) -> tuple[list[int], bool]:
        """The cells that answer this exercise, and whether any other cell reuses its name."""
        blank = python.bindings(slot.cell.source)
        found, doubtful = [], []
        for index, cell in enumerate(self.own):
            if cell is None or not any(name in cell.source for name in slot.defines):
                continue
            bound = python.bindings(cell.source)
            for name in (n for n in slot.defines if n in bound and not python.is_blank(bound[n])):
                if python.imports_huffkit(bound[name]) and index not in tagged:
                    continue  # the library's version is there to play with, and is no answer
                # `abl = abl(code, weights)` in a scratch cell is no new version of the function.
                fits = python.is_function(bound[name]) or not python.is_function(blank.get(name))
                if cell.kind == "code" and (fits or index in tagged or bound[name] is None):
                    found.append(index)
                elif cell.kind == "code" or bound[name] is not None:
                    doubtful.append(index)
                break
        return found or doubtful[:1], bool(doubtful)

    def _find_code(self, place: int, slot: Slot) -> None:
        tagged = self._claiming(place)
        versions, reused = self._versions(slot, tagged)
        if not versions:
            versions = [index for index in tagged if self.own[index]][:1]
            if not versions:
                return
        # As in the student's own kernel, the last version above the check is the one it sees.
        start = next((index for index in versions if index in tagged), versions[0])
        tests = [p for p, s in enumerate(self.slots) if s.is_test and p > place][:1]
        end = next((i for i, p in enumerate(self.claims) if p in tests and i >= start), start)
        index = max(i for i in versions if start <= i <= end)
        source = self._source(index)
        self.chosen[place] = index
        self.work.answers[place] = replace(self.cells[index], kind="code", source=source)
        if not self._is_needed_earlier(index, place):
            self.used.add(index)
        others = {python.meaning(self._source(i)): i for i in versions}
        others.pop(python.meaning(source))
        lower = [self._source(i) for i in others.values() if i > index]
        self.work.retries[place] = lower[-MAX_LOWER_VERSIONS:]
        if reused:
            self.work.retries[place].append(source)
        if self.cells[index].kind != "code":
            self.say(f"The answer to {slot.name} was in a text cell, and was run as code.")
        if others:
            self.say(
                f"There are {len(others) + 1} different versions of {slot.name}. The last one "
                "above its check was graded, unless a lower one does better."
            )
        elif index not in tagged and (tagged or has_metadata(self.cells)):
            self.say(f"The answer to {slot.name} was found in another cell, and moved into place.")

    def _is_needed_earlier(self, index: int, place: int) -> bool:
        """Whether an answer stands above other exercises, in a cell that defines more than it."""
        above = any(p is not None and p < place for p in self.claims[index + 1 :])
        others = python.bindings(self._source(index)).keys() - self.slots[place].defines
        return above and bool(others) and self.cells[index].kind == "code"

    def _source(self, index: int) -> str:
        return cell.source if (cell := self.own[index]) else ""

    def _find_prose(self, place: int, slot: Slot) -> None:
        """A written answer is all the text in its cell, or else all between its neighbours."""
        indexes = [index for index in self._claiming(place) if self.own[index]]
        if not indexes:
            start = max((i for i, p in self.landmarks.items() if p < place), default=0)
            end = min((i for i, p in self.landmarks.items() if p > place), default=len(self.cells))
            indexes = [index for index in range(start, end) if self._is_loose_prose(index)]
            if indexes and (self._claiming(place) or has_metadata(self.cells)):
                self.say(f"The answer to {slot.name} was found beside its cell, and moved into it.")
        if parts := [cell for index in indexes if (cell := self.own[index])]:
            self.work.answers[place] = joined(parts)
            self.chosen[place] = indexes[-1]
            self.used.update(indexes)

    def _is_loose_prose(self, index: int) -> bool:
        cell, claim = self.own[index], self.claims[index]
        if cell is None or index in self.used:
            return False
        if claim is not None and self.slots[claim].is_answer:
            return False
        tree = python.parse(cell.source) if cell.kind == "code" else None
        return tree is None or not tree.body

    def _keep_own(self, anchors: dict[int, int], placed: dict[int, int]) -> None:
        """Keep each of the student's own cells behind the cell of the lesson that it followed."""
        own: dict[int, list[Cell]] = defaultdict(list)
        before = 0
        for index, cell in enumerate(self.own):
            if index in anchors:
                # What was typed into an answer's or a check's own cell has to come before it.
                slot = self.slots[anchors[index]]
                before = anchors[index] if slot.is_test or slot.is_answer else anchors[index] + 1
            if cell and index not in self.used:
                own[self._before_answer(cell, before)].append(replace(cell))
            if index in anchors:
                before = anchors[index] + 1
        self.work.own = dict(own)
        strays = [self.slots[place] for index, place in placed.items() if index not in anchors]
        moved = [
            s.name for s in strays if s.name and not any(s.name in r for r in self.work.repairs)
        ]
        if moved and not self.work.earlier:
            self.say(f"Moved cells were put back in order: {', '.join(dict.fromkeys(moved))}.")

    def _before_answer(self, cell: Cell, before: int) -> int:
        """A blank left under the finished answer must not wipe it out, so it goes above."""
        bound = python.bindings(cell.source) if cell.kind == "code" else {}
        blanks = {name for name, node in bound.items() if python.is_blank(node)}
        return min(
            [before, *(p for p in self.chosen if blanks.intersection(self.slots[p].defines))]
        )
