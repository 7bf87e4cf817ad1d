"""Picking the notebook to grade from the files that were handed in."""

from collections import Counter
from collections.abc import Mapping

from autograder.intake import editions, python
from autograder.intake.files import RECEIPTS, NeedsAttention
from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work, find_work
from autograder.intake.reading import Notebook, looks_like_notebook, read_versions
from huffkit.checks.keys import lesson_of

MAX_NOTEBOOKS = 20
_MAY_HOLD_WORK = (".py", ".zip", ".html", ".pdf", ".gz", ".tar", ".7z", ".rar")


def choose(lesson: Lesson, files: Mapping[str, bytes]) -> tuple[str, Work, list[str]]:
    """The file's name, its work, and anything about the other files for the TA to know."""
    names = [name for name, data in files.items() if looks_like_notebook(name, data)]
    others = [name for name in files if name not in (*names, *RECEIPTS, *lesson.files)]
    if not names:
        found = f"only {', '.join(others[:10])}" if others else "no file at all"
        raise NeedsAttention(f"There is no notebook in it: it has {found}.")
    if len(names) > MAX_NOTEBOOKS:
        raise NeedsAttention(f"It has more notebooks than the limit of {MAX_NOTEBOOKS}.")
    copies, unreadable, foreign = _read_copies(lesson, {name: files[name] for name in names})
    if not copies:
        raise NeedsAttention(" ".join(unreadable + foreign))
    work = copies.pop(_fullest(lesson, copies))
    name, work.copies = work.file, list(copies.values())
    if not work.answers:
        elsewhere = [f"The work may be in {o}." for o in others if o.endswith(_MAY_HOLD_WORK)]
        if doubts := unreadable + foreign + elsewhere:
            raise NeedsAttention(" ".join([f"{name} is blank.", *doubts]))
        work.repairs.append("No exercise is answered. Was the notebook saved before it was sent?")
    if rest := [copy.file for copy in work.copies if copy.file != name]:
        work.repairs.insert(0, f"{name} was graded: it has every answer in {', '.join(rest)}.")
    elif name != f"{lesson.name}.ipynb":
        work.repairs.insert(0, f"{name} was graded as {lesson.name}.ipynb.")
    work.repairs += [f"{cause} It was left out." for cause in foreign]
    return name, work, [f"{cause} {name} was graded, but may be older." for cause in unreadable]


def _read_copies(
    lesson: Lesson, notebooks: Mapping[str, bytes]
) -> tuple[dict[str, Work], list[str], list[str]]:
    """The work in each copy of the lesson, then the files that can't be read, and the foreign."""
    copies: dict[str, Work] = {}
    unreadable, foreign = [], []
    for name, data in notebooks.items():
        try:
            versions = read_versions(data)
        except ValueError as error:
            unreadable.append(f"{name} {error}.")
            continue
        labels = [f"the {nth} side of git's conflict in {name}" for nth in ("first", "second")]
        for label, notebook in zip(labels if len(versions) > 1 else [name], versions):
            if other := other_lesson(lesson, notebook):
                foreign.append(f"{name} is the wrong lesson: it is {other}, not {lesson.name}.")
            elif (work := find_work(lesson, *editions.up_to_date(lesson, notebook))).recognised:
                copies[label], work.file = work, name
            else:
                foreign.append(f"{name} has none of the exercises of {lesson.name}.")
    return copies, unreadable, foreign


def other_lesson(lesson: Lesson, notebook: Notebook) -> str:
    """The lesson that most of the notebook's exercises belong to, if it is not this one."""
    names = {cell.grade_id for cell in notebook.cells}
    for cell in notebook.cells:
        names.update(python.CHECK_CALL.findall(cell.source) if cell.kind == "code" else ())
    homes = lesson_of() | {slot.name: lesson.name for slot in lesson.slots if slot.is_answer}
    votes = Counter(homes[name] for name in sorted(names) if name in homes)
    leader = max(votes, key=lambda name: (votes[name], name == lesson.name), default=lesson.name)
    return "" if leader == lesson.name else leader


def _fullest(lesson: Lesson, copies: dict[str, Work]) -> str:
    """The copy that holds all the work of the others."""
    if len(copies) == 1:
        return next(iter(copies))
    contents = {name: _content(work) for name, work in copies.items()}
    everything = set().union(*contents.values())
    if complete := [name for name in copies if contents[name] == everything]:
        return max(complete, key=lambda n: (len(copies[n].code()), n == f"{lesson.name}.ipynb"))
    shared = set.intersection(*(content for content in contents.values() if content))
    differ = sorted({place for place, _ in everything - shared})
    where = ", ".join(lesson.slots[place].name if place >= 0 else "helpers" for place in differ)
    raise NeedsAttention(
        f"{' and '.join(name for name in copies if contents[name])} are different copies with "
        f"work in each; they differ in {where}. Leave only the one that counts, and grade again."
    )


def _content(work: Work) -> set[tuple[int, str]]:
    """Each answer by its place, and under -1 the student's own cells that define a function."""
    answers = {
        (place, python.meaning(cell.source) if cell.kind == "code" else cell.source.strip())
        for place, cell in work.answers.items()
    }
    own = (cell.source for cells in work.own.values() for cell in cells if cell.kind == "code")
    return answers | {
        (-1, python.meaning(code))
        for code in own
        if any(map(python.is_function, python.bindings(code).values()))
    }
