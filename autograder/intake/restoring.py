"""Saying which of the lesson's own cells had to be put back as they were."""

from collections.abc import Collection, Sequence

from autograder.intake.lesson import Lesson, Slot
from autograder.intake.reading import Cell

_DELETED = "Deleted cells were restored"
_DUPLICATED = "Duplicated cells were counted once"
_EDITED = "Edited cells of the lesson were restored, with any added code kept"
_RETAGGED = "Changed tags, types or points were put back"


def has_metadata(cells: Sequence[Cell]) -> bool:
    """Whether the editor has left nbgrader's metadata in the notebook."""
    return any(cell.grade_id for cell in cells)


def restorations(
    lesson: Lesson,
    cells: Sequence[Cell],
    claims: Sequence[int | None],
    answered: Collection[int],
    never_had: Collection[str],
) -> list[str]:
    """A sentence for each kind of damage. `never_had` names the cells of later editions."""
    tagged = has_metadata(cells)
    damaged: dict[str, list[str]] = {_DELETED: [], _DUPLICATED: [], _EDITED: [], _RETAGGED: []}
    for place, slot in enumerate(lesson.slots):
        if not slot.name:
            continue
        copies = [cell for cell, claim in zip(cells, claims) if claim == place]
        if not copies and place not in answered and slot.name not in never_had:
            damaged[_DELETED].append(slot.name)
        if len(copies) > 1:
            damaged[_DUPLICATED].append(slot.name)
        if not slot.is_answer and not all(slot.is_unchanged(cell.source) for cell in copies):
            damaged[_EDITED].append(slot.name)
        if any(_is_retagged(cell, slot, tagged) for cell in copies):
            damaged[_RETAGGED].append(slot.name)
    said = [f"{what}: {', '.join(names)}." for what, names in damaged.items() if names]
    if not tagged:
        said.insert(
            0, "The cells had lost their nbgrader metadata, and were known by their content."
        )
    return said


def _is_retagged(cell: Cell, slot: Slot, tagged: bool) -> bool:
    roles = ("grade_id", "grade", "solution", "points")
    changed = any(cell.nbgrader.get(role) != slot.cell.nbgrader.get(role) for role in roles)
    skipped = "skip-execution" in cell.tags
    return skipped or cell.kind != slot.cell.kind or (tagged and changed)
