"""The lessons in real JupyterLab, started by `huffkit lab`."""

import nbformat
import pytest
from playwright.sync_api import expect

from autograder.build.student import student_notebook
from tests.lessons.chosen import LESSONS
from tools.browser import PANEL, lab_server, open_notebook, run_all, run_cell
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("lab")]
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab") / "mes leçons"
    folder.mkdir()
    for lesson in LESSONS:
        notebook = student_notebook(lesson)
        for cell in notebook.cells:
            cell.source = cells_with(lesson, "answer").get(cell.id, cell.source)
        nbformat.write(notebook, folder / f"solved_{lesson}.ipynb")
    with lab_server(folder) as url:
        yield url


def test_lab_opens_on_the_start_page_and_its_links_work(page, url):
    page.goto(url.format(""))
    page.get_by_role("link", name="01 Average bits per letter").click()
    expect(page.get_by_role("heading", name="Short words for common letters")).to_be_visible()


def test_the_start_page_shows_progress(page, url):
    open_notebook(page, url, "00_greedy.ipynb")
    run_cell(page, "climber_stops_at", "climber_stops_at = 6")
    page.evaluate(f"{PANEL}.context.save()")
    open_notebook(page, url, "start.ipynb")
    run_all(page)
    expect(page.locator(".jp-OutputArea").last).to_contain_text("Next: do greedy_change in")


def operate(widget):
    """Use a widget's first controls, as a person would."""
    sliders, boxes = widget.locator(".noUi-handle"), widget.locator("textarea, input[type=text]")
    buttons = widget.locator("button:visible:enabled:not(.widget-upload)")
    if sliders.count():
        at_end = sliders.first.evaluate("e => e.ariaValueNow === e.ariaValueMax")
        sliders.first.press("ArrowLeft" if at_end else "ArrowRight")
    elif widget.locator(".widget-upload").count():
        with widget.page.expect_file_chooser() as chooser:
            widget.locator(".widget-upload").click()
        chooser.value.set_files({"name": "é.bin", "mimeType": "", "buffer": b"\xff\0ab" * 99})
    elif boxes.count():
        boxes.first.fill(boxes.first.input_value() + "0")
        boxes.first.press("Enter")
    else:
        before = pictures(widget)
        for button in buttons.all()[:6]:
            button.click()
            widget.page.wait_for_timeout(300)
            if pictures(widget) != before:
                return
        for select in widget.locator("select").all():
            select.select_option(index=select.evaluate("e => (e.selectedIndex + 1) % e.length"))


BOXES = ".widget-html-content, .hk-proof ol"
SHOWN = f"e => [...e.querySelectorAll('{BOXES}')].map(box => box.innerHTML).join()"


def pictures(widget):
    return widget.evaluate(SHOWN)


@pytest.mark.parametrize("name", [*(f"solved_{lesson}" for lesson in LESSONS), "drills"])
def test_a_lesson_renders_and_every_widget_responds(page, url, name):
    open_notebook(page, url, f"{name}.ipynb")
    run_all(page)
    every_widget_responds(page)
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")


def every_widget_responds(page):
    declared = page.evaluate(
        f"""{PANEL}.model.toJSON().cells.flatMap(cell => cell.outputs ?? [])
            .filter(output => output.data?.["application/vnd.jupyter.widget-view+json"]).length"""
    )
    widgets = page.locator(".jp-OutputArea-output > .jupyter-widgets")
    assert declared
    expect(widgets).to_have_count(declared)
    for widget in widgets.all():
        for fold in widget.locator(".jupyter-widget-Collapse-header").all():
            fold.click()
        expect(widget.locator(".widget-html-content > *").first).to_be_attached()
        if widget.locator(".hk-proof-still").count():
            expect(widget.locator(".hk-proof")).to_be_visible()
        before = pictures(widget)
        operate(widget)
        page.wait_for_function(
            f"([e, before]) => ({SHOWN})(e) !== before", arg=[widget.element_handle(), before]
        )
    faults = "[data-mime-type='application/vnd.jupyter.stderr'], .jupyter-widgets-error-widget"
    expect(page.locator(f"{faults}, [data-mml-node=merror], mjx-merror")).to_have_count(0)
    expect(page.get_by_text("Error displaying widget")).to_have_count(0)
    assert page.evaluate(
        "[...document.querySelectorAll('.jp-OutputArea img')].every(i => i.alt && i.naturalWidth)"
    )


def test_run_all_takes_a_blank_lesson_to_its_end_and_gives_nothing_away(page, url):
    lesson = "03_huffman"
    open_notebook(page, url, f"{lesson}.ipynb")
    run_cell(page, "fano_loses", "fano_loses = [1, 1]")  # a wrong answer stops nothing either
    run_all(page)
    cells = page.evaluate(f"{PANEL}.model.toJSON().cells.filter(c => c.cell_type === 'code')")
    assert all(cell["execution_count"] for cell in cells)
    failed = [c["id"] for c in cells if any(o["output_type"] == "error" for o in c["outputs"])]
    assert failed == [f"{name}_check" for name in cells_with(lesson, "check")]
    expect(page.get_by_text("huffkit.draw").locator("visible=true")).to_have_count(0)

    answer = page.locator("p", has_text="It loses, 2.25")
    figure = page.locator(".prediction img").first
    expect(answer).to_be_hidden()
    expect(figure).to_be_hidden()
    page.locator("details", has=answer).locator("summary").click()
    page.locator(".prediction > summary").first.click()
    expect(answer).to_be_visible()
    expect(figure).to_be_visible()

    shown = run_cell(page, "fano_loses", 'huffkit.solution("fano_loses")')
    expect(shown.locator(".jp-OutputArea pre")).to_contain_text("fano_loses = [5, 2, 2, 2, 2]")
    run_cell(page, "fano_by_hand", "1 / 0")  # the student's own error still stops Run All
    run_all(page)
    assert page.evaluate(
        f"{PANEL}.model.toJSON().cells.findLast(c => c.outputs).execution_count"
    ) in (
        None,
        cells[-1]["execution_count"],
    )
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")


def test_a_wrong_answer_is_explained_then_the_right_one_passes_and_validates(page, url):
    open_notebook(page, url, "01_abl.ipynb")
    run_cell(page, "setup")
    run_cell(page, "abl", "def abl(code, w): return sum(map(len, code.values())) / len(code)")
    output = run_cell(page, "abl_check").locator(".jp-OutputArea")
    expect(output).to_contain_text("plain mean of the lengths")
    expect(output).not_to_contain_text("Traceback")

    def validate():
        page.get_by_role("button", name="Validate").click()
        return page.locator(".jp-Dialog")

    expect(validate()).to_contain_text("plain mean of the lengths")
    page.locator(".jp-Dialog button.jp-mod-accept").click()
    for name, source in cells_with("01_abl", "answer").items():
        run_cell(page, name, source)
    expect(run_cell(page, "abl_check")).to_contain_text("abl is right")
    expect(validate()).to_contain_text("Success! Your notebook passes all the tests.")
