"""Flags for huffkit's library code in a submission, wherever it lies. They cost no points."""

import ast
import io
import keyword
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import huffkit
from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work
from autograder.intake.reading import MAX_CODE, looks_like_notebook, read_notebook
from autograder.intake.statements import statements, syntax_tree
from huffkit.checks.keys import lesson_of

ALGORITHMS = ("coding", "compression", "graphs", "greedy")  # the folders of huffkit's library
RUN = 12  # tokens in a row that count as a match; three times as many with the names changed
LONG = {False: 70, True: 140}  # matching tokens that make a long paste; more with names changed
# The sizes, in nodes of its syntax tree, from which a whole function is unlikely to match by
# chance: with the library's own names, and with any names.
SMALL_FUNCTION, LARGE_FUNCTION = 11, 45
SENTENCE = 6  # words in a docstring or a message that nobody writes alike by chance

_SKIPPED = re.compile(r'"""(?s:.*?)"""|#.*|^\s*(?:def|import|from) .*', re.MULTILINE)
_TOKEN = re.compile(r"\w+|\S")


def pasted(lesson: Lesson, work: Work, files: Mapping[str, bytes] | None = None) -> list[str]:
    """A flag for each cell, and each handed-in file, that has a piece of huffkit's own source."""
    shown = "\n".join(slot.handed_out[0] for slot in lesson.slots)
    texts = [
        (f"The answer to {lesson.slots[place].name}", cell.source)
        for place, cell in work.answers.items()
        if cell.kind == "code"
    ]
    texts += [
        ("A helper cell", c.source) for own in work.own.values() for c in own if c.kind == "code"
    ]
    read = {work.file, *(copy.file for copy in work.copies)}
    for name, data in (files or {}).items():
        if name not in read and data not in lesson.files.values():
            texts += _code_in(name, data)
    flags = [
        f"{label} looks pasted from huffkit/{module}. It keeps its points; judge for yourself."
        for label, text in texts
        if (module := _long_paste(text, shown) or _pasted_function(text, shown))
    ]
    return list(dict.fromkeys(flags))[:10]


def _code_in(name: str, data: bytes) -> list[tuple[str, str]]:
    """The text of a file that may be code, each piece with a label. Python imports from zips."""
    if looks_like_notebook(name, data):
        with suppress(ValueError):
            return [(name, c.source) for c in read_notebook(data).cells if c.kind == "code"]
    elif name.lower().endswith(".zip"):
        with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as archive:  # however broken
            members = [member for member in archive.namelist() if member.endswith(".py")][:20]
            return [(name, _decoded(archive.open(member).read(MAX_CODE))) for member in members]
    elif b"def " in data[:MAX_CODE] and b"\0" not in data[:1000]:
        return [(name, _decoded(data[:MAX_CODE]))]
    return []


def _decoded(data: bytes) -> str:
    return data.decode("utf-8-sig", "replace").replace("\r\n", "\n")


@cache
def _sources() -> dict[str, str]:
    root = Path(huffkit.__file__).parent
    paths = sorted(path for folder in ALGORITHMS for path in (root / folder).glob("*.py"))
    return {path.relative_to(root).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def _tokens(code: str, renamed: bool) -> list[str]:
    tokens: list[str] = _TOKEN.findall(_SKIPPED.sub("", code))
    if not renamed:
        return tokens
    return ["x" if t.isidentifier() and not keyword.iskeyword(t) else t for t in tokens]


def _runs(tokens: Sequence[str], renamed: bool) -> Iterator[int]:
    length = 3 * RUN if renamed else RUN
    return map(hash, zip(*(tokens[i:] for i in range(length))))


@cache
def _runs_in(code: str, renamed: bool) -> set[int]:
    return set(_runs(_tokens(code, renamed), renamed))


@cache
def _runs_in_library(renamed: bool) -> set[int]:
    return {run for source in _sources().values() for run in _runs_in(source, renamed)}


def _long_paste(code: str, shown: str) -> str:
    """The module of which the code has a long stretch that the lesson does not show."""
    for renamed, long in LONG.items():
        if len(tokens := _tokens(code, renamed)) < long:
            continue
        runs, given = list(_runs(tokens, renamed)), _runs_in(shown, renamed)
        length = len(tokens) - len(runs) + 1
        if _runs_in_library(renamed).isdisjoint(runs):
            continue
        for module, source in _sources().items():
            known = _runs_in(source, renamed)
            starts = (i for i, run in enumerate(runs) if run in known and run not in given)
            if len({i + step for i in starts for step in range(length)}) >= long:
                return module
    return ""


def _pasted_function(code: str, shown: str) -> str:
    """The module of a function whose marks the code has, and the lesson does not."""
    if "def " not in code:
        return ""
    if code.lstrip().startswith("%%"):  # such as %%writefile
        code = code.lstrip().partition("\n")[2]
    library = _library_marks()
    found = (mark for mark in _marks_in(code) if mark in library)
    return next((library[mark] for mark in found if not _is_shown(mark, shown)), "")


def _is_shown(mark: str, shown: str) -> bool:
    return mark in " ".join(shown.split()) or mark in _marks_of_lesson(shown)


@cache
def _marks_of_lesson(shown: str) -> set[str]:
    functions = re.findall(r"(?m)^def .*\n(?:(?:[ \t)].*)?\n)*", f"{shown}\n")
    return {mark for function in functions for mark in _marks_in(function)}


@cache
def _library_marks() -> dict[str, str]:
    return {
        mark: module
        for module, source in _sources().items()
        for function in _functions(syntax_tree(source))
        for mark in _marks(function)
    }


def _functions(node: ast.AST) -> Iterator[ast.FunctionDef]:
    for child in getattr(node, "body", ()):
        if isinstance(child, ast.FunctionDef):
            yield child
        elif isinstance(child, ast.stmt):
            yield from _functions(child)


def _marks_in(code: str) -> Iterator[str]:
    tree = ast.Module([part.node for part in statements(code) if part.node], [])
    for function in _functions(tree):
        if not python.is_blank(function):
            yield from _marks(function)


def _marks(function: ast.FunctionDef) -> Iterator[str]:
    """What gives a pasted function away: its own sentences, or the whole of its working."""
    nodes = {line: list(ast.walk(line)) for line in function.body}
    everything = [node for line in function.body for node in nodes[line]]
    for node in everything:
        if isinstance(node, ast.Constant | ast.JoinedStr) and (sentence := _sentence(node)):
            yield sentence
    own = {arg.arg for arg in function.args.args}
    own |= {n.id for n in everything if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    # Whoever pastes a function may well drop the lines that only refuse bad input.
    whole = tuple(line for line in function.body if not _is_preamble(line))
    for lines in dict.fromkeys([whole, tuple(line for line in whole if not _only_refuses(line))]):
        yield from _shapes(function.name, [node for line in lines for node in nodes[line]], own)


def _shapes(name: str, nodes: list[ast.AST], own: set[str]) -> Iterator[str]:
    """A function's working with its names and, if that is still distinctive, without its own."""
    words = [_word(node) for node in nodes if not isinstance(node, ast.expr_context)]
    if len(words) < SMALL_FUNCTION:
        return
    yield " ".join([name, *words])
    if len(words) >= LARGE_FUNCTION or _uses_helper(nodes):
        numbers = {word: f"#{i}" for i, word in enumerate(dict.fromkeys(words)) if word in own}
        yield " ".join(numbers.get(word, word) for word in words)


def _sentence(node: ast.Constant | ast.JoinedStr) -> str:
    """The first line of a string, without its fields, if that is long enough to be somebody's."""
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    texts = [p.value for p in parts if isinstance(p, ast.Constant) and isinstance(p.value, str)]
    words = " ".join(texts).strip().partition("\n")[0].split()
    return " ".join(words) if len(words) >= SENTENCE else ""


def _is_preamble(line: ast.stmt) -> bool:
    is_docstring = isinstance(line, ast.Expr) and isinstance(line.value, ast.Constant)
    return is_docstring or isinstance(line, python.IMPORTS)


def _only_refuses(line: ast.stmt) -> bool:
    match line:
        case ast.If(body=[ast.Raise()], orelse=[]):
            return True
        case ast.Expr(value=ast.Call(func=ast.Name(id=name))):
            return name.startswith("require")
    return False


def _word(node: ast.AST) -> str:
    match node:
        case ast.Name(id=name):
            return name
        case ast.Attribute(attr=name):
            return f".{name}"
        case ast.Constant(value=int() | str() | bytes() as value):
            return hex(value) if isinstance(value, int) else repr(value)
    return type(node).__name__


def _uses_helper(nodes: list[ast.AST]) -> bool:
    """Whether the code calls one of the library's functions that is not an exercise's."""
    called = (n.func.id for n in nodes if isinstance(n, ast.Call) and isinstance(n.func, ast.Name))
    return not _helpers().isdisjoint(called)


@cache
def _helpers() -> set[str]:
    defined = re.findall(r"(?m)^def (\w+)", "\n".join(_sources().values()))
    return set(defined) - set(lesson_of())
