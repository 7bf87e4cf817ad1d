"""Writing what waits to be marked as sheets, each with its page."""

from dataclasses import dataclass, field
from pathlib import Path

from autograder.gradebook.marks import Book, read_book
from autograder.gradebook.standing import MISSING
from autograder.grading.batch import course_gradebook
from autograder.grading.gradebook import Scores
from autograder.marking.items import Item, items_of
from autograder.marking.page import marking_page
from autograder.marking.sheet import read_sheet, sheet_file
from autograder.marking.taking import decide
from autograder.transfer.export import write_whole

PAGE_MARK = b'<meta name="generator" content="huffkit marking page">'


@dataclass
class Sent:
    """How many rows each sheet has, and the submissions that cannot be marked yet."""

    sheets: dict[Path, int] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)


def write_sheets(
    course: Path, out: Path, lessons: tuple[str, ...] = (), markers: int = 1, marked: bool = False
) -> Sent:
    """Share what waits among `markers` sheets. With `marked`, every written answer is in them."""
    if out.suffix.lower() != ".csv":
        raise ValueError(f"the sheet's name has to end in .csv, and {out.name} does not")
    book = _recorded_book(course, lessons)
    everything = [item for lesson in book.chosen(lessons) for item in items_of(book, lesson)]
    sent, items = Sent(), []
    for item in everything:
        if item.standing.status == MISSING:  # its collection was undone
            continue
        if item.standing.so_far is None:
            line = f"{item.student}, {item.lesson}: {item.standing.status}"
            if line not in sent.left_out:
                sent.left_out.append(line)
        elif item.waits or (marked and (item.mark.by_hand or item.mark.manual is not None)):
            items.append(item)
    items.sort(key=lambda item: (item.lesson, not item.mark.by_hand, item.grade_id))
    shares = _shares(items, out, markers)
    for path in shares:
        _refuse_to_lose(path, book)
    for path, share in shares.items():
        write_whole(path.with_suffix(".html"), marking_page(book, share, path.name).encode())
        write_whole(path, sheet_file(share))
        sent.sheets[path] = len(share)
    return sent


def _recorded_book(course: Path, lessons: tuple[str, ...]) -> Book:
    """The gradebook, with a record for any work that was graded without one."""
    book = read_book(course)
    unrecorded = {lesson for (_, lesson), marks in book.marks.items() if marks.record is None}
    chosen = [name for name in book.chosen(lessons) if book.notebooks[name] == [name]]
    if not unrecorded.intersection(chosen):
        return book
    with course_gradebook(book.layout) as gradebook:
        for lesson in unrecorded.intersection(chosen):
            Scores(gradebook, book.layout.config, lesson).take_stock()
    return read_book(course)


def _shares(items: list[Item], out: Path, markers: int) -> dict[Path, list[Item]]:
    if markers == 1:
        return {out: items} if items else {}
    count = min(markers, len(items))
    ends = [len(items) * n // count for n in range(1, count + 1)]
    return {
        out.with_stem(f"{out.stem}-{n}"): items[start:end]
        for n, (start, end) in enumerate(zip([0, *ends], ends), 1)
    }


def _refuse_to_lose(sheet: Path, book: Book) -> None:
    """Only an earlier page, and an earlier sheet with nothing new in it, may be replaced."""
    page = sheet.with_suffix(".html")
    if page.exists():
        with page.open("rb") as file:
            if PAGE_MARK not in file.read(2000):
                raise ValueError(f"{page} exists and is no marking page; choose another name")
    if not sheet.exists():
        return
    try:
        changes, refused = decide(book, read_sheet(sheet))
    except ValueError:
        raise ValueError(f"{sheet} exists and is no sheet of marks; choose another name") from None
    if changes or refused:
        raise ValueError(
            f"{sheet} has marks or comments that the gradebook lacks, so it was left alone. "
            "Read them in with `huffkit-ta mark`, or choose another name"
        )
