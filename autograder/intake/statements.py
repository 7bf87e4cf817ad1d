"""A cell as plain Python, one statement at a time, even if some statements can't be read."""

import ast
import re
import threading
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

UNREADABLE = (SyntaxError, ValueError, RecursionError, MemoryError)  # what `ast.parse` raises
MAX_BROKEN = 20  # after so many statements with a syntax error, the rest of a cell counts as one
_MAX_TRANSFORM = 5_000_000  # IPython reads the whole cell again for each of its own lines

# The cell magics whose body is not Python that is meant to run in the notebook.
_FOREIGN = (
    "writefile|file|bash|sh|cmd|script|system|sx|!|perl|ruby|python[23]?|pypy|"
    "html|HTML|javascript|js|latex|markdown|svg|SVG"
)
_PYTHON_MAGIC = re.compile(rf"\A(?:\s*#.*\n)*\s*%%(?!(?:{_FOREIGN})\s)\w+.*")
_STARTS_STATEMENT = re.compile(r"(?!(?:else|elif|except|finally)\b)[^\s#)\]}]")
# IPython's transformer and Python's compiler would warn the TA of a student's "\d".
warnings.filterwarnings("ignore", module="<unknown>")
_PARSING = threading.RLock()


@dataclass(frozen=True)
class Statement:
    """`node` is None if the text has a syntax error. `line` counts from 1, in the plain cell."""

    text: str
    line: int
    node: ast.stmt | None


def syntax_tree(code: str) -> ast.Module:
    """`ast.parse`, for one thread at a time: in Python 3.11, two at once raise SystemError."""
    with _PARSING:
        return ast.parse(code)


def _is_python(code: str) -> bool:
    try:
        syntax_tree(code)
    except UNREADABLE:
        return False
    return True


@lru_cache(maxsize=512)
def plain(code: str) -> str:
    """The cell in plain Python. A magic that only wraps it, such as %%time, is left out.

    >>> print(plain("%%time\\nx = 1\\nsum?"), end="")
    x = 1
    get_ipython().run_line_magic('pinfo', 'sum')
    """
    if _is_python(code) and not code.startswith("In ["):  # a pasted prompt is valid by accident
        return code
    from IPython.core.inputtransformer2 import TransformerManager

    while magic := _PYTHON_MAGIC.match(code):
        code = code[magic.end() :]
    if len(re.findall(r"(?m)^\s*[%!?]|\?$", code)) * len(code) > _MAX_TRANSFORM:
        return code
    try:
        return str(TransformerManager().transform_cell(code))
    except Exception:  # as in IPython, which then shows the syntax error
        return code


@lru_cache(maxsize=512)
def statements(code: str) -> tuple[Statement, ...]:
    """The top-level statements. An import of several names counts as one statement for each.

    >>> [(s.text, bool(s.node)) for s in statements("import os, re\\nx = (1\\ny = 2")]
    [('import os', True), ('import re', True), ('x = (1', False), ('y = 2', True)]
    """
    lines = plain(code).split("\n")
    found: list[Statement] = []
    start = 0
    for broken in range(MAX_BROKEN + 1):
        end = _end_of_valid(lines, start)
        found += _split(lines, start, end)
        if end == len(lines):
            break
        later = (i for i in range(end + 1, len(lines)) if _STARTS_STATEMENT.match(lines[i]))
        start = next(later, len(lines)) if broken < MAX_BROKEN else len(lines)
        found.append(Statement("\n".join(lines[end:start]).rstrip(), end + 1, None))
    return tuple(found)


def _end_of_valid(lines: list[str], start: int) -> int:
    """The index of the line on which the first statement with a syntax error begins."""
    end = len(lines)
    for _ in range(MAX_BROKEN):
        try:
            syntax_tree("\n".join(lines[start:end]))
            return end
        except UNREADABLE as error:
            fault = min(end, start + (getattr(error, "lineno", None) or 1))
        earlier = (i for i in range(fault - 1, start, -1) if _STARTS_STATEMENT.match(lines[i]))
        end = next(earlier, start)
    return start


def _split(lines: list[str], start: int, end: int) -> Iterator[Statement]:
    for node in syntax_tree("\n" * start + "\n".join(lines[start:end])).body:
        if isinstance(node, ast.Import | ast.ImportFrom) and len(node.names) > 1:
            for alias in node.names:
                single = type(node)(**{**vars(node), "names": [alias]})
                yield Statement(ast.unparse(single), node.lineno, single)
            continue
        first = min(part.lineno for part in (node, *getattr(node, "decorator_list", ())))
        own = [line.encode() for line in lines[first - 1 : node.end_lineno]]  # offsets are in bytes
        own[-1] = own[-1][: node.end_col_offset]
        own[0] = own[0][node.col_offset :]
        yield Statement(b"\n".join(own).decode(errors="replace"), first, node)
