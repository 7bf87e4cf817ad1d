"""One student's personal questions with their answers, as text or as a page, for staff."""

from html import escape
from pathlib import Path
from textwrap import indent

from autograder.course.personal import OwnQuestion, own_questions
from autograder.gradebook.marks import read_book
from huffkit.draw.picture import note
from huffkit.draw.style import GREEN

PAGE = """\
<!doctype html>
<html lang="en"><meta charset="utf-8"><title>{title}</title>
<body style="font-family:sans-serif;max-width:52em;margin:2em auto;padding:0 1em">
<h1>{title}</h1>
{body}
</body></html>
"""


def questions_by_lesson(
    course: Path, student_id: str, lessons: tuple[str, ...] = ()
) -> dict[str, list[OwnQuestion]]:
    """The student's questions in these lessons, or in all that are personal."""
    book = read_book(course)
    found = {}
    for lesson in book.chosen(lessons):
        notebook = book.folder("source", ".", lesson) / f"{lesson}.ipynb"
        if notebook.is_file() and (questions := own_questions(notebook, student_id)):
            found[lesson] = questions
    if not found:
        raise ValueError(
            "these lessons ask every student the same; `huffkit-ta init --personal` makes a course "
            "in which each has their own numbers"
        )
    return found


def as_text(found: dict[str, list[OwnQuestion]]) -> str:
    """Each figure is described in words."""
    blocks = []
    for lesson, questions in found.items():
        for name, question, answer in questions:
            details = indent(f"{question.alt}\n{name} = {answer!r}", "  ")
            blocks.append(f"{lesson}: {name}\n{details}")
    return "\n\n".join(blocks)


def as_page(student_id: str, found: dict[str, list[OwnQuestion]]) -> str:
    """Each question is drawn as the student sees it."""
    parts = []
    for lesson, questions in found.items():
        parts.append(f"<h2>{escape(lesson)}</h2>")
        for name, question, answer in questions:
            solved = note(f"{name} = {answer!r}", GREEN, code=True)
            parts.append(f"<h3>{name}</h3>{question.html()}{solved.html()}")
    return PAGE.format(
        title=escape(f"Questions and answers for {student_id}"), body="\n".join(parts)
    )
