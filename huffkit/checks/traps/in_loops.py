"""Loops that do not do what their author meant, judged by their shape and the lines they ran."""

import ast
import re
from itertools import pairwise
from typing import TypeAlias

from huffkit.checks.traps.source import Call, Found, grown_by, read_in, set_in, within

Loop: TypeAlias = ast.For | ast.While

_SO_FAR = re.compile("best|min|max|last|prev|least|(small|larg|light|near|clos|short)est")


def traps(loop: ast.stmt, call: Call) -> Found:
    """The traps in a statement, if it is a loop whose body has run."""
    if not isinstance(loop, Loop) or loop.body[0].lineno not in call.lines:
        return
    if _always_leaves(loop.body):
        yield loop.lineno, "this loop never goes round twice: its first pass always leaves it"
    if isinstance(loop, ast.For):
        yield from _loses_items(loop, call)
        yield from _takes_a_name(loop, call)
        yield from _keeps_only_the_last(loop, call)
        yield from _divides_too_soon(loop, call)
    yield from _never_updated(loop, call)
    yield from _never_set_back(loop, call)
    yield from _never_flushed(loop, call)


def _always_leaves(body: list[ast.stmt]) -> bool:
    """Whether every way through these statements ends in a `return` or a `break`."""
    if any(within(statement, ast.Continue) for statement in body):
        return False
    if isinstance(last := body[-1], ast.If):
        return bool(last.orelse) and _always_leaves(last.body) and _always_leaves(last.orelse)
    return isinstance(last, ast.Return | ast.Break)


def _loses_items(loop: ast.For, call: Call) -> Found:
    source = loop.iter
    if isinstance(source, ast.Call) and ast.unparse(source.func) == "enumerate":
        source = source.args[0]
    name = ast.unparse(source)
    if isinstance(call.variables.get(name), dict | set):  # Python itself refuses those
        return
    takes = (f"{name}.remove(", f"{name}.pop(", f"del {name}[")
    for inner in within(loop, ast.Call | ast.Delete):
        if ast.unparse(inner).startswith(takes) and _goes_on_after(inner.lineno, loop, call):
            words = f"`{name}` loses an item while a loop goes through it, which makes loops skip"
            yield inner.lineno, words


def _goes_on_after(number: int, loop: Loop, call: Call) -> bool:
    """Whether the loop came round again, after this line of it had run."""
    body = range(loop.lineno + 1, (loop.end_lineno or 0) + 1)
    has_run = False
    for line in call.lines:
        if has_run and line == loop.lineno:
            return True
        has_run = line == number or (has_run and line in body)
    return False


def _takes_a_name(loop: ast.For, call: Call) -> Found:
    for name in set_in(loop.target):
        if name in call.parameters and call.reads_after(loop, name):
            yield loop.lineno, f"this loop overwrites the argument `{name}`, which is used later"
        for inner in within(loop, ast.For)[1:]:
            uses = call.names_after(inner, name) if name in set_in(inner.target) else []
            if uses and uses[0].lineno <= (loop.end_lineno or 0) and call.reads_after(inner, name):
                yield inner.lineno, f"this loop overwrites `{name}`, the outer loop's variable"
        for step in within(loop, ast.AugAssign):
            is_unused = all(x.lineno <= step.lineno for x in within(loop, ast.Name) if x.id == name)
            is_nested = any(step in ast.walk(inner) for inner in within(loop, ast.While))
            if name in set_in(step) and is_unused and not is_nested and step.lineno in call.lines:
                yield step.lineno, f"this has no effect: `for` sets `{name}` afresh at each pass"


def _keeps_only_the_last(loop: ast.For, call: Call) -> Found:
    if within(loop, ast.Break) or call.lines.count(loop.body[0].lineno) < 2:
        return
    grown = {grown_by(statement) for statement in within(loop, ast.stmt)}
    for statement in loop.body:
        for name in sorted(_always_set(statement)):
            starts_afresh = name in grown and not read_in(statement)
            if (starts_afresh or name not in read_in(loop)) and call.reads_after(loop, name):
                words = f"each pass overwrites `{name}`, so only the last pass counts afterwards"
                yield statement.lineno, words


def _always_set(statement: ast.stmt) -> set[str]:
    match statement:
        case ast.Assign([ast.Name(name)]):
            return {name}
        case ast.If(body=[one], orelse=[other]):
            return _always_set(one) & _always_set(other)
    return set()


def _divides_too_soon(loop: ast.For, call: Call) -> Found:
    totals = {grown_by(statement) for statement in loop.body}
    totals -= {name for x in loop.body for name in _always_set(x) if not grown_by(x)}
    for node in within(loop, ast.BinOp):
        name = ast.unparse(node.right)
        if isinstance(node.op, ast.Div) and name in totals and call.lines.count(node.lineno) > 1:
            yield node.lineno, f"this divides by `{name}` while the loop is still adding it up"


def _never_updated(loop: Loop, call: Call) -> Found:
    """A best so far that is compared with each candidate, and stays as it began."""
    outer = [x for x in within(call.function, Loop) if loop in ast.walk(x)]
    fixed = set(set_in(call.function)) - call.parameters - set(set_in(outer[0]))
    for test in within(loop, ast.If):
        if within(test, ast.Break | ast.Return) or test.body[0].lineno not in call.lines:
            continue
        match test.test:
            case ast.Compare(left, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], [right]):
                for name in (ast.unparse(left), ast.unparse(right)):
                    if name in fixed and _SO_FAR.search(name.lower()):
                        words = f"`{name}` is never updated in the loop: it keeps its first value"
                        yield test.lineno, words


def _never_set_back(loop: Loop, call: Call) -> Found:
    """An inner `while` whose counter is used up by the first pass of the outer loop."""
    for inner in loop.body:
        match inner:
            case ast.While(ast.Compare(ast.Name(name), [ast.Lt() | ast.LtE()], [bound])):
                is_left = set_in(loop).count(name) == set_in(inner).count(name) > 0
                is_fixed = not read_in(bound) & set(set_in(loop))
                body, end = inner.body[0].lineno, inner.end_lineno or 0
                starts = [a for a, b in pairwise(call.lines) if a < b == inner.lineno <= end]
                if is_left and is_fixed and len(starts) > 1 and body in call.lines:
                    words = f"`{name}` is not set back, so this loop runs in one outer pass only"
                    yield inner.lineno, words


def _never_flushed(loop: Loop, call: Call) -> Found:
    """Something is gathered, and is written out only when the next thing begins."""
    if within(loop, ast.Break) or any(loop in x.body for x in within(call.function, Loop)):
        return
    if call.lines[-1] <= (loop.end_lineno or 0):  # the call ended inside the loop
        return
    grown = {grown_by(statement) for statement in within(loop, ast.stmt)}
    for branch in (part for test in within(loop, ast.If) for part in (test.body, test.orelse)):
        written: set[str] = set()
        for statement in branch:
            for name in sorted(_always_set(statement) & written - read_in(statement)):
                left = call.variables.get(name)
                is_gathered = name in grown or set_in(loop).count(name) > 1
                is_left = isinstance(left, int | str | bytes | list | tuple) and bool(left)
                is_padding = isinstance(left, str) and not left.strip("0")
                if is_gathered and is_left and not is_padding and not call.names_after(loop, name):
                    words = f"when this loop ends `{name}` still holds {left!r:.40}"
                    yield loop.lineno, f"{words}, and nothing after the loop uses it"
            if not _always_set(statement) or grown_by(statement):
                written |= read_in(statement)
