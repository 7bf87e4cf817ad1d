import pytest
from playwright.sync_api import expect

from tests.browser.test_lab import every_widget_responds
from tests.browser.visiting import needs_node_and_a_browser, solve, visitor
from tests.lessons.chosen import LESSONS
from tools.browser import run_all
from tools.site import open_live, python, wait_for_notebook

pytestmark = needs_node_and_a_browser


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_solved_lesson_passes_and_every_widget_responds(public_site, lesson):
    with visitor() as page:
        page.goto(f"{public_site}/{lesson}.html")
        page.get_by_role("link", name="Open this lesson live").click()
        wait_for_notebook(page, lesson)
        solve(page, lesson)
        every_widget_responds(page)


def test_the_drills_respond(public_site):
    with visitor() as page:
        open_live(page, public_site, "drills")
        run_all(page)
        every_widget_responds(page)


def test_a_reader_can_ask_for_a_solution_and_for_progress(public_site):
    with visitor() as page:
        page.goto(public_site)
        page.get_by_role("link", name="Start the course").click()
        wait_for_notebook(page, "start")
        run_all(page)
        expect(page.locator(".jp-OutputArea").last).to_contain_text("Next: do", timeout=60_000)
        assert "def abl" in python(page, "import huffkit\nprint(huffkit.solution('abl'))")
