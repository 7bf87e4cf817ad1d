"""Reading the code that a student's function builds, and naming what is wrong with its form."""

from collections.abc import Callable
from functools import cache

from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import as_code, as_prefix_code, brief
from huffkit.coding.codes import Code, prefix_clash
from huffkit.coding.weights import Symbol, Weight, Weights
from huffkit.exercises.lesson03.costs import bits
from huffkit.exercises.lesson03.tables import PROBES

Slips = Callable[[Weights], list[tuple[str, Weight]]]  # known mistakes, and what each would cost


def built_code(call: Guarded, weights: Weights) -> Code:
    """The function's code for these weights: a prefix code for just these symbols."""
    try:
        result = call(weights)
        code = as_code(result)
        if code.keys() != weights.keys():
            as_code(code, weights)
    except Runaway:
        raise
    except Crashed as crash:
        crash.likely = _why_crashed(call, crash.error, weights) or crash.likely
        raise
    except Wrong as wrong:
        wrong.likely = wrong.likely or _why_other_symbols(call, weights)
        raise
    if "" in code.values():
        lone = "a lone symbol is the root, whose path is empty; give it one bit"
        raise Wrong("has an empty codeword", yours=brief(code), likely=lone * (len(code) == 1))
    try:
        return as_prefix_code(code) if prefix_clash(code) else code
    except Wrong as wrong:
        if not prefix_clash({x: word[::-1] for x, word in code.items()}):
            wrong.likely = "the codewords are backwards: the bit nearest the root comes first"
        raise


def _works(call: Guarded, weights: Weights) -> bool:
    try:
        return as_code(call(weights)).keys() == weights.keys()
    except Wrong:
        return False


def _renamed(weights: Weights) -> dict[Symbol, Weight]:
    return {chr(0x100 + i): weight for i, weight in enumerate(weights.values())}


def _why_crashed(call: Guarded, error: BaseException, weights: Weights) -> str:
    if isinstance(error, TypeError) and "not supported between" in str(error):
        if _works(call, {x: 2**i for i, x in enumerate(weights)}):
            return (
                "two weights tie, so Python goes on to compare the symbols or trees beside them; "
                "compare by weight alone, or put a serial number after the weight"
            )
        if _works(call, _renamed(weights)):
            return "the symbols themselves are compared; they may be of kinds that have no order"
    elif len(weights) == 1 and _works(call, {"a": 1, "b": 2}):
        return "a lone symbol needs a case of its own"
    elif isinstance(error, KeyError) and _reuses_a_name(call, error):
        return "every meta-letter gets the same name, so a second one overwrites the first"
    return _why_these_symbols(call, weights)


def _reuses_a_name(call: Guarded, error: KeyError) -> bool:
    """Whether this same key goes missing for other symbols, once two meta-letters are needed."""
    try:
        call(_renamed(dict(a=4, b=5, c=6, d=7)))
    except Crashed as crash:
        is_name = [type(key) for key in error.args] == [str] and crash.error.args == error.args
        return is_name and _works(call, dict(a=4, b=5, c=6))
    except Wrong:
        pass
    return False


def _why_other_symbols(call: Guarded, weights: Weights) -> str:
    try:
        call({"first call": 1, "also first": 2})
        code = as_code(call(weights))
    except Wrong:
        return ""
    if "first call" in code:
        return "symbols from earlier calls remain: the table is a default argument or a global"
    if code.keys() > weights.keys() and len(weights) > 1:
        extra = [word for x, word in code.items() if x not in weights]
        if all(any(code[x].startswith(word) for x in weights) for word in extra):
            return "an inner node is left in the code; only leaves have codewords"
    if len(weights) == 1 and _works(call, {"a": 1, "b": 2}):
        return "a lone symbol needs a case of its own"
    return _why_these_symbols(call, weights)


def _why_these_symbols(call: Guarded, weights: Weights) -> str:
    """If the same weights work under other names, the symbols are what the function trips on."""
    if not _works(call, _renamed(weights)):
        tied = len(set(weights.values())) < len(weights)
        try:
            lost = len(as_code(call(weights))) < len(weights)
        except Wrong:
            return ""
        if tied and lost and _works(call, {x: 2**i for i, x in enumerate(weights)}):
            return "symbols of equal weight get mixed up, as when a weight is used as a key"
        return ""
    truthy: dict[type, Symbol] = {int: 99, str: "z", tuple: (99,)}
    if not all(weights) and _works(call, {x or truthy[type(x)]: w for x, w in weights.items()}):
        return (
            "a symbol such as 0 or '' is taken for no symbol: "
            "a test like `if symbol:`, or joining symbols into a string, loses it"
        )
    return (
        "the same weights work with single letters; a symbol may also be a number, a longer "
        "string or a tuple, and must not be taken for a node or a group"
    )


@cache
def _predictions(slips: Slips) -> dict[tuple[Weight, ...], str]:
    by_slip = zip(*map(slips, PROBES))
    return {tuple(cost for _, cost in results): results[0][0] for results in by_slip}


def named_slip(call: Guarded, slips: Slips) -> str:
    """The mistake that predicts the function's cost on every probe, or "" if none does."""
    try:
        costs = tuple(bits(as_code(call(weights), weights), weights) for weights in PROBES)
    except Wrong:
        return ""
    return _predictions(slips).get(costs, "")
