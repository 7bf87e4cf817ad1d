"""Which edition of a lesson is open: with whose numbers, and whether its paper checks are blind.

A class's notebook says so in its first cells. Until one does, the edition is the default one.
"""

import hashlib
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from numbers import Integral
from types import SimpleNamespace

from huffkit.checks.failure import Unanswered

ID_NAME = "student_id"  # the variable, and the grade id of the cell that sets it
MAX_ID = 200  # characters
# A course keeps the statements that it was made with, and its hidden tests name their rules.
# When a statement comes to demand more, raise this, and have its check ask `current_edition()`.
RULES = 2
FIRST_RULES = 1
HOW_TO_SET_ID = (
    f'at the top of the notebook, put your id in place of the dots in {ID_NAME} = "...", '
    "and run that cell"
)


class MissingId(Unanswered):
    """A personal question has no numbers until the student says who they are."""


@dataclass(frozen=True)
class Edition:
    """A lesson is personal if it has a `salt`. `variables` are those of the student's notebook."""

    variables: Mapping[str, object] = field(default_factory=dict)
    salt: str = ""
    blind: bool = False
    rules: int = RULES


# The grader undoes changes to the checks' own variables, but does not look inside a namespace.
_open = SimpleNamespace(edition=Edition())


def use_edition(variables: Mapping[str, object], *, salt: str = "", blind: bool = False) -> None:
    """Say which edition the notebook with these variables is. Its id is looked up when needed."""
    _open.edition = Edition(variables, salt, blind)


def current_edition() -> Edition:
    """The edition that is open."""
    edition: Edition = _open.edition
    return edition


@contextmanager
def in_edition(edition: Edition) -> Iterator[None]:
    """Open an edition for the length of a block. It is not for threads."""
    before, _open.edition = _open.edition, edition
    try:
        yield
    finally:
        _open.edition = before


def as_student(student_id: str, salt: str) -> AbstractContextManager[None]:
    """Inside this block, questions and checks are those of one student."""
    return in_edition(Edition({ID_NAME: student_id}, salt))


def tidy_id(typed: object) -> str:
    """An id with no spaces or capitals, or "" for anything that is not an id.

    >>> tidy_id(" Ada L 42"), tidy_id(1234), tidy_id("..."), tidy_id(None)
    ('adal42', '1234', '', '')
    """
    if isinstance(typed, Integral) and not isinstance(typed, bool) and abs(typed) < 10**MAX_ID:
        typed = str(typed)
    if not isinstance(typed, str):
        return ""
    folded = unicodedata.normalize("NFKC", typed[:MAX_ID]).casefold()
    text = "".join(x for x in folded if x.isprintable() and not x.isspace())
    return text.strip(".") if any(map(str.isalnum, text)) else ""


def current_id() -> str:
    """The id that the notebook has set, or "" if it has none."""
    return tidy_id(current_edition().variables.get(ID_NAME))


def require_id() -> None:
    """Raise MissingId if the lesson is personal and no id is set."""
    if current_edition().salt and not current_id():
        raise MissingId(f"needs your student id: {HOW_TO_SET_ID}")


def own_seed(exercise: str) -> int | None:
    """The number from which this student's version of an exercise is made, if it is personal."""
    if not (salt := current_edition().salt):
        return None
    require_id()
    return int.from_bytes(hashlib.sha256(f"{salt}/{exercise}/{current_id()}".encode()).digest())
