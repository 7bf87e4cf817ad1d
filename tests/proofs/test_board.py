"""The kernel's half of the proof widget. tests/browser/test_proof_builder.py has the page's."""

import json
import subprocess
import sys
from types import SimpleNamespace

import pytest
from IPython.core.events import EventManager, available_events

from huffkit.checks.failure import Wrong
from huffkit.proofs.declared import declaration
from huffkit.proofs.draw import typeset
from huffkit.proofs.pool import blind_key, own_answer, personal_key
from huffkit.widgets import proof, proof_board
from huffkit.widgets.proof import proof_builder

NAME = "induction_proof"
KEY = declaration(NAME)
MODEL = "O A E H C L N B M J D P"


@pytest.fixture
def notebook(monkeypatch):
    """Stands in for IPython. `run(name=value)` is a cell that sets a variable."""
    shell = SimpleNamespace(user_ns={}, events=EventManager(None, available_events))

    def run(**values):
        shell.user_ns.update(values)
        for callback in shell.events.callbacks["post_run_cell"]:
            callback(None)

    shell.run = run
    monkeypatch.setattr(proof_board, "_shell", lambda: shell)
    monkeypatch.setattr(proof_board, "_newest", {})
    return shell


def use_key(monkeypatch, read_key):
    for module in proof, proof_board:
        monkeypatch.setattr(module, "declaration", lambda name: read_key())


def board_for(answer=None):
    return proof_builder(NAME, answer).widget.children[1]


def test_scopes_are_given_at_once_and_a_verdict_only_when_asked_for():
    board = board_for(MODEL.lower())
    assert board.review["verdict"] is None
    assert board.review["scopes"] == [
        {"kind": "induction step", "first": 1, "last": 10, "closed": True},
        {"kind": "supposition", "first": 8, "last": 10, "closed": True},
    ]
    board.checking = True
    assert board.review["verdict"]["kind"] == "proof"
    board.order = list("OAE")
    assert board.review["verdict"]["kind"] == "unfinished"
    assert [scope["closed"] for scope in board.review["scopes"]] == [False]


def test_the_first_bad_step_comes_with_its_counterexample():
    board = board_for("O A E F I")
    board.checking = True
    verdict = board.review["verdict"]
    assert verdict["at"] == 3 and "not every one" in verdict["why"]
    assert "A code tree with leaves" in verdict["pictures"]


@pytest.mark.parametrize("junk", [..., None, 7, "A Z", "A" * 999, [1], {"A"}, iter("AB")])
def test_an_answer_cell_that_holds_no_proof_is_passed_over(notebook, junk):
    board = board_for("O A")
    notebook.run(induction_proof=junk)
    assert (board.order, board.answered) == (["O", "A"], [])


def test_running_the_cell_again_keeps_the_work_until_there_is_an_answer(notebook):
    board_for().order = ["O", "A"]
    assert board_for().order == ["O", "A"]
    notebook.run(induction_proof="A E")
    assert board_for().order == ["A", "E"]


def test_only_the_newest_board_of_an_exercise_follows_the_notebook(notebook):
    boards = [board_for() for _ in range(3)]
    notebook.run(induction_proof="O A O")
    assert [board.order for board in boards] == [[], [], ["O", "A"]]


def test_a_change_of_labels_keeps_the_proof(notebook, monkeypatch):
    board, own = board_for(MODEL), personal_key(KEY, "ada")
    use_key(monkeypatch, lambda: own)
    notebook.run()
    board.checking = True
    assert " ".join(board.order) == own_answer(own, MODEL) != MODEL
    assert board.review["verdict"]["kind"] == "proof"


def test_a_blind_board_sends_the_page_nothing_but_the_texts(monkeypatch):
    use_key(monkeypatch, lambda: blind_key(KEY))
    board = board_for("A E M F")
    board.checking = True
    assert board.review == {"order": list("AEMF"), "scopes": [], "verdict": None}
    assert board.pool["blind"] and "any_pair" not in json.dumps(board.pool)


def test_what_cannot_be_shown_is_explained(monkeypatch):
    assert "not the label of a step" in proof_builder(NAME, "<z>").widget.value

    def refuse():
        raise Wrong("needs your student id")

    use_key(monkeypatch, refuse)
    builder = proof_builder(NAME)
    assert "needs your student id" in builder.widget.value
    assert "needs your student id" in builder.still().alt


def test_a_builder_that_is_not_shown_does_not_load_anywidget():
    code = (
        "import sys; from huffkit.widgets.proof import proof_builder; "
        f"proof_builder({NAME!r}).still(); sys.exit('anywidget' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("g_1, an m-th", "<i>g</i><sub>1</sub>, an <i>m</i>-th"),
        ("A tree, a leaf, e.g. R's", "A tree, a leaf, e.g. <i>R</i>'s"),
        ("a_n and n²", "<i>a</i><sub><i>n</i></sub> and <i>n</i>²"),
        ("is_full, x_max & <script>", "is_full, x_max &amp; &lt;script&gt;"),
    ],
)
def test_only_variables_are_typeset(text, html):
    assert typeset(text) == html
