"""The names of the files in a Canvas download: NAME_[LATE_]USER_FILENUMBER_ORIGINAL.

A group's name may end in a number, and a student's file may begin with one. So in
`lab_7_105_9003_a.ipynb` the user is either 7 or 105, and other evidence has to decide.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from autograder.transfer.names import same_person

_TAIL = r"_(?:(?P<serial>[1-9]\d*)_(?P<file>.+)|(?P<typed>(?:text|link)\.html))"
_NAMED = r"(?P<name>{name})_(?P<late>LATE_|late_)?(?P<user>\d+)" + _TAIL
PLAIN = re.compile(_NAMED.format(name=r"\w*?"))
ANONYMOUS = re.compile(r"(?P<name>)(?P<late>LATE_)?(?P<user>anon_[A-Za-z0-9]+)" + _TAIL)
HOMEWORK = re.compile(r"(hw|homework|assignment|week|lesson|exercise|pset|submission)_?\d*", re.I)
BLACKBOARD = re.compile(r"_attempt_\d{4}-\d\d-\d\d")
SMALL = 100  # groups are numbered below this, and students' accounts are not


@dataclass(frozen=True)
class Reading:
    """One way to take a file's name apart. `serial` is 0 for text that was typed into Canvas."""

    name: str
    late: bool
    user: str
    serial: int
    file: str


def readings(file: str) -> list[Reading]:
    """No reading, one, or two. In the second, the first one's user is the end of a group's name.

    >>> [reading.user for reading in readings("lab_7_105_9003_01_abl.ipynb")]
    ['7', '105']
    """
    if match := ANONYMOUS.fullmatch(file):
        return [_reading(match)]
    match = PLAIN.fullmatch(file)
    if not match or HOMEWORK.fullmatch(match["name"]) or BLACKBOARD.search(file):
        return []
    group = re.escape(f"{match['name']}_{match['user']}")
    other = re.fullmatch(_NAMED.format(name=group), file)
    return [_reading(found) for found in (match, other) if found]


def _reading(match: re.Match[str]) -> Reading:
    serial, file = int(match["serial"] or 0), match["file"] or match["typed"]
    return Reading(match["name"], bool(match["late"]), match["user"], serial, file)


def read_names(
    files: Iterable[str], known: Mapping[str, Collection[str]], stated: Collection[str]
) -> dict[str, list[Reading]]:
    """The readings of each name that remain possible in the light of all the others.

    `known` has the names seen with each user id before, and `stated` the ids that the TA gave.
    """
    found = {file: readings(file) for file in files}
    clear = [options[0] for options in found.values() if len(options) == 1]
    doubtful = {file: options for file, options in found.items() if len(options) == 2}
    names_here = {reading.user: reading.name for reading in clear}
    serials = [reading.serial for reading in clear if reading.serial]
    usual = range(min(serials) // 2, max(serials) * 2) if serials else range(0)
    by_sender = defaultdict(list)
    for first, _ in doubtful.values():
        by_sender[first.name, first.user].append(first.serial)
    # A class that was told to put student numbers on its files has many different names.
    whole_class = len({name for name, user in by_sender if int(user) >= SMALL}) >= 3

    for file, (first, second) in doubtful.items():
        both, own_serials = [first, second], by_sender[first.name, first.user]
        certain = (
            [r for r in both if r.user in stated],
            [r for r in both if names_here.get(r.user) == r.name],
            [r for r in both if any(same_person(r.name, seen) for seen in known.get(r.user, ()))],
            [r for r in both if r.user not in names_here],  # one user has one name
            [second] if own_serials.count(first.serial) > 1 else [],  # one file has one number
        )
        if verdict := next((kept for kept in certain if len(kept) == 1), None):
            found[file] = verdict
        elif len(likely := _likely(first, second, usual, whole_class)) == 1:
            found[file] = list(likely)
    return found


def _likely(first: Reading, second: Reading, usual: range, whole_class: bool) -> set[Reading]:
    """The readings that the sizes of the numbers speak for."""
    likely = set()
    if second.serial and second.serial <= int(second.user):  # Canvas has more files than users
        likely.add(first)
    elif int(first.user) < SMALL:
        likely.add(second)
    elif whole_class:
        likely.add(first)
    if (first.serial in usual) != (second.serial in usual) and second.serial:
        likely.add(first if first.serial in usual else second)
    return likely
