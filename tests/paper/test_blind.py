"""A blind lesson gives no verdict on paper before grading, and its handout holds no key."""

import pickle
import subprocess
import sys
from importlib import import_module
from types import SimpleNamespace

import nbformat
import pytest

from autograder.build.selection import Selection
from autograder.build.source import lesson_names, source_notebook
from autograder.transfer.blind import blinded
from autograder.transfer.handout import public_files
from huffkit import CheckFailed, check
from huffkit.app.progress.status import ANSWERED, TO_DO, state_of
from huffkit.checks import judge, passes, scorer
from huffkit.checks.blind import Withheld
from huffkit.checks.edition import use_edition
from huffkit.checks.keys import lesson_of, unseal
from huffkit.checks.paper import PaperExercise
from huffkit.checks.registry import exercise
from huffkit.proofs.declared import declaration
from huffkit.widgets.huffman_against_fano import weights_duel
from tools.solutions import answer_from

PAPER = [name for name in lesson_of() if isinstance(exercise(name), PaperExercise)]
ALL_BLIND = Selection(blind=frozenset(lesson_names()))


def samples(name):
    module = import_module(f"tests.samples.lesson{lesson_of()[name][:2]}")
    return [*module.RIGHT[name], *(answer for answer, _ in module.WRONG[name])]


@pytest.mark.parametrize("name", PAPER)
def test_only_the_hidden_test_gives_a_verdict(name):
    credits = [judge(name, answer).credit for answer in samples(name)]
    use_edition({}, blind=True)
    for answer, credit in zip(samples(name), credits):
        visible = judge(name, answer)
        assert visible.credit == 0 and not passes(name, answer)
        assert not visible.failure.pictures()
        if credit == 1:
            assert isinstance(visible.failure, Withheld), visible.failure.describe(name)
        assert judge(name, answer, "seed").credit == credit


def test_check_says_how_it_reads_a_right_or_a_wrong_answer(capsys):
    use_edition({}, blind=True)
    said = []
    for typed in ("13/16", "11/16"):
        check("kraft_by_hand", {"sum": typed, "shortest": 3, "how many": 12})
        said.append(capsys.readouterr().out)
    assert "can be read" in said[0] and "sum: 0.8125" in said[0]
    assert said[0].replace("0.8125", "0.6875") == said[1]


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("kraft_by_hand", {"sum": "a lot", "shortest": 3}, "Part 'sum' should give a number"),
        ("kraft_by_hand", {"sum": 1, "shortest": ...}, "Part 'shortest' is not answered"),
        ("spacing_proof", "A Z", "not the label of a step"),
        ("exchange_change", "f_z", "cannot be read"),
        ("break_longest_first", [1] * 9, "1 to 8 jobs"),
    ],
)
def test_unreadable_answer_is_still_explained(name, answer, words):
    use_edition({}, blind=True)
    with pytest.raises(CheckFailed, match=words):
        check(name, answer)


def test_feedback_after_grading_is_complete():
    use_edition({}, blind=True)
    with pytest.raises(CheckFailed, match="that is the summit"):
        scorer(seed="seed", points=1)("climber_stops_at", 8)


def test_checks_of_code_stay_as_they_are():
    use_edition({}, blind=True)
    assert passes("abl", answer_from("01_abl", "abl"))


def test_progress_and_widgets_give_no_verdict():
    assert "Fano loses" in weights_duel("5, 2, 2, 2, 2").still().alt
    use_edition({}, blind=True)
    assert "Fano loses" not in weights_duel("5, 2, 2, 2, 2").still().alt
    assert set(declaration("induction_proof")) == {"claim", "pool"}
    states = [state_of("climber_stops_at", {"climber_stops_at": x}) for x in (6, 8, ...)]
    assert states == [(ANSWERED, ""), (ANSWERED, ""), (TO_DO, "")]


@pytest.fixture(scope="module")
def notebooks():
    return {lesson: source_notebook(lesson, "seed", ALL_BLIND) for lesson in lesson_names()}


def test_only_exercises_in_code_keep_their_hints(notebooks):
    for notebook in notebooks.values():
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        for statement in prose.split("### Exercise")[1:]:
            assert ("<summary>Hint" in statement) == (statement.split("`")[1] not in PAPER)


@pytest.fixture(scope="module")
def package(notebooks, tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for lesson, notebook in notebooks.items():
        nbformat.write(notebook, source / f"{lesson}.ipynb")
    return blinded(public_files(), SimpleNamespace(folder=lambda *_: source))


def test_handout_holds_no_key_and_no_paper_check(package):
    sealed = [data for path, data in package.items() if path.startswith("huffkit/checks/sealed/")]
    keys = {name: key for data in sealed for name, key in unseal(data).items() if key}
    assert {tuple(key) for key in keys.values()} == {
        ("claim", "pool"),
        ("claim", "steps"),
        ("variables",),
    }
    assert all(set(step) == {"says"} for step in keys["deepest_flaw"]["steps"])
    code = b"".join(data for path, data in package.items() if path.startswith("huffkit/exercises/"))
    assert b"calculation(" not in code and b"counterexample(" not in code


IN_THE_HANDOUT = """
import pickle, sys
import huffkit
from huffkit.checks import judge
from huffkit.checks.blind import Withheld
from huffkit.proofs.draw import draw_flawed_proof
from huffkit.widgets.proof import proof_builder

assert huffkit.__file__.startswith(sys.path[0])
for name, answer in pickle.load(sys.stdin.buffer).items():
    for seed in (None, "a guess"):
        assert isinstance(judge(name, answer, seed).failure, Withheld), name
assert "Claim" in proof_builder("induction_proof").still().alt
assert draw_flawed_proof("deepest_flaw").html()
"""


def test_handout_gives_no_verdict_even_outside_the_lesson(package, tmp_path):
    for path, data in package.items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_bytes(data)
    (tmp_path / "student.py").write_text(IN_THE_HANDOUT)
    answers = {name: samples(name)[0] for name in PAPER}
    command = [sys.executable, tmp_path / "student.py"]
    done = subprocess.run(command, input=pickle.dumps(answers), capture_output=True, check=False)
    assert done.returncode == 0, done.stderr.decode()
