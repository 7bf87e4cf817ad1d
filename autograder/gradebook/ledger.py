"""What nbgrader's gradebook does not say: which answer each mark is for, and why a grade waits.

Each submission has one record, in a table of its own in the gradebook's database. So a record
and the marks that it describes change together or not at all, however a run ends.
"""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from sqlalchemy import Column, MetaData, String, Table, Text, inspect

WHOLE = ""  # in place of a grade id: the submission as a whole
TABLE = Table(
    "huffkit_record",
    MetaData(),
    Column("notebook_id", String(32), primary_key=True),
    Column("record", Text, nullable=False),
)


@dataclass
class Answer:
    """What a mark is given for. The three texts are digests, and are empty if unknown."""

    text: str = ""  # the answer's cell, with its pictures
    beside: str = ""  # the files that were handed in beside the notebook
    work: str = ""  # the whole submission
    scattered: bool = False  # it may stand anywhere in the submission, not only in its cell
    share: float | None = None  # of the points, by the automatic test
    out_of: float = 0.0

    def is_same(self, other: "Answer") -> bool:
        """Whether a mark for the one is a mark for the other."""
        if self.work and self.work == other.work:
            return True
        if self.scattered or other.scattered:
            return False
        return (self.text, self.beside, self.share) == (other.text, other.beside, other.share)


@dataclass
class Given:
    """What a person gave an answer, and any reason to ask them again."""

    score: float | None = None
    extra: float | None = None
    comment: str | None = None
    doubt: str = ""

    @property
    def has_points(self) -> bool:
        return self.score is not None or bool(self.extra)


@dataclass
class Record:
    """One submission. Unless a comment says otherwise, keys are grade ids."""

    work: str = ""  # the digest of the submission that the gradebook's rows are for
    lesson: str = ""  # the digest of the tests and points that it was graded by
    answers: dict[str, Answer] = field(default_factory=dict)
    earlier: dict[str, list[tuple[Answer, Given]]] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)  # about marks, until they are settled
    reviews: dict[str, list[str]] = field(default_factory=dict)  # the grader's, on this work
    # For each open review: the cell at which it is settled, and the points that are at stake.
    asked: dict[str, tuple[str, float]] = field(default_factory=dict)
    settled: dict[str, dict[str, float]] = field(default_factory=dict)  # stakes, by work
    before: dict[str, float | None] | None = None  # the old points, while it is graded again

    def reasons(self, name: str) -> list[str]:
        """Why a person was asked to look at this cell."""
        keys = [key for key, (cell, _) in self.asked.items() if cell == name]
        reasons = [sentence for key in keys for sentence in self.reviews[key]]
        if name in self.doubts:
            reasons.append(self.doubts[name])
        return reasons


def create_table(db: Any) -> None:
    """Give a gradebook the table, if it has none yet. `db` is its SQLAlchemy session."""
    TABLE.create(db.connection(), checkfirst=True)
    db.commit()


def load_records(db: Any) -> dict[str, Record]:
    """Every record, by the id of its submitted notebook."""
    if not inspect(db.connection()).has_table(TABLE.name):
        return {}
    return {notebook: _record(text) for notebook, text in db.execute(TABLE.select())}


def load_record(db: Any, notebook: str) -> Record | None:
    """The record of one submitted notebook."""
    row = db.execute(TABLE.select().where(TABLE.c.notebook_id == notebook)).first()
    return _record(row.record) if row else None


def save_record(db: Any, notebook: str, record: Record) -> None:
    """Write a record as part of the session's transaction, which the caller commits."""
    db.execute(TABLE.delete().where(TABLE.c.notebook_id == notebook))
    db.execute(TABLE.insert().values(notebook_id=notebook, record=json.dumps(asdict(record))))


def _record(text: str) -> Record:
    fields = json.loads(text)
    fields["answers"] = {name: Answer(**answer) for name, answer in fields["answers"].items()}
    fields["earlier"] = {
        name: [(Answer(**answer), Given(**given)) for answer, given in pairs]
        for name, pairs in fields["earlier"].items()
    }
    fields["asked"] = {key: tuple(pair) for key, pair in fields["asked"].items()}
    return Record(**fields)
