"""`huffkit-ta rubric`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.argument("choice", type=click.Choice(["show", "hide"]))
@click.option("--assignment", "lessons", multiple=True, required=True, help="May be repeated.")
def command(course: Path, choice: str, lessons: tuple[str, ...]) -> None:
    """Show or hide a lesson's rubric, with its model answer, on the pages of finished grades."""
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.gradebook.marks import read_book
        from autograder.report.publish import write_reports
        from autograder.report.rubrics import read_rubrics, set_shown

    book = read_book(course)
    if without := [lesson for lesson in book.chosen(lessons) if not read_rubrics(book, lesson)]:
        raise ValueError(f"{without[0]} has no written answer, and so no rubric")
    for lesson in lessons:
        set_shown(course, lesson, choice == "show")
    write_reports(course)
    verb = "now show" if choice == "show" else "do not show"
    click.echo(f"The pages of {', '.join(lessons)} {verb} the rubric and the model answer.")
