"""`huffkit-ta init`."""

from pathlib import Path

import click


@click.command()
@click.argument("course", type=click.Path(path_type=Path))
@click.option("--assignment", "lessons", multiple=True, help="Only this lesson. May be repeated.")
@click.option("--course-id", default="huffkit", show_default=True, help="Its name in an exchange.")
@click.option("--without", multiple=True, help="Leave out this exercise. May be repeated.")
@click.option("--core", is_flag=True, help="Keep only the core path of each lesson.")
@click.option("--personal", is_flag=True, help="Give each student their own numbers and labels.")
@click.option("--blind", is_flag=True, help="Give no verdict on paper answers before grading.")
@click.option(
    "--blind-assignment", multiple=True, help="As --blind, for one lesson. May be repeated."
)
def command(
    course: Path,
    lessons: tuple[str, ...],
    course_id: str,
    without: tuple[str, ...],
    core: bool,
    personal: bool,
    blind: bool,
    blind_assignment: tuple[str, ...],
) -> None:
    """Make COURSE a standard nbgrader course with a secret seed. Never overwrites."""
    from autograder.build.selection import Selection
    from autograder.build.source import lesson_names
    from autograder.course.folder import init_course

    tests = blind_assignment or ((lessons or lesson_names()) if blind else ())
    selection = Selection(
        left_out=frozenset(without),
        core_only=frozenset(lesson_names() if core else ()),
        personal=personal,
        blind=frozenset(tests),
    )
    init_course(course, lessons, course_id, selection)
    click.echo(f"Made the course {course}. Its source/ and seed.txt are for staff only.")
    click.echo("Next, `huffkit-ta handout` or `nbgrader release_assignment` hands it out.")
