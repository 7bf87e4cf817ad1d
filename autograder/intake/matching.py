"""Telling which of a student's cells is which cell of the lesson."""

from bisect import bisect_left
from collections.abc import Sequence

from autograder.intake import python
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.reading import Cell


def _key(text: str) -> str:
    return " ".join(text.split())


def claims(lesson: Lesson, cells: Sequence[Cell]) -> list[int | None]:
    """For each cell, the place in the lesson that it came from, or None for the student's own.

    Its text is the best evidence, then its grade id, then its cell id, then its first line.
    Several cells can claim one place.
    """
    slots = lesson.slots
    by_text: dict[str, list[int]] = {}
    for place, slot in enumerate(slots):
        for text in {_key(text) for text in slot.handed_out}:
            by_text.setdefault(text, []).append(place)
    by_name = {slot.name: place for place, slot in enumerate(slots) if slot.name}
    by_id = {slot.cell.id: place for place, slot in enumerate(slots) if slot.cell.id}
    by_start = {
        _start(slot.handed_out[0]): place for place, slot in enumerate(slots) if _has_start(slot)
    }
    found: list[int | None] = []
    last = -1
    for cell in cells:
        claim = by_name.get(cell.grade_id, by_id.get(cell.id))
        same = by_text.get(_key(cell.source), [])
        if same and claim not in same and (claim is None or not slots[claim].is_answer):
            claim = next((place for place in same if place > last), same[-1])
        if claim is None and (start := by_start.get(_start(cell.source))) is not None:
            claim = start if slots[start].cell.kind == cell.kind else None
        found.append(claim)
        last = last if claim is None else claim
    return found


def _start(text: str) -> str:
    return _key(text.lstrip().partition("\n")[0])


def _has_start(slot: Slot) -> bool:
    """Whether a cell that opens like this one can be taken for it."""
    if slot.cell.kind == "code":
        return slot.is_test and bool(python.CHECK_CALL.match(slot.handed_out[0]))
    return not slot.is_answer and len(_start(slot.handed_out[0])) > 20


def in_order(places: dict[int, int]) -> set[int]:
    """Of cells and their places, the most cells that stand in the lesson's order.

    >>> sorted(in_order({0: 0, 1: 7, 2: 1, 3: 2}))
    [0, 2, 3]
    """
    ends: list[int] = []  # ends[k] is the cell that best ends a rising run of k + 1
    before: dict[int, int | None] = {}
    for index in sorted(places):
        length = bisect_left(ends, places[index], key=places.__getitem__)
        before[index] = ends[length - 1] if length else None
        ends[length : length + 1] = [index]
    kept, link = set(), ends[-1] if ends else None
    while link is not None:
        kept.add(link)
        link = before[link]
    return kept
