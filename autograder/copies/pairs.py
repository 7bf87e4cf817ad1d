"""Weighing what two students' answers share by how rare it is in their class.

If one student in p wrote the same, a match is worth log(p). Matches in several exercises add up,
and a pair is shown when chance alone would hardly produce it in a class of this size.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from autograder.copies.pieces import (
    CODE,
    PROSE,
    VALUE,
    Pieces,
    code_pieces,
    prose_pieces,
    size_of_word,
)
from autograder.course.personal import is_personal
from autograder.results import Result
from huffkit.graphs.spanning import UnionFind

CHANCE = 0.2  # how many innocent pairs a class may be expected to show
ALIKE = 0.6  # two answers match if they share this much of the smaller, weighed by rarity
RARE = 3  # a piece that so few have written is evidence by its length, too
DOUBLES_AT = 25  # rare pieces of this size in all count as a second match
OPEN = 4  # with so many different right values in a class, an exercise leaves a choice
LONG_VALUE = 6  # words; nobody hits by chance on another id's answer of this length
NEIGHBOURS = 12  # each student meets this many others who have one piece, so time stays linear
CANDIDATES = 8  # and is compared in full with those whom they met most
SAME = {
    CODE: "the same code, names and layout aside",
    VALUE: "the same answer",
    PROSE: "largely the same words",
}


@dataclass
class Answer:
    """One student's answer to one exercise. `is_right` is None where a person marks it."""

    text: str
    pieces: Pieces
    is_right: bool | None


@dataclass
class Work:
    """One student's answers, by exercise. Students who worked together have the same `group`."""

    student: str
    answers: dict[str, Answer]
    group: str = ""
    student_id: str = ""  # in a personal lesson

    @cached_property
    def wholes(self) -> frozenset[tuple[str, Hashable]]:
        """Each exercise with all the pieces of its answer."""
        return frozenset((name, frozenset(a.pieces.sizes)) for name, a in self.answers.items())


@dataclass
class Match:
    """One exercise in which a pair is alike. `others` is how many more students wrote the same."""

    exercise: str
    reason: str
    others: int
    weight: float
    texts: tuple[str, str]
    lines: tuple[set[int], set[int]]  # of each text, those that the other shares


@dataclass
class Pair:
    """Two students. `circle` holds all who are linked to them by other pairs, and themselves."""

    students: tuple[str, str]
    matches: list[Match]
    circle: list[str] = field(default_factory=list)

    @property
    def weight(self) -> float:
        """The evidence of all the matches together."""
        return sum(match.weight for match in self.matches)


def work_of(result: Result, group: str = "") -> Work:
    """The answers that a result holds, without those that are blank."""
    answers = {}
    for exercise in result.exercises:
        text = exercise.code
        pieces = prose_pieces(text) if exercise.manual else code_pieces(exercise.name, text)
        if pieces.sizes and not exercise.unanswered:
            is_right = None if exercise.manual else exercise.points == exercise.max_points
            answers[exercise.name] = Answer(text, pieces, is_right)
    return Work(result.student, answers, group, result.student_id)


class Rarity:
    """How many different submissions have each piece, and each whole answer.

    Submissions that are the same throughout count as one. Otherwise a notebook that went round
    the class would make its own answers look ordinary.
    """

    def __init__(self, works: Sequence[Work]) -> None:
        distinct = {work.wholes: work for work in works}.values()
        self.attempts = Counter(name for work in distinct for name in work.answers)
        self.holders = Counter(key for work in distinct for key in _keys(work))
        values = [
            (name, piece, answer.is_right)
            for work in distinct
            for name, answer in work.answers.items()
            if answer.pieces.kind == VALUE
            for piece in answer.pieces.sizes
        ]
        self.right_values = Counter(name for name, _, is_right in set(values) if is_right)
        self.words = Counter((name, word) for name, piece, _ in values for word in {*piece.split()})

    def rare_size(self, exercise: str, kind: str, sizes: dict[str, int]) -> int:
        """How much of these pieces hardly anyone wrote. In a value, only its rare numbers count."""
        if kind != VALUE:
            return sum(n for piece, n in sizes.items() if self.holders[exercise, piece] <= RARE)
        words = {word for piece in sizes for word in piece.split()}
        return sum(size_of_word(word) for word in words if self.words[exercise, word] <= RARE)

    def of(self, exercise: str, piece: Hashable) -> float:
        """The logarithm of how many attempts there are for each that has this piece."""
        return self.among(exercise, self.holders[exercise, piece])

    def among(self, exercise: str, holders: int) -> float:
        """The same, for anything that so many submissions hold."""
        return math.log((self.attempts[exercise] + 1) / max(2, holders))


def _keys(work: Work) -> Iterator[tuple[str, Hashable]]:
    for name, answer in work.answers.items():
        yield name, frozenset(answer.pieces.sizes)
        yield from ((name, piece) for piece in answer.pieces.sizes)


def alike_pairs(works: Sequence[Work]) -> list[Pair]:
    """The pairs to look at, most alike first, and only enough of them to link each circle."""
    rarity, found = Rarity(works), []
    for i, j in sorted(_candidates(works, rarity)):
        first, second = works[i], works[j]
        both = [name for name in first.answers if name in second.answers]
        matches = [match for name in both if (match := _match(name, first, second, rarity))]
        pair = Pair((first.student, second.student), matches)
        # So many pairs could have matched, each in any of so many sets of exercises.
        chances = math.comb(len(works), 2) * math.comb(len(both), len(matches))
        if pair.weight > math.log(chances / CHANCE):
            pair.matches.sort(key=lambda match: -match.weight)
            found.append((i, j, pair))
    found.sort(key=lambda entry: -entry[2].weight)
    circles = UnionFind(len(works))
    kept = [(i, pair) for i, j, pair in found if circles.union(i, j)]
    members = defaultdict(list)
    for i, work in enumerate(works):
        members[circles.find(i)].append(work.student)
    for i, pair in kept:
        pair.circle = members[circles.find(i)]
    return [pair for _, pair in kept]


def _candidates(works: Sequence[Work], rarity: Rarity) -> set[tuple[int, int]]:
    """The places of the pairs that share most, found without trying every pair."""
    met: list[Counter[int]] = [Counter() for _ in works]
    holders = defaultdict(list)
    # In this order, students with the same answers stand side by side in every list.
    for i in sorted(range(len(works)), key=lambda i: _sorting_key(works[i])):
        for key in _keys(works[i]):
            holders[key].append(i)
    for key, places in holders.items():
        weight = round(10 * rarity.of(*key))
        for at, i in enumerate(places):
            for j in places[at + 1 : at + 1 + NEIGHBOURS]:
                met[i][j] += weight
                met[j][i] += weight
    pairs = set()
    for i, work in enumerate(works):
        strangers = [j for j, _ in met[i].most_common() if not _are_partners(work, works[j])]
        pairs |= {(min(i, j), max(i, j)) for j in strangers[:CANDIDATES]}
    return pairs


def _sorting_key(work: Work) -> list[list[str]]:
    return sorted((sorted(answer.pieces.sizes) for answer in work.answers.values()), key=len)[::-1]


def _are_partners(first: Work, second: Work) -> bool:
    return bool(first.group) and first.group == second.group


def _match(name: str, first: Work, second: Work, rarity: Rarity) -> Match | None:
    a, b = first.answers[name], second.answers[name]
    shared = {piece: size for piece, size in a.pieces.sizes.items() if piece in b.pieces.sizes}
    if not shared or _is_forced(name, first, second, rarity):
        return None
    both, *each = (
        sum(size * rarity.of(name, piece) for piece, size in sizes.items())
        for sizes in (shared, a.pieces.sizes, b.pieces.sizes)
    )
    holders = _holders_of_rarest_quarter(name, shared, rarity)
    if a.pieces.sizes.keys() == b.pieces.sizes.keys():
        holders = min(holders, rarity.holders[name, frozenset(shared)])
    others = holders - len({first.wholes, second.wholes})
    weight = rarity.among(name, others + 2)
    if both < ALIKE * min(each) or weight < math.log(2):  # not alike, or like most of the class
        return None

    rare = rarity.rare_size(name, a.pieces.kind, shared)
    reason = SAME[a.pieces.kind]
    if a.pieces.kind == VALUE and a.is_right != b.is_right and _is_personal(name, first, second):
        owner, other = (first, second) if a.is_right else (second, first)
        reason = f"an answer that is right for {owner.student}'s id, and not for {other.student}'s"
        if len(next(iter(shared)).split()) >= LONG_VALUE:
            rare += 3 * DOUBLES_AT
    elif a.is_right is False and b.is_right is False:
        reason += ", wrong in both"
    weight *= 1 + rare / DOUBLES_AT
    lines = _lines(a, shared), _lines(b, shared)
    return Match(name, reason, others, weight, (a.text, b.text), lines)


def _is_personal(name: str, first: Work, second: Work) -> bool:
    """Whether each of the two was asked their own version of the exercise."""
    return first.student_id != second.student_id and is_personal(name)


def _is_forced(name: str, first: Work, second: Work, rarity: Rarity) -> bool:
    """Whether both gave the one right value, which says nothing however few others found it."""
    a, b = first.answers[name], second.answers[name]
    if not (a.pieces.kind == VALUE and a.is_right and b.is_right):
        return False
    return rarity.right_values[name] < OPEN or _is_personal(name, first, second)


def _holders_of_rarest_quarter(name: str, shared: dict[str, int], rarity: Rarity) -> int:
    """How many submissions have the least common part of what a pair shares."""
    left = sum(shared.values()) / 4
    for piece in sorted(shared, key=lambda piece: rarity.holders[name, piece]):
        left -= shared[piece]
        if left <= 0:
            break
    return rarity.holders[name, piece]


def _lines(answer: Answer, shared: dict[str, int]) -> set[int]:
    return {line for piece in shared for line in answer.pieces.lines[piece]}
