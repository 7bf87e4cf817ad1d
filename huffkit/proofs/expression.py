"""Reading a formula as people write it, and evaluating it exactly. Nothing is ever executed."""

import ast
import operator
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from huffkit.checks.typed import with_backslashes

Formula: TypeAlias = ast.expr

MAX_LENGTH = 300
MAX_DEPTH = 80  # operators inside one another
MAX_BITS = 20_000  # of a power

_FUNCTIONS: dict[str, Callable[..., Fraction]] = {"abs": abs, "min": min, "max": max}
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_SPELLINGS = {
    r"[−–—]": "-",
    r"[×·⋅∙∗]|\\cdot|\\times|\\ast": "*",
    r"[÷⁄]|\\div": "/",
    r"\^": "**",
    r"[′’]": "'",
    r"\\?omega": "ω",
    r"\\left|\\right|\\[bB]igg?[lr]?|\\q?quad|\\[,;:! ]|\$|~": "",
    r"^\s*\\[(\[]|\\[)\]]\s*$|\\(?=[{}])": "",
    r"\\(?=min|max)|\\(?:text|mathrm)": "",
    r"_\{(\w+)\}": r"_\1",
    r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}": r"((\1)/(\2))",
    r"[\[{]": "(",
    r"[\]}]": ")",
    r"\|([^|]*)\|": r" abs(\1)",
}


def parse(text: str, variables: Collection[str]) -> Formula:
    """A formula in these variables. `f_x` may also be written fx, f(x), f[x] or f_{x}.

    >>> ast.unparse(parse("2fx(d(y) − 1)^2", ["f_x", "d_y"]))
    '2 * f_x * (d_y - 1) ** 2'
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"it has {len(text):,} characters, and the limit is {MAX_LENGTH}")
    text = with_backslashes(text).replace("²", "^2").replace("³", "^3")
    text = unicodedata.normalize("NFKC", text)
    for spelling, meaning in _SPELLINGS.items():
        text = re.sub(spelling, meaning, text)
    if text.count("(") != text.count(")"):
        raise ValueError("its brackets do not pair up")
    source, after_value = "", False
    for token in _tokens(re.sub(r"(?<=\)) ?x ?(?=\()", "*", text), variables):
        is_atom = token[0].isalnum()
        if after_value and (is_atom or token == "("):
            source += "* "
        source += f"{token} "
        after_value = token == ")" or (is_atom and token not in _FUNCTIONS)
    try:
        formula = ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise ValueError("a term or an operator is missing or out of place") from None
    _require_arithmetic(formula)
    return formula


def _tokens(text: str, variables: Collection[str]) -> Iterator[str]:
    """Numbers, operators, and names as they were declared. The longest name that fits wins."""
    spelt: dict[str, str] = {}
    for name in [*variables, *_FUNCTIONS]:
        head, _, tail = name.partition("_")
        for index in [tail, "w"] if tail == "ω" else [tail]:
            forms = [f"{head}_{index}", head + index, f"{head}({index})"] if tail else [name]
            spelt |= {form: name for form in forms if form not in variables or form == name}
    spelt = {form.lower(): name for form, name in spelt.items()} | spelt
    longest_first = sorted(spelt, key=len, reverse=True)
    while text := text.lstrip():
        fits = [form for form in longest_first if text.startswith(form)]
        fits = fits or [form for form in longest_first if text.lower().startswith(form)]
        if fits and not re.match(r"[_'\d]", text[len(fits[0]) :]):
            yield spelt[fits[0]]
            text = text[len(fits[0]) :]
        elif number := re.match(r"[0-9]*\.?[0-9]+", text):
            value = Fraction(number[0])
            yield from [str(value)] if value.denominator == 1 else ["(", *_parts(value), ")"]
            text = text[number.end() :]
        elif sign := re.match(r"\*\*|[-+*/(),]", text):
            yield sign[0]
            text = text[sign.end() :]
        else:
            word = re.split(r"[^\w']", text)[0] or text[0]
            raise ValueError(f"{word!r} is not one of {', '.join(variables)}, or an operator")


def _parts(value: Fraction) -> list[str]:
    return [str(value.numerator), "/", str(value.denominator)]


def _require_arithmetic(formula: Formula, depth: int = 0) -> None:
    if depth > MAX_DEPTH:
        raise ValueError(f"it goes more than {MAX_DEPTH} operators deep")
    match formula:
        case ast.Constant():
            return
        case ast.Name(id=name) if name not in _FUNCTIONS:
            return
        case ast.UnaryOp(operand=operand):
            inner = [operand]
        case ast.BinOp(left=left, right=right):
            inner = [left, right]
        case ast.Call(func=ast.Name(id=name), args=inner, keywords=[]):
            if not inner or (len(inner) == 1) != (name == "abs"):
                raise ValueError("abs takes one value, and min and max take two or more")
        case _:
            raise ValueError("a term or an operator is missing or out of place")
    for part in inner:
        _require_arithmetic(part, depth + 1)


def evaluate(formula: Formula, values: Mapping[str, Fraction]) -> Fraction:
    """The exact value. Raises ArithmeticError, with the reason, where there is none.

    >>> evaluate(parse("0.1 + 2^-d", ["d"]), {"d": Fraction(2)})
    Fraction(7, 20)
    """
    match formula:
        case ast.Constant(value=int(whole)):
            return Fraction(whole)
        case ast.Name(id=name):
            return values[name]
        case ast.UnaryOp(op=op, operand=operand):
            return Fraction(_OPERATORS[type(op)](evaluate(operand, values)))
        case ast.BinOp(left=left, op=op, right=right):
            a, b = evaluate(left, values), evaluate(right, values)
            try:
                return Fraction(_OPERATORS.get(type(op), _power)(a, b))
            except ZeroDivisionError:
                raise ArithmeticError("it divides by zero") from None
        case ast.Call(func=ast.Name(id=name), args=args):
            return _FUNCTIONS[name](*(evaluate(arg, values) for arg in args))
    raise TypeError("evaluate takes a formula that parse has made")


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise ArithmeticError("an exponent is not a whole number")
    if abs(exponent) * max(map(int.bit_length, base.as_integer_ratio())) > MAX_BITS:
        raise ArithmeticError("a power is too large to work out")
    return base**exponent.numerator
