"""Lines that go wrong with the values that they are about to work on."""

import ast
import operator
import re
from collections.abc import Mapping
from contextlib import suppress
from types import FrameType
from typing import Any

from huffkit.checks.traps.source import read_in, set_in, surely_run, within
from huffkit.checks.values import brief

_GROWING = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
            ast.LShift: operator.lshift}  # fmt: skip
_HAS_EFFECTS = ast.Call | ast.NamedExpr | ast.Yield | ast.YieldFrom | ast.Await
_HARMLESS = re.compile(r"len|.*\.(keys|values)")
_LIBRARY = "huffkit.coding"  # whose functions leave their arguments as they are
_HUGE = re.compile(r"-?(9{2,}|10{2,})(\.0)?")  # as people write "more than anything"


class Values:
    """Looks at the statements of one run, each just before it runs."""

    def __init__(self) -> None:
        self._stored: dict[int, tuple[Any, str]] = {}  # by id, with what each held when stored
        self._frame: FrameType
        self._function: ast.FunctionDef

    def trap_in(self, statement: ast.stmt, function: ast.FunctionDef, frame: FrameType) -> str:
        """What the statement is about to do that its author is unlikely to mean, or ""."""
        self._frame, self._function = frame, function
        for node in surely_run(statement):
            with suppress(Exception):  # a value that is missing, or of another kind
                for look in (self._in_method, self._in_call, self._in_test, self._in_other):
                    if words := look(node):
                        return words
        return ""

    def _value(self, node: ast.expr) -> Any:
        """What an expression comes to. It is refused if working it out could change anything."""
        for part in within(node, _HAS_EFFECTS):
            is_harmless = _HARMLESS.fullmatch(ast.unparse(part.func))
            if not is_harmless and not self._value(part.func).__module__.startswith(_LIBRARY):
                raise ValueError
        code = compile(ast.Expression(node), "<watched>", "eval")
        return eval(code, self._frame.f_globals, self._frame.f_locals)

    def _in_method(self, node: ast.AST) -> str:
        """The student's own classes may have methods of the same names, so the type counts."""
        match node:
            case ast.Expr(ast.Call(ast.Attribute(owner, name))):
                kind = type(self._value(owner))
                if kind in (str, bytes) or (kind is set and name == "union"):
                    return f"{name} returns a new value, and this line throws it away"
                if kind is list and name in ("append", "extend"):
                    return self._never_copied(owner)
            case ast.AugAssign(ast.Name(name)) if type(self._frame.f_locals[name]) is list:
                return self._never_copied(ast.Name(name))
            case ast.Assign([ast.Name(name)], ast.Call(ast.Attribute(ast.Name() as glue, "join"))):
                if glue.id == name and isinstance(self._value(glue), str | bytes):
                    return f"join does not append: it puts `{name}` between the items it is given"
        return ""

    def _in_call(self, node: ast.AST) -> str:
        match node:
            case ast.Call(ast.Attribute(text, "strip" | "lstrip" | "rstrip" as name), [word]):
                return _stripping(name, self._value(text), self._value(word))
            case ast.Call(ast.Attribute(text, "replace"), [old, _]) if read_in(old):
                if (times := self._value(text).count(self._value(old))) > 1:
                    return f"replace changes every {brief(self._value(old), 30)}, and finds {times}"
            case ast.Call(ast.Attribute(items, "index"), [ast.Name(name) as item]):
                loops = within(self._function, ast.For)
                is_each = any(name in set_in(loop.target) for loop in loops)
                if is_each and self._value(items).count(self._value(item)) > 1:
                    return f"{brief(self._value(item), 30)} is repeated, and index finds the first"
            case ast.Call(ast.Name("min" | "max" as name), [items], []):
                return _extreme(name, self._value(items))
            case ast.Call(ast.Name("min" | "max"), [one, other]):
                return self._exceeded(one, other) or self._exceeded(other, one)
            case ast.Call(ast.Name("heappop") | ast.Attribute(attr="heappop"), [items]):
                heap = self._value(items)
                if any(item < heap[0] for item in heap[1:]):
                    return "this list is not in heap order here, so heappop misses its smallest"
            case ast.Call(ast.Attribute(attr="append"), [ast.Name() as item]):
                return self._stored_again(item)
        return ""

    def _in_test(self, node: ast.AST) -> str:
        match node:
            case ast.Compare(one, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], [other]):
                return self._exceeded(one, other) or self._exceeded(other, one)
            case ast.Compare(one, [ast.Eq() | ast.NotEq()], [ast.Constant(constant)]):
                value = self._value(one)
                if {type(value), type(constant)} == {int, str} and str(value) == str(constant):
                    return f"this compares {value!r} with {constant!r}, and they are not equal"
            case ast.If(ast.Name() as name) | ast.If(ast.UnaryOp(ast.Not(), ast.Name() as name)):
                value = self._value(name)
                if value in (0, "", []) and value is not False and self._may_be_none(name.id):
                    return f"`{name.id}` is {value!r} here, and this test takes that for None"
        return ""

    def _in_other(self, node: ast.AST) -> str:
        match node:
            case ast.Subscript(items, ast.BinOp(ast.Name(), ast.Sub()) as place):
                if self._value(place) == -1 and isinstance(self._value(items), list | str | bytes):
                    return f"`{ast.unparse(place)}` is -1 here, and position -1 is the last item"
            case ast.Assign([ast.Subscript(items)], new) | ast.AugAssign(
                ast.Subscript(items), _, new
            ):
                if isinstance(new, ast.Name) and (words := self._stored_again(new)):
                    return words
                if self._value(items).dtype.kind in "iu" and self._value(new) % 1:
                    return f"this array holds whole numbers, so {self._value(new)} is cut short"
            case ast.BinOp(one, op, other) | ast.AugAssign(one, op, other) if type(op) in _GROWING:
                one = ast.parse(ast.unparse(one), mode="eval").body  # a target, to be read
                return _overflow(_GROWING[type(op)], self._value(one), self._value(other))
        return ""

    def _may_be_none(self, name: str) -> bool:
        """Whether a variable comes from a look-up, or is set to None for "nothing yet"."""
        function = self._function
        gives_none = any(ast.unparse(x) == "return None" for x in within(function, ast.Return))
        for assignment in within(function, ast.Assign):
            source = ast.unparse(assignment.value)
            is_own = gives_none and source.startswith(f"{function.name}(")
            is_look_up = re.fullmatch(r"None|\w+\.get\([^,]*\)", source)
            if name in set_in(assignment) and (is_own or is_look_up):
                return True
        return False

    def _exceeded(self, bound: ast.expr, other: ast.expr) -> str:
        """A constant that stands in for infinity, and a value that is beyond it."""
        if not isinstance(bound, ast.Name) or not _HUGE.fullmatch(repr(huge := self._value(bound))):
            return ""
        used = read_in(self._function) & self._frame.f_globals.keys()
        written = *self._frame.f_code.co_consts, *(self._frame.f_globals[name] for name in used)
        if any(x is huge for x in written) and self._value(other) / huge > 1:
            return f"{huge} stands in for infinity, but {self._value(other)} is beyond it"
        return ""

    def _never_copied(self, changed: ast.expr) -> str:
        """A list is changed under a second name, which a plain `=` gave it just before."""
        name, variables = ast.unparse(changed), self._frame.f_locals
        for line in within(self._function, ast.Assign):
            other = ast.unparse(line.value)
            is_last = line.lineno == self._frame.f_lineno - 1 and set_in(line) == [name]
            if is_last and variables.get(other) is variables[name]:
                return f"`{name} = {other}` made no copy, so this changes `{other}` too"
        return ""

    def _stored_again(self, name: ast.Name) -> str:
        item = self._value(name)
        loops = within(self._function, ast.For)
        is_group = any(name.id in read_in(loop.iter) for loop in loops)
        is_group = is_group or sum(name in ast.walk(loop) for loop in loops) > 1
        if type(item) not in (list, bytearray) or is_group:  # a group's members share it on purpose
            return ""
        _, before = self._stored.setdefault(id(item), (item, brief(item)))
        if before == brief(item):
            return ""
        return f"`{name.id}` was stored before and not copied, so that entry has changed with it"


def _stripping(name: str, text: Any, word: Any) -> str:
    lost = len(text) - len(getattr(text, name)(word))
    if lost in (0, len(word)):
        return ""
    return (
        f"{name} takes off every character that occurs in {brief(word, 30)}, not that text once: "
        f"here {brief(text, 30)} becomes {brief(getattr(text, name)(word), 30)}"
    )


def _extreme(name: str, items: Any) -> str:
    pick: Any = min if name == "min" else max
    if not len(items):  # which also refuses an iterator, since looking would use it up
        return ""
    found = pick(items)
    if isinstance(items, Mapping) and all(type(x) in (int, float) for x in items.values()):
        if isinstance(found, str) and items[found] != pick(items.values()):
            return f"{name} of a dict goes by its keys, not its values: here it gives {found!r}"
    elif isinstance(found, str) and len(found) != pick(map(len, items)):
        return f"{name} goes by dictionary order, not by length: here it gives {brief(found, 30)}"
    return ""


def _overflow(operation: Any, *operands: Any) -> str:
    """NumPy's whole numbers have a fixed width. Python's own, from `astype(object)`, do not."""
    kinds = {x.dtype for x in operands if hasattr(x, "dtype")}
    if len(kinds) != 1 or (kind := kinds.pop()).kind not in "iu":
        return ""
    exact = operation(*(x.astype(object) if hasattr(x, "dtype") else x for x in operands))
    top = 256**kind.itemsize
    lowest = 0 if kind.kind == "u" else -top // 2
    for number in getattr(exact, "flat", [exact]):
        if type(number) is int and not lowest <= number < lowest + top:
            return f"{number} does not fit in NumPy's {kind}"
    return ""
