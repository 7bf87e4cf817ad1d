"""Cutting a lesson down to a teacher's selection, so that what is left still reads as a whole."""

import ast
import re
from collections.abc import Collection, Mapping
from copy import deepcopy
from dataclasses import dataclass

import jinja2
from nbformat import NotebookNode

from autograder.build.roles import is_prose, role_of

HEADING = re.compile(r"^(#{2,3}) .*", re.MULTILINE)
EXERCISE = re.compile(r"^### Exercise (?P<number>\d+): `(?P<name>\w+)`.*", re.MULTILINE)
MENTION = re.compile(r"\b[Ee]xercises?\s+\d+(?:\s+and\s+\d+)?")
FURTHER = "going further)"  # how a heading ends if it is off the core path

_JINJA = jinja2.Environment(undefined=jinja2.StrictUndefined)


@dataclass(frozen=True)
class Selection:
    """What a course leaves out or changes. By default, nothing."""

    left_out: frozenset[str] = frozenset()  # exercises
    core_only: frozenset[str] = frozenset()  # lessons that keep only their core path
    absent: frozenset[str] = frozenset()  # lessons
    personal: bool = False  # whether each student has their own numbers
    blind: frozenset[str] = frozenset()  # lessons whose paper checks give no verdict


WHOLE = Selection()


def select(
    cells: list[NotebookNode], words: Mapping[str, bool], left_out: Collection[str], core: bool
) -> list[NotebookNode]:
    """New cells, without these exercises and, with `core`, without the parts that go further.

    `words` holds the truth of each word that a condition in the source may use.
    """
    numbers = {int(m["number"]): m["name"] for cell in cells for m in _statements(cell)}
    gone = {name for name in numbers.values() if name in left_out}
    if core:
        gone |= {m["name"] for c in cells for m in _statements(c) if m[0].endswith(FURTHER)}
    truths = {**words, **dict.fromkeys([*left_out, *gone], False), "further": not core}
    kept = [_worded(cell, truths) for cell in cells if _holds(cell.metadata.get("when"), truths)]
    for name in gone:
        kept = _without_exercise(kept, name)
    if core:
        kept = _core_path(kept)
    _renumber(kept, numbers)
    # A reader of the book has no function of their own to hand to a widget.
    unwritten = set(numbers.values()) if words.get("book") else gone
    for cell in kept:
        if unwritten and cell.cell_type == "code" and not role_of(cell)[0]:
            cell.source = _without_arguments(cell.source, unwritten)
    return [cell for cell in kept if cell.source]


def _statements(cell: NotebookNode) -> list[re.Match[str]]:
    return list(EXERCISE.finditer(cell.source)) if is_prose(cell) else []


def _holds(condition: str | None, truths: Mapping[str, bool]) -> bool:
    return condition is None or bool(_render(f"{{% if {condition} %}}yes{{% endif %}}", truths))


def _worded(cell: NotebookNode, truths: Mapping[str, bool]) -> NotebookNode:
    cell = deepcopy(cell)
    if cell.cell_type == "markdown" and "{%" in cell.source:
        # A tag that has a line to itself takes that line with it.
        text = re.sub(r"(?m)^(\{%[^%]*%\})\n", r"\1", cell.source)
        cell.source = re.sub(r"\n{3,}", "\n\n", _render(text, truths)).strip()
    return cell


def _render(text: str, truths: Mapping[str, bool]) -> str:
    try:
        return _JINJA.from_string(text).render(truths)
    except jinja2.TemplateError as error:
        raise ValueError(f"a condition is wrong ({error}), in: {text:.80}") from None


def _without_exercise(cells: list[NotebookNode], name: str) -> list[NotebookNode]:
    """An exercise runs from its heading to the last cell that bears its name."""
    for first, cell in enumerate(cells):
        for heading in _statements(cell):
            if heading["name"] == name:
                cell.source = cell.source[: heading.start()].rstrip()
                last = max(i for i, other in enumerate(cells) if role_of(other)[1] == name)
                return cells[: first + 1] + cells[last + 1 :]
    return cells


def _core_path(cells: list[NotebookNode]) -> list[NotebookNode]:
    """A part that goes further runs from its heading to the next heading that is no smaller."""
    kept = []
    cut_level = 0  # that of the heading whose part is being cut, or 0 on the core path
    for cell in cells:
        if not is_prose(cell):
            if not cut_level:
                kept.append(cell)
            continue
        lines = []
        for line in cell.source.split("\n"):
            heading = HEADING.match(line)
            if heading and (not cut_level or len(heading[1]) <= cut_level):
                cut_level = len(heading[1]) if line.endswith(FURTHER) else 0
            if not cut_level:
                lines.append(line)
        cell.source = "\n".join(lines).strip()
        kept.append(cell)
    return kept


def _renumber(cells: list[NotebookNode], names: Mapping[int, str]) -> None:
    """Give headings, and mentions such as "exercise 4", the numbers that now apply."""
    order = [heading["name"] for cell in cells for heading in _statements(cell)]

    def new_number(old: re.Match[str]) -> str:
        if names.get(int(old[0])) not in order:
            raise ValueError(
                f"the lesson mentions exercise {old[0]}, which it doesn't have in this selection; "
                "put the mention in {% if NAME %} ... {% endif %}"
            )
        return str(order.index(names[int(old[0])]) + 1)

    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source = MENTION.sub(lambda m: re.sub(r"\d+", new_number, m[0]), cell.source)


def _without_arguments(code: str, names: Collection[str]) -> str:
    """The code with no keyword argument that hands a widget one of these answers.

    >>> _without_arguments("explore(1, yours=abl, other=entropy)", ["abl"])
    'explore(1, other=entropy)'
    """
    for node in ast.walk(ast.parse(code)):
        match node:
            case ast.keyword(arg=keyword, value=ast.Name(id=name)) if name in names:
                code = re.sub(rf",\s*{keyword}={name}\b|\b{keyword}={name}\b(,\s*)?", "", code)
    return code
