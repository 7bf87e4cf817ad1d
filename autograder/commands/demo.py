"""`huffkit-ta demo`."""

from pathlib import Path

import click

from autograder.commands import grade

LESSONS = ("03_huffman", "04_optimality")


@click.command(context_settings={"show_default": True})
@click.argument("course", type=click.Path(path_type=Path), metavar="DIR")
@click.option("--assignment", "lessons", multiple=True, default=LESSONS, help="May be repeated.")
@click.option("--students", type=click.IntRange(2, 999), default=28, help="The size of the class.")
@click.pass_context
def command(context: click.Context, course: Path, lessons: tuple[str, ...], students: int) -> None:
    """Make DIR a course with a synthetic class of right, wrong and damaged work, and grade it."""
    from autograder.grading.startup import quick_imports

    with quick_imports():
        from autograder.demo.classroom import make_demo

    lessons = tuple(dict.fromkeys(lessons))
    make_demo(course, lessons, students)
    click.echo(f"Made {course}: {students} synthetic students, on {' and '.join(lessons)}.")
    click.echo(f"Some of their files are damaged on purpose; see {course / 'SYNTHETIC.txt'}.")
    context.invoke(grade.command, course=course)
