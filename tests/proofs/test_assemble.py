"""Declaring a proof, and judging answers to it. The example is the one in docs/proofs.md."""

import ast
import re
from copy import deepcopy
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

from huffkit.checks import judge
from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.paper import PaperExercise
from huffkit.checks.values import as_list, as_number
from huffkit.proofs import Promise, assembled, counterexample, lemma
from huffkit.proofs.algebra import verify_expression
from huffkit.proofs.assemble import verify_proof
from huffkit.proofs.evidence import Evidence
from huffkit.proofs.flaw import verify_flaw
from huffkit.proofs.pool import blind_key, is_assembled, own_answer, personal_key, read_pool
from huffkit.proofs.puzzle import read_puzzle

PAGE = (Path(__file__).parents[2] / "docs" / "proofs.md").read_text(encoding="utf-8")
KEYS = {
    name: ast.literal_eval(text)
    for name, text in re.findall(r'key="(\w+)"\nKEY = (.*?\n})', PAGE, re.DOTALL)
}
EVEN = read_puzzle(KEYS["even_proof"])
PROOF = EVEN.labels("if_even even if_odd odd done")


def failure(answer):
    with pytest.raises(Wrong) as caught:
        verify_proof(EVEN, answer)
    return caught.value


def changed(step, **fields):
    key = deepcopy(KEYS["even_proof"])
    key["steps"][step] |= fields
    return key


def test_just_the_orders_that_keep_cases_together_pass():
    valid = {
        " ".join(p) for n in range(7) for p in permutations(EVEN.steps, n) if not EVEN.fault(p)
    }
    assert valid == {PROOF, EVEN.labels("if_odd odd if_even even done")}


@pytest.mark.parametrize(
    "form",
    [
        str.lower,
        str.split,
        lambda text: tuple(text.split()),
        lambda text: np.array(text.split()),
        lambda text: [text],
        lambda text: text.replace(" ", ""),
        lambda text: text.replace(" ", " → "),
        lambda text: str(text.split()),
    ],
)
def test_any_form_of_answer_is_read(form):
    assert verify_proof(EVEN, form(PROOF)) is None


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ("even if_even", "comes later in your list"),
        ("if_odd odd even", "is still in the pool"),
        ("if_even if_odd odd even done", "in the middle of a case"),
        ("if_even even even", "twice"),
        ("if_even square", "3² is odd"),
        ("if_even even if_odd odd", "has not reached the claim"),
    ],
)
def test_first_fault_is_explained(names, words):
    wrong = failure(EVEN.labels(names))
    assert words in wrong.describe("proof") and wrong.credit < 1


@pytest.mark.parametrize("answer", [7, [1, 2], set(PROOF.split()), {"A": 1}, "A Z", "A" * 10**5])
def test_strange_answer_earns_nothing(answer):
    assert failure(answer).credit == 0


@pytest.mark.parametrize("answer", ["", " ", [], [...], "..."])
def test_blank_answer_is_unanswered(answer):
    assert isinstance(failure(answer), Unanswered)


def test_alternatives_and_spare_steps():
    steps = {name: {"says": name} for name in "abc"} | {"z": {"says": "z", "needs": "a b | c"}}
    puzzle = read_puzzle({"claim": "", "steps": steps, "ends": "z"})
    for names in "b a z", "c z", "a c z":
        verify_proof(puzzle, puzzle.labels(names))
    with pytest.raises(Wrong, match="does not follow"):
        verify_proof(puzzle, puzzle.labels("a z"))
    with pytest.raises(Wrong, match="comes too late"):
        verify_proof(puzzle, puzzle.labels("c z a"))


def test_cases_may_be_declared_by_listing_their_steps():
    key = deepcopy(KEYS["even_proof"])
    for name in "if_even", "even", "if_odd", "odd":
        key["steps"][name] = {
            "says": name,
            "needs": key["steps"][name].get("needs", ""),
            "case": name.removeprefix("if_"),
        }
    listed = read_puzzle(key)
    for order in permutations(PROOF.split()):
        assert (listed.fault(order) is None) == (EVEN.fault(order) is None)


def test_the_credits_on_the_page():
    rows = re.findall(r"^\| `(\w+)` \| `([A-Z ]+)` \|.*\| (\d+)% \|$", PAGE, re.MULTILINE)
    assert rows
    for name, answer, percent in rows:
        assert round(100 * judge(name, answer).credit) == int(percent), answer


def test_mending_a_step_keeps_the_labels():
    mended = read_puzzle(changed("done", says="Done.", needs="even"))
    assert mended.labels("if_even even if_odd odd done") == PROOF


@pytest.mark.parametrize(
    ("key", "words"),
    [
        (changed("done", need="even"), "has the field 'need'"),
        (changed("done", needs="evne"), "relies on 'evne'"),
        (changed("done", needs="square"), "not one of the true steps"),
        (changed("if_even", needs="even"), "need each other"),
        (changed("done", case="odd"), "inside a case"),
        (changed("done", needs="if_odd"), "scope that stays open"),
        (changed("done", needs="if_even if_odd"), "in two scopes"),
        (changed("done", needs="if_odd | even"), "only some of its ways"),
        (changed("done", closes="odd"), "which opens nothing"),
        (changed("done", closes="if_odd"), "does not rest on it"),
        (changed("done", weight="grave"), "routine, ordinary, essential"),
        (changed("odd", closes=""), "no step closes"),
        (changed("if_odd", opens="lemma"), "it may open supposition"),
        (changed("square", false=True), "why it is false"),
        (changed("square", counterexample={"let": ""}), "has no 'given'"),
        ({"claim": "", "steps": {}}, "has no 'ends'"),
        ({"claim": "", "steps": dict.fromkeys(range(27)), "ends": ""}, "at most 26"),
    ],
)
def test_mistake_in_a_key_is_named(key, words):
    with pytest.raises(ValueError, match=words):
        read_puzzle(key)


def test_counterexample_must_meet_the_assumptions_and_break_the_claim():
    assert EVEN.steps[EVEN.labels("square")].evidence.refutes()
    assert not Evidence("n = 2", "n >= 0", "n * n % 2 == 0").refutes()
    assert not Evidence("n = -3", "n >= 0", "n * n % 2 == 0").refutes()


def test_the_other_keys_on_the_page():
    verify_expression(KEYS["pair_cost"], "d fx + fy d")
    verify_expression(KEYS["pair_cost"], "f_w d")
    for answer in 2, "2", "Step 2", [2], np.int64(2), 2.0:
        verify_flaw(KEYS["two_is_one"], answer)
    for answer in 1, 0, 3, True, [1, 2], "2 or 1", 2.5, 10**5000:
        with pytest.raises(Wrong):
            verify_flaw(KEYS["two_is_one"], answer)


def from_the_page(name, **more):
    source = re.search(rf'^"{name}": (.*?\n\))', PAGE, re.DOTALL | re.MULTILINE)[1]
    return eval(source, {"Promise": Promise, **more})


def test_lemma_reports_the_first_broken_promise():
    exercise = from_the_page("swap_ends", lemma=lemma, as_list=as_list)
    assert exercise(lambda x: (x[-1], *x[1:-1], x[0]), "seed").credit == 1
    assert exercise(lambda x: x[::-1], None).failure.problem == "moves an item in the middle"


def test_any_counterexample_passes_by_being_run():
    exercise = from_the_page(
        "not_prime",
        PaperExercise=PaperExercise,
        counterexample=counterexample,
        as_number=as_number,
        is_prime=lambda n: all(n % k for k in range(2, int(n))),
    )
    assert [exercise(n, None).credit for n in (40, 41, 39, 1.5, "x")] == [1, 1, 0, 0, 0]


def test_a_personal_key_has_the_same_proofs_under_other_labels():
    pools = set()
    for student in range(200):
        key = personal_key(KEYS["even_proof"], f"student {student}")
        own = read_puzzle(key)
        assert own_answer(key, PROOF) == own.labels("if_even even if_odd odd done")
        verify_proof(own, own_answer(key, PROOF))
        assert list(own.steps) == list(EVEN.steps)
        assert read_pool(key).steps == {label: step.says for label, step in own.steps.items()}
        blind = personal_key(blind_key(KEYS["even_proof"]), f"student {student}")
        assert read_pool(blind) == read_pool(key)
        pools.add(tuple(step.name for step in own.steps.values()))
    assert len(pools) > 150  # of 720


def test_a_blind_key_holds_only_the_texts_and_its_check_only_reads(monkeypatch):
    blind = blind_key(KEYS["even_proof"])
    assert blind == {"claim": EVEN.claim, "pool": [step.says for step in EVEN.steps.values()]}
    assert is_assembled(blind) and is_assembled(KEYS["even_proof"])
    assert not is_assembled(KEYS["two_is_one"]) and not is_assembled(None)
    monkeypatch.setattr("huffkit.proofs.assemble.declaration", lambda exercise: blind)
    read = assembled("even_proof").form
    assert (read(PROOF), read("a")) == (PROOF, "A")
    for unreadable in ("A Z", ""):
        with pytest.raises(Wrong):
            read(unreadable)
    with pytest.raises(ValueError, match="its key is not here"):
        assembled("even_proof")(PROOF, None)
