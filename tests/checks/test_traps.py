"""Traps in a student's lines: each is seen where it strikes, and nowhere else."""

import heapq
import linecache
from importlib import import_module

import numpy as np
import pytest

from huffkit.checks.code import CodeExercise
from huffkit.checks.engine import exercise
from huffkit.checks.guard import guarded
from huffkit.checks.lines import Trace
from huffkit.checks.trials import Bench, Trial, spread

# The body of f(xs), with {} where the two versions differ; the trap, the mended form, the words.
TRAPS = [
    ("rows = {}", "[[]] * 2", "[0] * 2", "one and the same"),
    ("d = dict.fromkeys(xs, {})", "[]", "''", "one and the same"),
    ("a = b = {}", "[]", "0", "two names"),
    ("{}sorted(xs)", "", "ys = ", "throws it away"),
    ("s = {}|s.join('a')", "''", "type('Sets', (), dict(join=id))()", "throws it away"),
    ("xs.sort{}", "", "()", "is not called"),
    ("{}ValueError()", "", "error = ", "only `raise`"),
    ("s = 'a'|s = {}.join('bc')", "s", "''", "does not append"),
    ("s = '001'.lstrip({})", "'0'", "'00'", "becomes '1'"),
    ("old = {}|s = '0101'.replace(old, '')", "'01'", "'10'", "finds 2"),
    ("for x in {}:| i = xs.index(x)", "xs", "[3]", "finds the first"),
    ("words = {}|w = max(words)", "['1', '00']", "['0', '10']", "dictionary order"),
    ("d = dict(a={}, b=2)|w = min(d)", "3", "1", "by its keys"),
    ("best = {}|best = min(best, 5000)", "999", "99999", "stands in for infinity"),
    ("{}|heapq.heappop(xs)", "pass", "xs.sort()", "heap order"),
    ("bit = '0'|same = bit == {}", "0", "'0'", "not equal"),
    ("x = dict(a={})|y = x.get('a')|if y:| pass", "0", "1", "takes that for None"),
    ("i = {}|x = xs[i - 1]", "0", "1", "the last item"),
    ("i = 0|x = {}xs[i - 1]", "", "i and ", "the last item"),
    ("a = np.array([{}], np.uint8)|b = a + a", "200", "100", "400 does not fit"),
    ("a = np.array([{}])|a[0] = 1.5", "0", "0.0", "cut short"),
    ("ys = xs{}|ys.append(1)", "", "[:]", "made no copy"),
    ("d, p = dict(), []|for x in xs:| p.append(x)| d[x] = p{}", "", "[:]", "not copied"),
    ("for x in xs:| {}", "return x", "pass", "never goes round twice"),
    ("for x in xs:| xs.remove(x)| {}", "pass", "if x: break", "loses an item"),
    ("for {} in [1]:| pass|return xs", "xs", "x", "overwrites the argument"),
    ("for i in xs:| for {} in xs:|  pass| print(i)", "i", "j", "outer loop's variable"),
    ("for i in xs:| i += 1| {}", "pass", "print(i)", "has no effect"),
    ("ok = 1|for x in xs:| ok = {}x|return ok", "", "ok and ", "only the last pass"),
    ("t = 0|for x in xs:| t += x| print(x / {})", "t", "7", "still adding"),
    ("best = 9|for x in xs:| if x < best:|  {} = x", "at", "best", "never updated"),
    ("j = 0|for x in xs:| {}| while j < 2:|  j += 1", "pass", "j = 0", "not set back"),
    (
        "n, out = 0, []|for x in xs:| if x == 3:|  out.append(n)|  n = 0| else:|  n += 1|return {}",
        "out", "[*out, n]", "still holds 2",
    ),
    (
        "def go(p):| if len(p) < 2:|  p += '0'|  go(p)|  {}|  go(p)|go('a')",
        "p += '1'", "p = p[:-1] + '1'", "for the call before",
    ),
]  # fmt: skip


def trap_in(body):
    source = "def f(xs):\n" + "".join(f" {line}\n" for line in body.split("|"))
    name, home = f"<{body}>", {"np": np, "heapq": heapq}
    linecache.cache[name] = 0, None, source.splitlines(keepends=True), name
    exec(compile(source, name, "exec"), home)
    trial = Trial("plain", ([3, 1, 1],), 12)
    with guarded(home["f"]) as call:
        return Trace(Bench(call, lambda call, xs: call(xs), [trial], 1000), trial).trap_clue()


@pytest.mark.parametrize(("body", "trap", "mended", "words"), TRAPS)
def test_a_trap_is_named_only_where_it_strikes(body, trap, mended, words):
    assert words in trap_in(body.format(trap))
    assert not trap_in(body.format(mended))


@pytest.mark.parametrize("lesson", range(8))
def test_no_right_answer_falls_into_a_trap(lesson):
    for name, answers in import_module(f"tests.samples.lesson{lesson:02}").RIGHT.items():
        if not isinstance(check := exercise(name), CodeExercise):
            continue
        inputs = [Trial(group, case, len(repr(case))) for group, case in check.cases(None)]
        small = spread([trial for trial in inputs if trial.size <= 100], 4)
        for answer in answers:
            with guarded(answer) as call:
                bench = Bench(call, check.verify, small, check.lines)
                assert not any(Trace(bench, trial).trap_clue() for trial in small), name
