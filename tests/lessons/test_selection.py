"""Every lesson with any one exercise left out, with only one kept, and cut to its core path."""

import builtins
import re
import symtable

import pytest

from autograder.build.roles import is_prose
from autograder.build.selection import EXERCISE, Selection, select
from autograder.build.source import exercise_names, read_cells, role_of, source_notebook
from autograder.build.timing import points
from huffkit.widgets.explorer import Explorer
from tests.lessons.chosen import LESSONS
from tools.cells import run_cell

# A statement may rule out huffkit's own function of the same name as an absent exercise.
ALSO_A_LIBRARY_NAME = re.compile(r"huffkit's `\w+`(, `\w+`)*( or `\w+`)?")


def selections(lesson):
    names = frozenset(exercise_names(lesson))
    yield Selection(core_only=frozenset([lesson]))
    for name in sorted(names):
        yield Selection(left_out=frozenset([name]))
        yield Selection(left_out=names - {name})


def undefined_names(cells):
    """The names that a cell uses before any cell, itself included, has defined them."""
    known = set(vars(builtins))
    for cell in cells:
        table = symtable.symtable(cell.source, "cell", "exec")
        known |= {s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()}
        scopes = [table]
        for scope in scopes:
            scopes += scope.get_children()
            yield from {s.get_name() for s in scope.get_symbols() if s.is_global()} - known


@pytest.mark.parametrize("lesson", LESSONS)
def test_what_is_left_reads_as_a_whole(lesson):
    worth = {
        role_of(c)[1]: c.metadata["points"] for c in read_cells(lesson) if "points" in c.metadata
    }
    for selection in selections(lesson):
        cells = read_cells(lesson, selection)
        text = "\n\n".join(cell.source for cell in cells if is_prose(cell))
        kept = [role_of(cell)[1] for cell in cells if "points" in cell.metadata]
        if selection.left_out:
            assert kept == [name for name in worth if name not in selection.left_out]
        else:
            assert "going further" not in text
        headings = [(int(m["number"]), m["name"]) for m in EXERCISE.finditer(text)]
        assert headings == list(enumerate(kept, 1))
        assert points(cells) == sum(worth[name] for name in kept)
        assert re.search(rf"lesson takes about \*\*\d+ minutes\*\* \({points(cells):g} point", text)
        gone = set(worth) - set(kept)
        assert not gone & {role_of(cell)[1] for cell in cells}
        assert not gone & set(re.findall(r"`(\w+)[`(]", ALSO_A_LIBRARY_NAME.sub("", text))), kept
        assert text.count("<details>") == text.count("</details>") and "{%" not in text
        assert not re.search(r"(?m)^#+ .*\n\n## ", text), "a section is empty"
        code = [cell for cell in cells if cell.cell_type == "code"]
        assert not list(undefined_names(code)), kept


@pytest.mark.parametrize("lesson", LESSONS)
def test_what_is_left_runs(lesson):
    """A cell that has already run unchanged, in the whole lesson, only lends its names again."""
    defined = {}
    for selection in [Selection(), *selections(lesson)]:
        names = {"__name__": "__main__"}
        for cell in read_cells(lesson, selection):
            if cell.cell_type != "code" or role_of(cell)[0] in ("key", "check"):
                continue
            if cell.source not in defined:
                before = dict(names)
                shown = run_cell(cell.source, names)
                defined[cell.source] = {k: v for k, v in names.items() if before.get(k) is not v}
                if isinstance(shown, Explorer) and selection != Selection():
                    assert "Your function is not" not in shown.still().alt
            names |= defined[cell.source]
    assert defined


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_selection_can_be_personal_and_blind(lesson):
    for name in exercise_names(lesson):
        selection = Selection(left_out=frozenset([name]), personal=True, blind=frozenset([lesson]))
        cells = source_notebook(lesson, "seed", selection).cells
        assert not {name, f"{name}_check", f"{name}_question"} & {cell.id for cell in cells}
        assert not list(undefined_names(cell for cell in cells if cell.cell_type == "code")), name


def test_a_mention_follows_its_exercise_and_cannot_outlive_it():
    lesson = "03_huffman"
    first = exercise_names(lesson)[0]
    cells = read_cells(lesson, Selection(left_out=frozenset([first])))
    text = " ".join(" ".join(cell.source for cell in cells).split())
    (number,) = re.findall(r"### Exercise (\d+): `huffman_code`", text)
    assert f"The rules of exercise {number} apply" in text
    cells = read_cells(lesson)
    cells[0].source += " As in exercise 1."
    with pytest.raises(ValueError, match="mentions exercise 1"):
        select(cells, {}, [first], core=False)
