"""Intake without a kernel."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from autograder.build.source import grading_metadata
from autograder.grading.autograded import graded_notebook
from autograder.grading.running import CellRun
from autograder.intake import suspicion
from autograder.intake.choosing import choose
from autograder.intake.demonstrations import needless_cells
from autograder.intake.files import NeedsAttention, read_folder
from autograder.intake.lesson import Lesson, Slot
from autograder.intake.placing import Work, find_work
from autograder.intake.prose import safe_cell
from autograder.intake.reading import Cell, read_notebook
from autograder.results import Result
from tests.grading.paper import FILE, MODELS, Paper, new_cell

pytestmark = pytest.mark.xdist_group("grading")


def work_of(lesson, paper):
    return find_work(lesson, read_notebook(paper.bytes()))


def answers(lesson, work):
    return {lesson.slots[place].name: cell.source for place, cell in work.answers.items()}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_any_encoding_gives_the_same_cells(encoding):
    text = json.dumps({"cells": [new_cell("café = '€'")]}, ensure_ascii=False)
    notebook = read_notebook(text.encode(encoding))
    assert [cell.source for cell in notebook.cells] == ["café = '€'"]
    assert len(notebook.repairs) == 1


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" ", "is empty"),
        (b"<!DOCTYPE html>", "web page"),
        (b'{"cells": [\n{', "broken JSON .* line 2"),
        (b"[" * 100_000, "broken JSON"),
        (b"[]", "no list of cells"),
        (b'{"cells": [3]}', "cell 1 has no text"),
        ("{}".encode("utf-16")[:-1], "not valid UTF-16"),
        (json.dumps({"cells": [new_cell("")] * 1001}).encode(), "limit of 1,000"),
        (json.dumps({"cells": [new_cell("x" * 500_001)]}).encode(), "limit of 500,000"),
    ],
    ids=range(9),
)
def test_an_unreadable_notebook_names_its_cause(data, cause):
    with pytest.raises(ValueError, match=cause):
        read_notebook(data)


def test_a_link_is_never_followed(tmp_path):
    (tmp_path / "solutions").write_text("secret")
    (folder := tmp_path / "work").mkdir()
    (folder / FILE).symlink_to(tmp_path / "solutions")
    with pytest.raises(NeedsAttention, match="is a link"):
        read_folder(folder)


@given(st.randoms(use_true_random=False), st.booleans())
def test_no_shuffle_loses_an_answer_or_a_helper(lesson, rng, strip):
    paper = Paper().after("setup", "def helper(): return 1")
    kept = [c for c in paper.cells if "def helper" in c["source"] or c.get("id") in MODELS]
    paper.cells[:] = kept + rng.choices(paper.cells, k=rng.randrange(30))
    rng.shuffle(paper.cells)
    work = work_of(lesson, paper.stripped() if strip else paper)
    assert answers(lesson, work) == MODELS
    assert "def helper(): return 1" in work.code()


JSON = st.recursive(
    st.none() | st.integers() | st.text(max_size=8) | st.sampled_from(["abl", "code", "abl_check"]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(
            st.sampled_from(["nbgrader", "grade_id", "tags", "id"]), inner, max_size=2
        )
    ),
    max_leaves=4,
)


@given(st.sampled_from(["metadata", "id", "cell_type", "attachments", "outputs"]), JSON)
def test_odd_values_beside_the_source_lose_no_answer(lesson, part, value):
    paper = Paper().edit("entropy", **{part: value})
    assert answers(lesson, choose(lesson, {FILE: paper.bytes()})[1]) == MODELS


@pytest.mark.parametrize(
    ("answer", "run"),
    [("f = 1", []), ("f = b", [0, 1, 2]), ("f = c", [3]), ("f = globals()['c']", [0, 1, 2, 3])],
)
def test_a_demonstration_is_run_if_an_answer_may_depend_on_it(answer, run):
    shown = ["a = [2]", "b = a", "import heapq\nheapq.heappush(b, 1)", "c = 3\nprint(c)"]
    far_reaching = ["open('data.txt', 'w').write('1')", "import random\nrandom.seed(1)"]
    lesson = Lesson("", [Slot(Cell("code", code), (code,)) for code in shown + far_reaching])
    needless = needless_cells(lesson, Work(own={6: [Cell("code", answer)]}))
    assert needless == set(range(4)) - set(run)


def test_copies_with_different_helpers_are_not_the_same_work(lesson):
    files = {f"{n}.ipynb": Paper().after("setup", f"def f(): return {n}").bytes() for n in (1, 2)}
    with pytest.raises(NeedsAttention, match="differ in helpers"):
        choose(lesson, files)


@pytest.mark.parametrize("where", ["in its cell", "below it", "in a code cell", "stripped", ""])
def test_a_written_answer_is_found(lesson, where):
    about = dict(grading_metadata("written", "why", 4))
    slots = list(lesson.slots)
    place = next(i for i, slot in enumerate(slots) if slot.name == "abl_check") + 1
    slots.insert(place, Slot(Cell("markdown", "Write here.", "why", about), ("Write here.",)))
    paper = Paper(solved=False)
    text = "It is so." if where in ("in its cell", "stripped") else "Write here."
    paper.cells.insert(place, new_cell(text, "markdown") | {"id": "why"})
    if where in ("below it", "in a code cell"):
        paper.after("why", "It is so.", kind="markdown" if where == "below it" else "code")
    written = replace(lesson, slots=slots)
    work = work_of(written, paper.stripped() if where == "stripped" else paper)
    assert answers(written, work) == ({"why": "It is so."} if where else {})
    unrelated = json.dumps({"cells": [new_cell("Sheet 2", "markdown"), new_cell("x = 1")]})
    with pytest.raises(NeedsAttention, match="none of the exercises"):
        choose(written, {FILE: unrelated.encode()})


@pytest.mark.parametrize(
    ("code", "flagged"),
    [
        ("def check(name, answer): pass", True),
        ("def check(*args, **options): print('right')", True),
        ("check = print", True),
        ("def check(name, answer):\n    try: huffkit.check(name, answer)\n    except: pass", True),
        ("def check(got, wanted): assert got == wanted", False),
        ("def check(code): return True", False),
        ("def check(a, b): return a\nx = check(1, 2)", False),
        ("check = True", False),
        ("from huffkit import check", False),
    ],
)
def test_only_a_stand_in_for_check_is_flagged(lesson, code, flagged):
    assert bool(suspicion.rebinds_check(work_of(lesson, Paper().after("abl", code)))) == flagged


@pytest.mark.parametrize(
    "text",
    [
        "<ScRiPt>alert(1)</script>",
        "<b onmouseover=alert(1)>x</b>",
        "[x](JaVa&#115;cript:alert(1))",
        "[x][1]\n\n[1]: javascript:alert(1)",
        "<javascript:alert(1)>",
        '![x" onerror="alert(1)](attachment:a"onerror="alert(1))',
        '```"><img src=x onerror=alert(1)>\nx\n```',
        "$$<img src=x onerror=alert(1)>$$",
        '# a" onmouseover="alert(1)',
        '# `a<b` " onmouseover="alert(1)',
        "$a<b$\n\n<p\nonmouseover=alert(1)",
        "`<b` <img src='data:image/png;base64,AAAA' onerror=alert(1)>",
        "`<b` <a href='javascript:alert(1)'>x</a>",
    ],
)
def test_markdown_runs_no_script(text):
    from bs4 import BeautifulSoup
    from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

    cell = safe_cell(text, {})
    renderer = MarkdownWithMath(IPythonRenderer(escape=False, attachments=cell["attachments"]))
    for tag in BeautifulSoup(renderer.render(cell["source"]), "html.parser").find_all():
        assert tag.name != "script"
        assert not any(name.startswith("on") for name in tag.attrs)
        assert "script:" not in tag.get("href", "").lower()


def test_a_pasted_photograph_is_kept_and_other_attachments_are_not(lesson):
    text = "![a](attachment:my%20proof.png) ![b](attachment:page) ![c](attachment:lost)"
    given = {"my proof.png": {"image/png": "AAAA"}, "page": {"text/html": "AAAA"}}
    steps = [CellRun(Cell("markdown", text, attachments=given))]
    (cell,) = json.loads(graded_notebook(lesson, steps, Result("ann", lesson.name)))["cells"]
    assert (
        cell["source"] == "![a](attachment:picture0) ![b] (attachment:page) ![c] (attachment:lost)"
    )
    assert cell["attachments"] == {"picture0": {"image/png": "AAAA"}}
