"""Reading the code that a student's function builds, and naming what is wrong with its form."""

import math
import operator
from collections.abc import Callable
from itertools import permutations

from huffkit.checks.failure import Crashed, Runaway, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_code, as_prefix_code, brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Symbol, Weight, Weights
from huffkit.exercises.lesson03.costs import bits
from huffkit.exercises.lesson03.tables import ANY_TIE, PROBES, weight_traits

Slips = Callable[[Weights], list[tuple[str, Weight]]]  # known mistakes, and what each would cost

EXTRA_BIT = (
    "every codeword has one bit too many: the one bit for a lone symbol is meant for a whole "
    "table of one symbol, not for each leaf"
)
_LONE = (
    "a lone symbol is the root, whose path is empty; give it one bit, but only when the whole "
    "table has one symbol, and not at each leaf of a larger tree"
)
_TWO_TREES = Slip("every codeword is one bit short: a merge is left out, or a step adds no bit")
_MOST_NAMED = 14  # symbols in a table for which the mistakes' costs are worked out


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
        if call.explaining:
            crash.likely = _why_crashed(call, crash.error, weights) or crash.likely
        raise
    except Wrong as wrong:
        if call.explaining:
            wrong.likely = wrong.likely or _why_other_symbols(call, weights)
        raise
    try:
        if "" in code.values():
            raise Wrong("has an empty codeword", yours=brief(code))
        return as_prefix_code(code)
    except Wrong as wrong:
        if len(code) == 1:
            wrong.likely = _LONE
        elif call.explaining and _is_two_trees(code) and _builds_two_trees(call):
            wrong.likely = _TWO_TREES
        raise


def _is_two_trees(code: Code) -> bool:
    """A full tree has a Kraft sum of 1, so two have 2."""
    return math.fsum(0.5 ** len(word) for word in code.values()) == 2


def _builds_two_trees(call: Guarded) -> bool:
    try:
        return all(_is_two_trees(as_code(call(weights), weights)) for weights in PROBES)
    except Wrong:
        return False


def _works(call: Guarded, weights: Weights) -> bool:
    try:
        return as_code(call(weights)).keys() == weights.keys()
    except Wrong:
        return False


def _has_tie(weights: Weights) -> bool:
    return bool(weight_traits(list(weights.values()))[ANY_TIE])


def _renamed(weights: Weights) -> dict[Symbol, Weight]:
    return {chr(0x100 + i): weight for i, weight in enumerate(weights.values())}


def _why_crashed(call: Guarded, error: BaseException, weights: Weights) -> str:
    if isinstance(error, TypeError) and "not supported between" in str(error):
        if _has_tie(weights) and _works(call, {x: 2**i for i, x in enumerate(weights)}):
            return Slip(
                "two weights tie, so Python goes on to compare the symbols or trees beside them; "
                "compare by weight alone, or put a serial number after the weight"
            )
        if _works(call, _renamed(weights)):
            return "the symbols themselves are compared; they may be of kinds that have no order"
    elif _adds_symbols(error, weights) and _works(call, _renamed(weights)):
        return (
            "two symbols are added together with +, and not all symbols can be; "
            "a merged node needs no name made of its children's"
        )
    elif isinstance(error, KeyError) and _reuses_a_name(call, error):
        return Slip("every meta-letter gets the same name, so a second one overwrites the first")
    return _why_these_symbols(call, weights)


def _adds_symbols(error: BaseException, weights: Weights) -> bool:
    """Whether the error is that of a + between the types of two of the symbols."""
    for x, y in permutations(list(weights)[:_MOST_NAMED], 2):
        try:
            operator.add(x, y)
        except TypeError as refusal:
            if refusal.args == error.args:
                return True
    return False


def _reuses_a_name(call: Guarded, error: KeyError) -> bool:
    """Whether this same key goes missing for other symbols, once two meta-letters are needed."""
    try:
        call(_renamed(dict(a=4, b=5, c=6, d=7)))
    except Crashed as crash:
        is_name = [type(key) for key in error.args] in ([str], [type])
        return is_name and crash.error.args == error.args and _works(call, dict(a=4, b=5, c=6))
    except Wrong:
        pass
    return False


def _why_other_symbols(call: Guarded, weights: Weights) -> str:
    try:
        code = as_code(call(weights))
    except Wrong:
        return ""
    if code.keys() > weights.keys() and len(weights) > 1:
        extra = [word for x, word in code.items() if x not in weights]
        if all(any(code[x].startswith(word) for x in weights) for word in extra):
            return Slip("an inner node is left in the code; only leaves have codewords")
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
        "the same weights work with single letters, so it is these symbols that go wrong; "
        "a symbol may also be a number, a longer string or a tuple"
    )


def named_slip(call: Guarded, slips: Slips, weights: Weights | None = None) -> str:
    """The mistake that predicts the function's cost on these weights and on every probe, or ""."""
    if weights is not None and not 1 < len(weights) <= _MOST_NAMED:
        return ""

    def predictions(table: Weights) -> list[tuple[str, tuple[Weights, Weight]]]:
        return [(why, (table, cost)) for why, cost in slips(table)]

    def same(result: object, predicted: tuple[Weights, Weight]) -> bool:
        table, cost = predicted
        return math.isclose(bits(as_code(result, table), table), cost, rel_tol=1e-12)

    call.samples = []  # the probes serve instead, and have no ties to be broken in other ways
    tables = PROBES if weights is None else [weights, *PROBES]
    return diagnose(call, predictions, [(table,) for table in tables], same)
