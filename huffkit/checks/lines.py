"""Clues in the student's own lines, for a failure whose cause is not known."""

import ast
import inspect
import textwrap
from collections.abc import Iterator, Sequence
from types import CodeType

from huffkit.checks import crashes
from huffkit.checks.failure import Crashed, Runaway, Wrong
from huffkit.checks.guard import Line
from huffkit.checks.trials import SMALL, Bench, Trial, failed, ordinary, spread

_PURE_FUNCTIONS = ("sorted", "reversed", "abs", "round", "min", "max", "format", "int", "bytes")
_PURE_METHODS = ("replace", "strip", "lower", "upper", "zfill", "ljust", "rjust", "join")


def add_line_clues(bench: Bench, trials: Sequence[Trial], shown: Trial, wrong: Wrong) -> None:
    """Point to a risky line that this input runs, or to one that only failing inputs run."""
    if bench.halted or shown.size > SMALL or isinstance(wrong, Runaway):
        return
    ran = _lines_run(bench, shown)
    frame = bench.call.frame
    if risk := next(_risks(ran), ""):
        wrong.clues.append(risk)
    elif not isinstance(wrong, Crashed) and (telling := _telling_line(bench, trials, shown, ran)):
        wrong.clues.append(telling)
    if frame and not wrong.where and not wrong.likely and not wrong.clues:
        wrong.where = "it returns from " + crashes.located(frame.f_code, frame.f_lineno)
        wrong.values = crashes.values_on(frame, None, leave_out=bench.call.names(shown.case))


def _lines_run(bench: Bench, trial: Trial) -> dict[Line, None]:
    """The student's lines, in the order in which they first run."""
    ran: dict[Line, None] = {}
    bench.call.lines_run = ran
    try:
        bench.run(trial)
    finally:
        bench.call.lines_run = None
    return ran


def _telling_line(
    bench: Bench, trials: Sequence[Trial], shown: Trial, ran: dict[Line, None]
) -> str:
    small = [trial for trial in ordinary(trials) if trial.size <= SMALL]
    wrong = spread([trial for trial in failed(small) if trial.kind == shown.kind], 8)
    right = spread([trial for trial in small if not trial.wrong], 16)
    suspects = list(ran) if len(wrong) >= 3 and len(right) >= 5 else []
    for trial in (*right, *wrong):
        if suspects:
            lines = _lines_run(bench, trial)
            suspects = [line for line in suspects if (line in lines) == bool(trial.wrong)]
    if not suspects:
        return ""
    return (
        f"look at {crashes.located(*suspects[0])}\n"
        f"(of {len(wrong) + len(right)} inputs that were traced, "
        f"the {len(wrong)} that fail all run this line, and the others never do)"
    )


def _risks(ran: dict[Line, None]) -> Iterator[str]:
    """Lines that were run, and that seldom do what their author meant."""
    for code in dict.fromkeys(code for code, _ in ran):
        for node in _nodes(code):
            for number, risk in _risks_of(node):
                if (code, number) in ran:
                    yield f"look at {crashes.located(code, number)}\n({risk})"


def _nodes(code: CodeType) -> list[ast.AST]:
    try:
        source, first = inspect.getsourcelines(code)
        tree = ast.parse(textwrap.dedent("".join(source)))
    except (OSError, SyntaxError, TypeError):  # the source is gone, or is part of a line
        return []
    return list(ast.walk(ast.increment_lineno(tree, max(first, 1) - 1)))


def _risks_of(node: ast.AST) -> Iterator[tuple[int, str]]:
    match node:
        case ast.BinOp(left=ast.List(elts=[ast.List() | ast.Dict()]), op=ast.Mult()):
            yield (
                node.lineno,
                "* repeats one and the same inner value, so all the items change together",
            )
        case ast.Expr(ast.Call(ast.Name(name))) if name in _PURE_FUNCTIONS:
            yield node.lineno, f"{name} returns a new value, and this line throws it away"
        case ast.Expr(ast.Call(ast.Attribute(attr=name))) if name in _PURE_METHODS:
            yield node.lineno, f"{name} returns a new value, and this line throws it away"
        case ast.Expr(ast.Compare(ops=[ast.Eq()])):
            yield node.lineno, "== only compares; a single = assigns"
        case ast.Assign(value=ast.UnaryOp(ast.UAdd())):
            yield node.lineno, "=+ assigns the value; += adds it"
        case ast.For() | ast.While() if _always_leaves(node.body):
            yield node.lineno, "this loop never goes round twice: its first pass always leaves it"
        case ast.For(iter=ast.Name(name)) if not _contains(node, ast.Break, ast.Return):
            for inner in ast.walk(node):
                match inner:
                    case ast.Call(ast.Attribute(ast.Name(changed), "remove" | "pop")) if (
                        changed == name
                    ):
                        yield (
                            inner.lineno,
                            f"a loop over `{name}` skips items when some are removed",
                        )


def _always_leaves(body: list[ast.stmt]) -> bool:
    """Whether every way through these statements ends in a `return` or a `break`."""
    if any(_contains(statement, ast.Continue) for statement in body):
        return False
    if isinstance(last := body[-1], ast.If):
        return bool(last.orelse) and _always_leaves(last.body) and _always_leaves(last.orelse)
    return isinstance(last, ast.Return | ast.Break)


def _contains(node: ast.AST, *kinds: type) -> bool:
    return any(isinstance(inner, kinds) for inner in ast.walk(node))
