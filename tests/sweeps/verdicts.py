"""The verdicts on a lesson's sample answers. This file also runs in the browser."""

import re
import sys
from importlib import import_module
from importlib.util import find_spec

from huffkit.checks import judge

NEEDS_A_LIBRARY = "needs a library that is absent"


class Absent:
    """Stands in for all of NumPy and SciPy, so that the samples which don't use them can load."""

    uses = 0

    def _use(self, *args, **kwargs):
        Absent.uses += 1
        return self

    __call__ = __getitem__ = _use

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return self._use()

    def __repr__(self):
        return NEEDS_A_LIBRARY


def load_samples(lesson):
    names = ["numpy", "scipy", "scipy.cluster.hierarchy", "scipy.sparse.csgraph"]
    absent = {name: Absent() for name in names if not find_spec(name.partition(".")[0])}
    sys.modules.update(absent)
    try:
        return import_module(f"tests.samples.lesson{lesson[:2]}")
    finally:
        for name in absent:
            del sys.modules[name]


def verdict(name, answer):
    """What the visible check says is wrong, and what the hidden test gives."""
    uses = Absent.uses
    failure = judge(name, answer).failure
    credit = judge(name, answer, "samples").credit
    missed = isinstance(getattr(failure, "error", None), ModuleNotFoundError)
    holds_one = not callable(answer) and NEEDS_A_LIBRARY in repr(answer)
    if Absent.uses > uses or missed or holds_one or isinstance(answer, Absent):
        return NEEDS_A_LIBRARY
    problem = failure and re.sub(r" at 0x\w+", "", failure.problem)  # an address is no verdict
    return [problem, failure and failure.likely, round(credit, 6)]


def verdicts(lesson):
    samples = load_samples(lesson)
    found = {}
    for name, answers in samples.RIGHT.items():
        for i, answer in enumerate(answers):
            found[f"{name}, right {i}"] = verdict(name, answer)
    for name, pairs in samples.WRONG.items():
        for i, (answer, _) in enumerate(pairs):
            found[f"{name}, wrong {i}"] = verdict(name, answer)
    return found
