"""Each student's own questions. `IDS=500 pytest -s` tries more students, and prints the figures."""

import hashlib
import os
from functools import cache
from itertools import pairwise

import pytest

import huffkit
from autograder.build.roles import role_of
from autograder.build.selection import Selection
from autograder.build.source import lesson_names, read_cells, source_notebook
from autograder.course.personal import is_personal, is_right_for
from huffkit import CheckFailed, check
from huffkit.checks import judge
from huffkit.checks.edition import as_student, use_edition
from huffkit.checks.keys import lesson_of
from huffkit.greedy.hill_climbing import climb
from huffkit.personal import own_labels, own_numbers, own_question, start_lesson
from huffkit.personal.questions import QUESTIONS
from huffkit.proofs.declared import declaration
from huffkit.proofs.pool import read_pool

SALT = "salt"
IDS = [f"s{i:03}" for i in range(int(os.environ.get("IDS", "30")))]
PERSONAL = list(filter(is_personal, lesson_of()))


@cache
def personal_cells(lesson):
    return source_notebook(lesson, "seed", Selection(personal=True)).cells


@cache
def solution_of(name):
    [cell] = [cell for cell in personal_cells(lesson_of()[name]) if cell.id == name]
    return compile(cell.source, name, "exec")


@cache
def model_answer(name, student):
    names = {"huffkit": huffkit, "own_numbers": own_numbers}
    with as_student(student, SALT):
        exec(solution_of(name), names)
    return names[name]


def verdict(name, answer, student):
    with as_student(student, SALT):
        return judge(name, answer, "seed")


def test_every_calculation_is_personal():
    assert {name for name in lesson_of() if name.endswith("_by_hand")} <= set(QUESTIONS)
    assert {name for name in lesson_of() if name.endswith("_proof")} <= set(PERSONAL)


@pytest.mark.parametrize("name", PERSONAL)
def test_model_answer_is_right_for_each_id(name):
    for student in IDS:
        failure = verdict(name, model_answer(name, student), student).failure
        assert failure is None, failure.describe(name)


def test_another_students_answers_earn_at_most_a_tenth():
    earned = worth = 0
    for lesson in lesson_names():
        for cell in read_cells(lesson):
            role, name = role_of(cell)
            if role == "check" and name in PERSONAL:
                copies = [verdict(name, model_answer(name, a), b) for a, b in pairwise(IDS)]
                share = sum(copy.credit for copy in copies) / len(copies)
                print(f"{name:<20}{share:6.1%} of {cell.metadata['points']}")
                earned += share * cell.metadata["points"]
                worth += cell.metadata["points"]
    print(f"{len(IDS)} ids: {earned / worth:.1%} of {worth} points")
    assert earned / worth <= 0.1


def test_questions_stay_the_same_in_every_release_and_python():
    asked = []
    for student in IDS[:10]:
        with as_student(student, SALT):
            asked += [own_numbers(name) for name in QUESTIONS]
            asked.append(own_labels("induction_proof", "A B C D E F"))
    assert hashlib.sha256(repr(asked).encode()).hexdigest()[:16] == "2b5b58d5210f6a5a"


def test_case_and_spaces_in_an_id_do_not_matter_but_the_salt_does():
    def numbers(student, salt=SALT):
        with as_student(student, salt):
            return own_numbers("decode_by_hand")

    assert numbers("ada12") == numbers(" ADA 12\u00a0") == numbers("Ada\u200b12")
    assert numbers("1234") == numbers(1234) != numbers("1235")
    assert numbers("ada12") != numbers("ada12", "another course")


def test_the_id_is_looked_up_at_each_check():
    variables = {"student_id": "s000"}
    use_edition(variables, salt=SALT)
    check("decode_by_hand", model_answer("decode_by_hand", "s000"))
    variables["student_id"] = "s001"
    with pytest.raises(CheckFailed, match="the numbers for the id s001"):
        check("decode_by_hand", model_answer("decode_by_hand", "s000"))


@pytest.mark.parametrize("typed", ["...", "", " ", None, ..., ["ada"]])
def test_missing_id_is_explained(typed, capsys):
    start_lesson({"student_id": typed}, salt=SALT)
    assert "Your student id is missing" in capsys.readouterr().out
    assert "need your student id" in own_question("abl_by_hand").alt
    for name, answer in {"climber_stops_at": 6, "spacing_proof": "A B"}.items():
        with pytest.raises(CheckFailed, match="needs your student id"):
            check(name, answer)


def test_feedback_quotes_the_question_and_none_of_its_working():
    failure = verdict("header_by_hand", {"header": "0", "message": "A"}, "s000").failure
    with as_student("s000", SALT):
        assert failure.input.split()[6:] == own_question("header_by_hand").alt.split()[6:]


def test_default_edition_has_no_own_numbers():
    assert own_numbers("abl_by_hand") == {}
    assert own_labels("spacing_proof", "B M A") == "B M A"


def test_is_right_for_tells_whose_answer_it_is():
    answer = model_answer("kruskal_by_hand", "s001")
    rights = [is_right_for("kruskal_by_hand", answer, student, SALT) for student in IDS[:3]]
    assert rights == [False, True, False]


@pytest.mark.parametrize("name", PERSONAL)
def test_each_question_is_shown(name):
    with as_student("s000", SALT):
        if name in QUESTIONS:
            assert "for the id s000" in own_question(name).html()
            return
        own = read_pool(declaration(name)).steps
    usual = read_pool(declaration(name)).steps
    assert own != usual and sorted(own.values()) == sorted(usual.values())


def plain_mean(shares, first, counts, second):
    return {"first": sum(map(len, first)) / 5, "second": 0}


def always_merging_the_newest(counts):
    rising = sorted(counts.values())
    return {"merges": [sum(rising[:n]) for n in range(2, 7)], "bits": 0}


def five_lightest(weights):
    return {"kept": sorted(weights, key=weights.get)[:5], "weight": 0}


def other_way_up(heights, start):
    return climb(heights, min(start - 1, start + 1, key=lambda place: heights[place]))[-1]


def nearest_houses(clusters):
    houses = sorted(house for cluster in clusters for house in cluster)
    return {"given": min(b - a for a, b in pairwise(houses)), "best": 0}


def each_length_once(lengths, longer):
    return {"sum": sum(2**-length for length in set(lengths)), "shortest": 0, "how many": 0}


def padding_in_front(bits):
    return {"first byte": int(bits[:8], 2), "second byte": int(bits[8:], 2)}


@pytest.mark.parametrize(
    ("name", "mistaken", "words"),
    [
        ("climber_stops_at", other_way_up, "the climber takes the higher"),
        ("abl_by_hand", plain_mean, "plain mean"),
        ("kraft_by_hand", each_length_once, "equal length each take up room"),
        ("shorten_by_hand", lambda before: before, "has only one child"),
        ("huffman_by_hand", always_merging_the_newest, "has to wait its turn"),
        ("spacing_by_hand", nearest_houses, "two houses of the same cluster"),
        ("kruskal_by_hand", five_lightest, "whose ends are connected already"),
        ("packed_by_hand", padding_in_front, "padding is put before"),
    ],
)
def test_each_variant_has_its_trap_and_names_it(name, mistaken, words):
    for student in IDS:
        with as_student(student, SALT):
            assert words in judge(name, mistaken(**own_numbers(name))).failure.describe(name)


@pytest.mark.parametrize(
    ("name", "part", "change", "words"),
    [
        ("mystery_file", "count", 1, "padding happens to spell"),
        ("break_even", "bytes", -1, "just as long as the data"),
        ("fixed_widths", "squares or pass", -1, "too few patterns"),
    ],
)
def test_each_variant_explains_an_answer_that_is_off_by_one(name, part, change, words):
    for student in IDS:
        answer = model_answer(name, student)
        slip = {**answer, part: answer[part] + change}
        assert words in verdict(name, slip, student).failure.likely


DEFAULT_NUMBERS = [
    *("position 3", "20, 60, 50", "65 choices", "| 30 | 10 |", "40,000", "`100` | `101`"),
    *("`1110` in", "1001000001", "111010001111101000", "`11010`", "1, 3, 3 and 4", "sixteenths"),
    *("| 6 | 20 |", "half of 64", "| 9 | 2 |", "| 3 | 3 | 6 |", "15 and 24", "PS=7"),
    *("00101100110", "001S1T", '"C": "011"', "fromhex", "65 percent", "60 MB"),
    *("cocoa", "257, 256", "share 0.8 ", "| 3 | 1 | 4 |"),
]


def test_personal_lessons_do_not_quote_the_default_numbers():
    def text(cells):
        return "\n".join(cell.source.partition("### BEGIN SOLUTION")[0] for cell in cells)

    default = "\n".join(text(source_notebook(lesson, "").cells) for lesson in lesson_names())
    personal = "\n".join(text(personal_cells(lesson)) for lesson in lesson_names())
    assert [quote for quote in DEFAULT_NUMBERS if quote not in default] == []
    assert [quote for quote in DEFAULT_NUMBERS if quote in personal] == []
