"""`huffkit-ta questions`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("student_id")
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option("--page", type=click.Path(path_type=Path), help="Write a web page, with the figures.")
def command(course: Path, student_id: str, lessons: tuple[str, ...], page: Path | None) -> None:
    """Show the questions that STUDENT_ID gets in a personal course, with right answers."""
    from autograder.report.questions import as_page, as_text, questions_by_lesson

    found = questions_by_lesson(course, student_id, lessons)
    if page is None:
        click.echo(as_text(found))
    else:
        page.write_text(as_page(student_id, found), encoding="utf-8")
        click.echo(f"Wrote {page}. It holds answers, so it is for staff only.")
