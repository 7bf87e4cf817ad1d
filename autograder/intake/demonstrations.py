"""The lesson's demonstrations that no grade can depend on, which the grader need not run."""

import builtins
from functools import lru_cache

from autograder.intake import python
from autograder.intake.lesson import Lesson
from autograder.intake.names import ANY_NAME, reads, sets
from autograder.intake.placing import Work
from autograder.intake.statements import Statement, statements

# These leave no trace but in the values that they return, or are given.
_SELF_CONTAINED = {"huffkit", "collections", "fractions", "heapq", "itertools", "math", "zlib"}
# With these, code can reach a file, or a name that it does not spell out.
_FAR_REACHING = {
    "open", "eval", "exec", "globals", "locals", "vars", "setattr", "get_ipython", "__import__",
}  # fmt: skip


def needless_cells(lesson: Lesson, work: Work) -> set[int]:
    """Their places in the lesson. In doubt, a demonstration is run."""
    code = {p: s.cell.source for p, s in enumerate(lesson.slots) if s.cell.kind == "code"}
    parts = [part for source in code.values() for part in statements(source)]
    imports = [part for part in parts if isinstance(part.node, python.IMPORTS)]
    safe = frozenset(name for part in imports if _is_self_contained(part) for name in sets(part))
    unsafe = {name for part in imports for name in sets(part)} - safe | _FAR_REACHING
    touches = {p: _touched(code[p], safe) for p in code if not lesson.slots[p].name}
    written = work.statements()
    if any(reads(part) & _FAR_REACHING or "__main__" in part.text for part in written):
        return set()
    needless = set(touches)
    while True:
        running = (part for p in code if p not in needless for part in statements(code[p]))
        wanted = {ANY_NAME}.union(unsafe, *map(reads, (*written, *running)))
        if not (needed := {place for place in needless if touches[place] & wanted}):
            return needless
        needless -= needed


def _is_self_contained(statement: Statement) -> bool:
    return statement.text.split()[1].partition(".")[0] in _SELF_CONTAINED


@lru_cache(maxsize=512)
def _touched(code: str, safe: frozenset[str]) -> frozenset[str]:
    """The names that a cell sets, and those whose values it could change by using them.

    >>> sorted(_touched("n = len(heap)\\nheapq.heappop(heap)", frozenset(["heapq"])))
    ['heap', 'n']
    """
    parts = statements(code)
    if any(part.node is None for part in parts):
        return frozenset([ANY_NAME])
    used = {name for part in parts for name in reads(part)}
    harmless = (safe | set(vars(builtins))) - _FAR_REACHING
    return frozenset((used - harmless).union(*map(sets, parts)))
