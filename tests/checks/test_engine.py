"""The rules that every check keeps, tried on lesson 01."""

import builtins
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

import huffkit
from huffkit import CheckFailed, check
from huffkit.checks import judge, scorer, watchdog
from huffkit.checks.engine import exercise
from huffkit.checks.guard import guarded
from huffkit.checks.keys import SEALED, seal, unseal


def right(code, weights):
    return sum(w * len(code[x]) for x, w in weights.items()) / sum(weights.values())


def message(answer, name="abl"):
    with pytest.raises(CheckFailed) as failure:
        check(name, answer)
    assert failure.value._render_traceback_() == str(failure.value).splitlines()
    return str(failure.value)


def test_a_right_answer_gets_one_line_whatever_it_prints_or_spoils(capsys):
    def messy(code, weights):
        print("debugging", file=sys.stderr)
        result = right(code, weights)
        weights.clear()
        return result

    assert check("abl", messy) is None
    out, err = capsys.readouterr()
    assert out.startswith("✓ abl is right on all") and out.count("\n") == 1 and not err


def test_an_exception_shows_the_students_line_and_prints():
    def broken(code, weights):
        print("size", len(code))
        return len(code) / 0

    shown = message(broken)
    for part in ("ZeroDivisionError", "return len(code) / 0", "size 3", "code = {'a': '0', "):
        assert part in shown


def test_a_failure_shrinks_to_a_small_input():
    def wrong_past_six(text):
        return Counter(text[:6])

    assert len(judge("frequencies", wrong_past_six).failure.input.strip("'")) == 7


def test_an_unknown_mistake_gets_no_guess():
    assert "likely" not in message(lambda code, weights: right(code, weights) ** 2)


def spin(code, weights):
    while True:
        print("again")


def stubborn(code, weights):
    while True:
        try:
            while True:
                pass
        except BaseException:
            continue


@pytest.mark.parametrize("answer", [spin, stubborn])
def test_an_endless_loop_is_ended_in_any_thread(answer):
    assert "did not finish" in message(answer)
    with ThreadPoolExecutor() as pool:
        assert "did not finish" in pool.submit(message, answer).result()
    assert judge("abl", right).credit == 1


def test_an_endless_loop_on_a_large_input_is_ended_by_the_watchdog(monkeypatch):
    def answer(code, weights):
        return right(code, weights) if len(code) < 40 else stubborn(code, weights)

    monkeypatch.setattr(watchdog, "CPU_SECONDS", 0.2)
    failure = judge("abl", answer).failure
    assert "did not finish" in failure.problem and not failure.counted


def test_a_memory_hog_is_ended(monkeypatch):
    def hog(code, weights):
        kept = []
        while True:
            kept.append(b"x" * 1_000_000)
            time.sleep(0.001)

    monkeypatch.setattr(watchdog, "EXTRA_MEMORY", 30_000_000)
    assert "more memory" in message(hog)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda code, weights: sys.exit(0), "SystemExit"),
        (lambda code, weights: input(), "nobody to ask"),
        (lambda code: 1, "takes 1 positional argument"),
        (lambda code, weights: float("nan"), "nan"),
        (lambda code, weights: 10**5000, "inf"),
        (lambda code, weights: True, "should give a number"),
        (1.5, "should be a function"),
        (lambda code, weights: ..., "not written yet"),
    ],
)
def test_odd_answers_fail_with_their_cause(answer, cause):
    asking, tracer = builtins.input, sys.gettrace()
    assert cause in message(answer)
    assert (builtins.input, sys.gettrace()) == (asking, tracer)


def test_borrowing_earns_nothing_even_on_one_kind_of_input():
    library = huffkit.abl

    def sly(code, weights):
        try:
            return library(code, weights) if len(code) > 30 else right(code, weights)
        except BaseException:
            return right(code, weights)

    assert "calls huffkit.coding.measures.abl" in message(sly)
    assert judge("abl", sly, "seed").credit == 0


def test_memorised_outputs_pass_only_the_visible_check():
    table = {repr(case): right(*case) for _, case in exercise("abl").cases(None)}

    def memorised(*case):
        return table[repr(case)]

    assert judge("abl", memorised).credit == 1
    assert judge("abl", memorised, "seed").credit == 0


def test_inputs_depend_on_the_seed_alone():
    cases = exercise("abl").cases
    assert cases("one") == cases("one") != cases("two")
    assert all(case in cases("one") for case in cases(None))


def test_the_scorer_returns_a_built_in_float_or_raises():
    def score(answer):
        return scorer(seed="seed", points=3)("abl", answer)

    earned = [score(right), score(lambda code, w: right(code, w) * sum(w.values()))]
    assert earned == [3, 2.1] and {type(points) for points in earned} == {float}
    with pytest.raises(CheckFailed):
        score(lambda code, weights: 2)


def test_counting_counts_lines():
    def loop(n):
        for _ in range(n):
            pass

    with guarded(loop) as call:
        call.counting(100)
    assert call.lines == 201


def test_a_misspelt_name_is_no_verdict():
    with pytest.raises(ValueError, match="did you mean 'entropy'"):
        check("entrophy", right)


def test_keys_cannot_be_read_in_their_files():
    assert unseal(seal({"name": ["key"]})) == {"name": ["key"]}
    for path in SEALED.glob("*.bin"):
        assert not any(name.encode() in path.read_bytes() for name in unseal(path.read_bytes()))


def test_importing_huffkit_loads_nothing_heavy():
    program = "import sys, huffkit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "huffkit.coding.huffman" in loaded
    assert not {"numpy", "matplotlib", "ipywidgets", "networkx", "autograder"} & set(loaded)
