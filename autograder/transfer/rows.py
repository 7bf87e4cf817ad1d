"""Whose grade belongs in each row of the TA's sheet. An id decides, and a name only confirms it.

A download does not say whether it is of students or of groups. Canvas puts a group's name beside
one member's id. Moodle puts it beside the group's own id, which looks like a participant number.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from autograder.gradebook.marks import Book
from autograder.gradebook.receipts import Receipt, load_receipts
from autograder.transfer.names import letters
from autograder.transfer.sheet import GROUPS, LOGINS, Sheet, cell, whole_number
from autograder.transfer.table import read_table

MEMBER_IDS = LOGINS | {"loginid"}
CANVAS_IDS = {"id", "canvasuserid"}
HOW_TO_SHARE = "add a Group column to the sheet, or give --groups"


@dataclass
class Match:
    """The students whom one row points to. With a `doubt`, the row gets no grade."""

    students: set[str] = field(default_factory=set)
    group: str = ""  # set if the row gets its grade as a member of this group
    doubt: str = ""
    notes: list[str] = field(default_factory=list)


def groups_of_rows(sheet: Sheet, members: Path | None) -> list[str]:
    """Each row's group, by a file that lists the members, or else by the sheet's own column."""
    if members is None:
        columns = sheet.columns_called(GROUPS)
        if len(columns) > 1:
            raise ValueError("the sheet has two columns of groups; delete or rename one of them")
        return [cell(row, columns[0]) if columns else "" for row in sheet.students]
    groups = _read_members(members)
    found = []
    for row in sheet.students:
        keys = sheet.logins(row)
        if sheet.system == "canvas":
            keys.add(f"canvas {sheet.lms_id(row)}")
        names = {name for key in keys for name in groups.get(key, ())}
        if len(names) > 1:
            raise ValueError(f"{members} puts {sheet.label(row)} in {' and '.join(sorted(names))}")
        found.append(min(names, default=""))
    return found


def _read_members(path: Path) -> dict[str, set[str]]:
    """The groups that go with each login, email address or Canvas id."""

    def is_header(row: list[str]) -> bool:
        headings = set(map(letters, row))
        return bool(headings & GROUPS and headings & (MEMBER_IDS | CANVAS_IDS))

    table = read_table(path, lambda rows: any(map(is_header, rows[:20])))
    if table is None:
        raise ValueError(f"{path} needs a column called Group, and one of ids, logins or emails")
    top = next(i for i, row in enumerate(table.rows) if is_header(row))
    headings, groups = [letters(heading) for heading in table.rows[top]], defaultdict(set)
    group_column = next(i for i, heading in enumerate(headings) if heading in GROUPS)
    for row in table.rows[top + 1 :]:
        for column, heading in enumerate(headings):
            if not (group := cell(row, group_column)) or not (key := cell(row, column)):
                continue
            if heading in CANVAS_IDS and whole_number(key):
                groups[f"canvas {whole_number(key)}"].add(group)
            elif heading in MEMBER_IDS | CANVAS_IDS:
                groups[key.casefold()].add(group)
    return groups


def match_rows(
    book: Book, sheet: Sheet, lesson: str, handed_in: list[str], groups: list[str]
) -> list[Match]:
    """A match for each of the sheet's students. `groups` has each one's group, or nothing."""
    receipts = {s: r for s, r in load_receipts(book.course, lesson).items() if s in handed_in}
    matches = [Match(students) for students in _by_ids(book, sheet, receipts, handed_in)]
    claims = Counter(student for match in matches for student in match.students)
    strangers = _under_other_names(sheet, matches, receipts)
    if sheet.system == "canvas":
        _share_canvas_groups(matches, groups, strangers, receipts)
        users = {sheet.lms_id(row) for row in sheet.students}
        for match, student in strangers:
            if not match.group and (other := str(receipts[student].serial)) in users:
                match.doubt = f"it may be the work of a group that user {other} is in"
    else:
        for match, student in strangers:
            match.students.remove(student)
            name = receipts[student].name
            if not any(letters(name) == letters(group) for group in groups):
                match.notes.append(f"the work with this number is by {name!r}, not by this person")
    matched = {student for match in matches for student in match.students}
    for student in sorted(set(handed_in) - matched):
        receipt = receipts.get(student)
        if receipt is None or receipt.system != "canvas":
            _share_by_name(matches, groups, student, (receipt and receipt.name) or student)

    for row, match in zip(sheet.students, matches):
        repeated = not match.group and any(claims[student] > 1 for student in match.students)
        if any(text.strip() for text in row[len(sheet.header) :]):
            match.doubt = "the row has more cells than the header"
        elif len(match.students) > 1 or repeated:
            match.doubt = "its ids fit more than one student or row"
        elif sheet.system and not match.students and _id_is_damaged(sheet, row):
            match.doubt = "its id is not a whole number; was it rounded?"
    return matches


def _id_is_damaged(sheet: Sheet, row: list[str]) -> bool:
    return bool(cell(row, sheet.id_column)) and not sheet.lms_id(row)


def _by_ids(
    book: Book, sheet: Sheet, receipts: dict[str, Receipt], handed_in: list[str]
) -> list[set[str]]:
    """For each row, the students with a submission whom its ids point to."""
    by_lms, by_login = defaultdict(set), defaultdict(set)
    for student in handed_in:
        person, receipt = book.people[student], receipts.get(student)
        id_is_made_up = receipt is not None and receipt.system != "folder" and not person.email
        if receipt and receipt.system == sheet.system:
            by_lms[receipt.id].add(student)
        elif sheet.system == "canvas" and person.lms_user_id:
            by_lms[person.lms_user_id].add(student)
        elif not id_is_made_up:
            by_login[student.casefold()].add(student)
            by_login[person.email.casefold()].add(student)
    by_lms.pop("", None)
    by_login.pop("", None)
    listed = {login for row in sheet.students for login in sheet.logins(row)}
    owners = []
    for row in sheet.students:
        # Part of an address, or Canvas's id, may stand for a login that no row has in full.
        stand_ins = {login.partition("@")[0] for login in sheet.logins(row)}
        if sheet.system == "canvas":
            stand_ins.add(sheet.lms_id(row))
        logins = sheet.logins(row) | (stand_ins - listed)
        owners.append(by_lms[sheet.lms_id(row)].union(*(by_login[login] for login in logins)))
    return owners


def _under_other_names(
    sheet: Sheet, matches: list[Match], receipts: dict[str, Receipt]
) -> list[tuple[Match, str]]:
    """Each submission that has a row's number but not its name, as a group's does."""
    return [
        (match, student)
        for row, match in zip(sheet.students, matches)
        for student in sorted(match.students)
        if student in receipts
        and receipts[student].system == sheet.system
        and not sheet.has_name(row, receipts[student].name)
    ]


def _share_canvas_groups(
    matches: list[Match],
    groups: list[str],
    strangers: list[tuple[Match, str]],
    receipts: dict[str, Receipt],
) -> None:
    """The id in the download is that of a member, so that row gets the grade in any case."""
    group_of = {id(match): group for match, group in zip(matches, groups)}
    uses = Counter(receipts[student].name for _, student in strangers)
    for match, student in strangers:
        name, group = receipts[student].name, group_of[id(match)]
        if group and letters(group) == letters(name):
            _share(matches, groups, student, group)
        elif name and uses[name] > 1:
            match.doubt = f"{name!r} was collected under more than one member's id"
        elif name:
            match.notes.append(
                f"the download calls this {name!r}. If that is a group, no other member's row "
                f"was filled: {HOW_TO_SHARE}"
            )


def _share_by_name(matches: list[Match], groups: list[str], student: str, name: str) -> None:
    """Moodle leaves some characters out of a group's name, so two groups may fit it."""
    alike = {group for group in groups if group and letters(group) == letters(name)}
    alike = {group for group in alike if group.replace("_", " ") == name} or alike
    for group in alike:
        _share(matches, groups, student, group)
    for match in matches:
        if len(alike) > 1 and match.group in alike:
            match.doubt = f"the download's {name!r} could be {' or '.join(sorted(alike))}"


def _share(matches: list[Match], groups: list[str], student: str, group: str) -> None:
    for match, own in zip(matches, groups):
        if own == group:
            match.students.add(student)
            match.group = group
