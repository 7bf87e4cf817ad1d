"""`huffkit-ta init`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option("--course-id", default="huffkit", show_default=True, help="Its name in an exchange.")
def command(course: Path, lessons: tuple[str, ...], course_id: str) -> None:
    """Make COURSE a standard nbgrader course with a secret seed. Never overwrites."""
    from autograder.course.folder import init_course

    init_course(course, lessons, course_id)
    click.echo(f"Made the course {course}. Its source/ and seed.txt are for staff only.")
    click.echo("Next, `huffkit-ta handout` or `nbgrader release_assignment` hands it out.")
