"""Which pairs of a class are shown, and why."""

from random import Random

import pytest

from autograder.copies.pairs import alike_pairs, work_of
from autograder.copies.pieces import code_pieces
from autograder.gradebook.standing import GRADED, Standing
from autograder.report.summary import Row, Summary, report_page
from autograder.results import ExerciseResult, Result
from benchmarks.copiers import score, synthetic_class

PLAIN = "def total(weights):\n    return sum(weights.values())"
UNUSUAL = """\
import heapq
def total(weights):
    heap = [(-weight, i) for i, weight in enumerate(weights.values()) if weight > 0]
    heapq.heapify(heap)
    result = 0
    seen = set()
    while len(heap) != 0:
        top, where = heapq.heappop(heap)
        if where not in seen and top < 0:
            result = result - top
            seen = seen | {where}
    return abs(result) if len(seen) >= 1 else 0
"""
DISGUISED = '''\
from heapq import heapify, heappop
def total(ws: dict) -> float:
    """Adds them up."""
    acc: int = 0  # so far
    done = set()
    q = [(-w, n) for n, w in enumerate(ws.values())
         if w > 0]
    heapify(q)
    while (len(q) != 0):
        a, b = heappop(q)
        print("took", a)
        if b not in done and a < 0:
            done = done | {b}
            acc = acc - a
    return abs(acc) if len(done) >= 1 else 0
'''
WORDS = "suppose the heavy letter lies deeper than one then its uncle weighs less so we swap them"


def student(name, group="", student_id="", wrong=(), **answers):
    exercises = [
        ExerciseResult(n, n, None if n == "proof" else float(n not in wrong), 1, n == "proof", text)
        for n, text in ({"total": PLAIN, "n": "n = 4"} | answers).items()
    ]
    return work_of(Result(name, "lesson", exercises=exercises, student_id=student_id), group)


def proof(seed):
    return " ".join(Random(seed).choices(WORDS.split(), k=120))


def others(count=60):
    """Students with the same short right answers, but their own examples and proofs."""
    return [
        student(f"s{i}", example=f"example = [{i}, 1]", proof=proof(i), student_id=f"s{i}")
        for i in range(count)
    ]


def shown(*works):
    return alike_pairs([*others(), *works])


def test_short_right_answers_are_no_evidence():
    assert shown(student("a"), student("b")) == []
    assert alike_pairs([student("a"), student("b")]) == alike_pairs([]) == []


def test_renaming_reordering_and_comments_hide_nothing():
    (pair,) = shown(student("a", total=UNUSUAL), student("b", total=DISGUISED))
    (match,) = pair.matches
    assert (pair.students, match.exercise, match.others) == (("a", "b"), "total", 0)
    assert "same code" in match.reason
    assert match.lines == (set(range(3, 13)), {4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15})


def test_code_that_many_have_written_is_no_evidence():
    many = [student(f"m{i}", total=UNUSUAL, example=f"example = {i}") for i in range(20)]
    assert shown(*many) == []


def test_a_notebook_that_went_round_the_class_is_one_circle():
    pairs = shown(*(student(f"m{i}", total=UNUSUAL) for i in range(40)))
    assert len(pairs) == 39 and all(len(pair.circle) == 40 for pair in pairs)


def test_members_of_one_group_are_no_pair():
    team = [student(name, "one", total=UNUSUAL) for name in "ab"]
    assert shown(*team) == []
    assert {pair.students[1] for pair in shown(*team, student("c", total=DISGUISED))} == {"c"}


def test_the_same_proof_is_found_under_small_edits():
    edited = proof("ours").upper().replace("UNCLE", "aunt", 2).replace(" SO ", ", **so** ")
    (pair,) = shown(student("a", proof=proof("ours")), student("b", proof=f"Well. {edited}"))
    assert pair.matches[0].reason == "largely the same words"


def test_rare_wrong_answers_add_up():
    slip = dict(wrong=["n", "example"], n="n = 13 / 16", example="example = [7, 91, 3]")
    again = slip | dict(n="n = 0.8125", example="example = (7, 91, 3.0)")
    assert shown(student("a", **slip), student("b", wrong=["n"], n=again["n"])) == []
    (pair,) = shown(student("a", **slip), student("b", **again))
    assert [match.reason for match in pair.matches] == ["the same answer, wrong in both"] * 2


@pytest.mark.parametrize(("value", "pairs"), [([917, 433, 291, 128], 1), ([5, 2, 2, 2, 100], 0)])
def test_a_counterexample_counts_by_how_odd_it_is(value, pairs):
    assert len(shown(*(student(name, example=f"example = {value}") for name in "ab"))) == pairs


def test_the_one_right_value_is_no_evidence_though_only_two_found_it():
    def paper(name, last, wrong=()):
        return student(name, wrong=wrong, n=f"n = [257, 258, 119, 261, 263, {last}]")

    failed = [paper(f"s{i}", i, ["n"]) for i in range(20)]
    assert alike_pairs([*failed, paper("a", 264), paper("b", 264)]) == []


def test_an_answer_for_the_others_id_is_named():
    def paper(name, order, wrong=()):
        answer = f"siblings_proof = {' '.join(order)!r}"
        return student(name, student_id=name, wrong=wrong, siblings_proof=answer)

    rest = [paper(f"s{i}", Random(i).sample("ABCDEFGHKLM", 8)) for i in range(30)]
    (pair,) = alike_pairs(
        [*rest, paper("a", "KBDAMCHL", ["siblings_proof"]), paper("b", "KBDAMCHL")]
    )
    assert pair.matches[0].reason == "an answer that is right for b's id, and not for a's"


@pytest.mark.parametrize(
    "code",
    [
        "def f(:",
        "%time x = 1",
        "x = 1 / 0",
        "x = {[1]: 2}",
        f"x = 0x{'f' * 9000}",
        f"x = {'1 + ' * 900}1",
        "try:\n  pass\nexcept A as a:\n  raise\nmatch x:\n  case 1:\n    y: int",
    ],
    ids=range(7),
)
def test_any_cell_can_be_cut(code):
    pieces = code_pieces("x", code)
    assert pieces.sizes.keys() == pieces.lines.keys()


def test_the_report_shows_both_sides_as_text():
    summary = Summary("lesson", 2)
    summary.add(Row("a", "", Standing(GRADED, so_far=1)), Result("a", "lesson"), None)
    marked = DISGUISED.replace("so far", "<script>")
    summary.pairs = shown(student("a", total=UNUSUAL), student("<b>", total=marked))
    page = report_page("course", [summary])
    assert "evidence for you to judge" in page and "a and &lt;b&gt;" in page
    assert '<span class="shared">    acc: int = 0  # &lt;script&gt;</span>' in page


def test_planted_copies_in_a_class_of_300():
    results, planted = synthetic_class(300, seed=1)
    found, innocent = score(alike_pairs([work_of(result) for result in results]), planted)
    assert found >= 0.9 * len(planted) and innocent <= 3
