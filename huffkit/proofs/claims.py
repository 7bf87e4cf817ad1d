"""Exercises that are judged by being run: a lemma's construction, and a counterexample."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

from huffkit.checks.code import CodeExercise, Group
from huffkit.checks.failure import Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.paper import Verify
from huffkit.checks.traits import Traits
from huffkit.checks.values import brief
from huffkit.draw.picture import Picture


class Promise(NamedTuple):
    """Something that must hold, and the `problem` to report if it does not.

    `likely` names the mistake: a sentence, or a function with the arguments of `holds`.
    """

    holds: Callable[..., object]
    problem: str
    likely: str | Callable[..., str] = ""


def _keep(
    promises: Sequence[Promise],
    values: tuple[Any, ...],
    show: Callable[..., str] | None,
    draw: Callable[..., Sequence[Picture]] | None,
) -> None:
    for holds, problem, likely in promises:
        if not holds(*values):
            raise Wrong(
                problem,
                yours=show(*values) if show else brief(values[0]),
                likely=likely if isinstance(likely, str) else likely(*values),
                pictures=lambda: draw(*values) if draw else (),
            )


def lemma(
    promises: Sequence[Promise],
    groups: Mapping[str, Group],
    *,
    read: Callable[[Any], Any] = lambda result: result,
    show: Callable[..., str] | None = None,
    draw: Callable[..., Sequence[Picture]] | None = None,
    forbid: Collection[str] = (),
    traits: Callable[..., Traits] | None = None,
    expected: Callable[..., str] | None = None,
) -> CodeExercise:
    """Run the lemma: a function whose result must keep each of the promises, on every input.

    `read` tidies a result, or raises Wrong. Promises, `show` and `draw` take `(result, *input)`.
    `forbid`, `traits` and `expected` are as for `CodeExercise`.
    """

    def verify(call: Guarded, *case: Any) -> None:
        try:
            _keep(promises, (read(call(*case)), *case), show, draw)
        except Wrong as wrong:
            if expected and call.explaining:
                wrong.expected = wrong.expected or expected(*case)
            raise

    return CodeExercise(verify, groups, forbid, traits=traits, expected=expected)


def counterexample(
    claim: Callable[[Any], object],
    *,
    read: Callable[[Any], Any],
    given: Sequence[Promise] = (),
    show: Callable[[Any], str] | None = None,
    draw: Callable[[Any], Sequence[Picture]] | None = None,
) -> Verify:
    """Break the claim: any example that keeps the promises `given`, and makes `claim` false.

    `read` turns the answer into the example that the other functions take, or raises Wrong.
    """
    breaks = Promise(lambda x: not claim(x), "is not a counterexample: the claim holds for it")
    return lambda answer: _keep([*given, breaks], (read(answer),), show, draw)
