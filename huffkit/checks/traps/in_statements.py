"""Statements that seldom do what their author meant, whatever the values."""

import ast

from huffkit.checks.traps.source import Call, Found, grown_by, read_in, set_in, surely_run, within

SHARED = "every item is one and the same list or dict, so a change to one shows in all"

_PURE_FUNCTIONS = ("sorted", "reversed", "abs", "round", "min", "max", "format", "int", "bytes")


def traps(statement: ast.stmt) -> Found:
    """The traps in a statement that has run."""
    for part in surely_run(statement):
        if words := _trap(part):
            yield statement.lineno, words


def _trap(node: ast.AST) -> str:
    match node:
        case ast.BinOp(ast.List([item]), ast.Mult()) if _is_container(item):
            return SHARED
        case ast.Call(ast.Attribute(attr="fromkeys"), [_, item]) if _is_container(item):
            return SHARED
        case ast.Assign([ast.Name(a), ast.Name(b)], item) if _is_container(item):
            return f"`{a}` and `{b}` are two names for one value, so a change to one shows in both"
        case ast.Expr(ast.Call(ast.Name(name))) if name in _PURE_FUNCTIONS:
            return f"{name} returns a new value, and this line throws it away"
        case ast.Expr(ast.Call(ast.Name(name))) | ast.Return(ast.Call(ast.Name(name))) if (
            name.endswith("Error")
        ):
            return "this makes an error, but only `raise` raises it"
        case ast.Expr(ast.Compare(ops=[ast.Eq()])):
            return "== only compares; a single = assigns"
        case ast.Expr(ast.BinOp() as value) if not within(value, ast.Call):
            return "this line works out a value, and throws it away"
        case ast.Expr(ast.Attribute(attr=name)):
            return f"without ( ) after it, {name} is not called"
        case ast.Assign(value=ast.UnaryOp(ast.UAdd())):
            return "=+ assigns the value; += adds it"
        case ast.If(ast.BoolOp(ast.Or(), [ast.Compare(), ast.Constant(value)])) if value:
            return f"`or {value!r}` is a test of its own, and is always true"
        case ast.If(ast.BoolOp(_, [ast.Name(x), ast.Compare(ast.Name(y), [ast.In()])])):
            return f"`in` looks for `{y}` alone; `{x}` is only tested for being true"
        case ast.BinOp(ast.Constant(2), ast.BitXor()):
            return "^ is exclusive or; a power is written **"
    return ""


def _is_container(node: ast.expr) -> bool:
    match node:
        case ast.BinOp(ast.List(), ast.Mult()) | ast.Call(ast.Name("list" | "set" | "dict")):
            return True
    return isinstance(node, ast.List | ast.Dict)


def grown_for_two_calls(call: Call) -> Found:
    """A path that is made longer for one child, and is not cut back for the next."""
    function = call.function
    again = [x for x in within(function, ast.Call) if function.name in read_in(x.func)]
    if any(x.attr == "pop" for x in within(function, ast.Attribute)):
        return
    for name in sorted(call.parameters):
        growing = [x for x in within(function, ast.stmt) if grown_by(x) == name]
        if set_in(function).count(name) > sum(name in set_in(x) for x in growing):
            continue
        grows = {x.lineno for x in growing if within(x, ast.Constant)}
        passes = {x.lineno for x in again if name in read_in(x)}
        order = [number for number in call.lines if number in grows | passes]
        if len(order) >= 4 and {order[0], order[2]} <= grows and {order[1], order[3]} <= passes:
            yield order[2], f"`{name}` still holds what was added to it for the call before"
