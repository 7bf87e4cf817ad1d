"""Do the algebra: an expression is right if it agrees with the key's, exactly, on many numbers."""

import ast
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from random import Random
from typing import Any

from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.paper import Verify
from huffkit.checks.typed import with_backslashes
from huffkit.checks.values import brief, plain
from huffkit.proofs.declared import declaration, require_fields
from huffkit.proofs.expression import Formula, evaluate, parse

# How to draw each kind of variable: first values that are easy to work by hand, then any.
_KINDS: dict[str, Callable[[Random, bool], Fraction]] = {
    "share": lambda rng, easy: (
        Fraction(rng.randint(1, 4), 10) if easy else Fraction(rng.randrange(1, 10**6), 10**6)
    ),
    "whole": lambda rng, easy: Fraction(rng.randint(1, 5 if easy else 60)),
    "positive": lambda rng, easy: (
        Fraction(rng.randint(1, 9)) if easy else Fraction(rng.randint(1, 10**6), 10**4)
    ),
}
DRAWS = 60  # of each of the two sorts


def algebra(exercise: str, part: str | None = None) -> Verify:
    """An expression equivalent to the one that the key (or its `part`) declares."""
    return lambda answer: verify_expression(declaration(exercise, part), answer)


def formula_reader(exercise: str, part: str | None = None) -> Callable[[object], str]:
    """Says how an answer is read, in the key's variables. It needs no more of the key."""
    return lambda answer: ast.unparse(_read(answer, list(declaration(exercise, part)["variables"])))


def verify_expression(key: Mapping[str, Any], answer: object) -> None:
    """Raise Wrong, with numbers on which the answer fails, unless it is equivalent."""
    require_fields("an algebra exercise", key, "variables right", "wrong")
    names = list(key["variables"])
    yours, points = _read(answer, names), list(_points(key["variables"]))
    right = parse(key["right"], names)
    results = _values(yours, points)
    for point, found in zip(points, results):
        if found != (wanted := evaluate(right, point)):
            slips = key.get("wrong", {}).items()
            causes = [why for slip, why in slips if _values(parse(slip, names), points) == results]
            raise Wrong(
                "is not right yet",
                input=", ".join(f"{name} = {_shown(value)}" for name, value in point.items()),
                yours=f"{ast.unparse(yours)}\n"
                + (found if isinstance(found, str) else f"comes to {_shown(found)}"),
                expected=_shown(wanted),
                likely=causes[0] if causes else "",
            )


def _read(answer: object, names: list[str]) -> Formula:
    answer = plain(answer)
    if isinstance(answer, bool) or not isinstance(answer, str | int | float):
        raise Wrong(f'should be a formula in quotes, such as "2 * {names[0]}"', yours=brief(answer))
    text = with_backslashes(answer) if isinstance(answer, str) else brief(answer)
    text = text.split("=")[-1].strip().rstrip(".")  # as in "change = 2 d."
    if not text:
        raise Unanswered("is not answered yet: put a formula between the quotes")
    try:
        return parse(text, names)
    except ValueError as error:
        raise Wrong(f"cannot be read: {error}", yours=brief(answer)) from None


def _points(variables: Mapping[str, str]) -> Iterator[dict[str, Fraction]]:
    """Values for the variables. The first have no two alike, so a student can follow them."""
    rng, points = Random(0), []
    for easy in [True] * DRAWS + [False] * DRAWS:
        point: dict[str, Fraction] = {}
        for name, kind in variables.items():
            drawn = kind in _KINDS
            point[name] = _KINDS[kind](rng, easy) if drawn else evaluate(parse(kind, point), point)
        points.append(point)
    yield from sorted(points[:DRAWS], key=lambda point: -len(set(point.values())))
    yield from points[DRAWS:]


def _values(formula: Formula, points: list[dict[str, Fraction]]) -> list[Fraction | str]:
    """The formula's value at each point, or the reason that it has none."""
    values: list[Fraction | str] = []
    for point in points:
        try:
            values.append(evaluate(formula, point))
        except ArithmeticError as error:
            values.append(f"has no value: {error}")
    return values


def _shown(value: Fraction) -> str:
    if value.denominator < 1000 and 1000 % value.denominator and abs(value) < 1000:
        return str(value)
    return f"{Decimal(value.numerator) / value.denominator:.20g}"
