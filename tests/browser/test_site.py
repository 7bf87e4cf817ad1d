"""A class's web site, built by its command and used as a student would. They share one visit.

tests/sweeps/ does every lesson, on the public site.
"""

import gzip
import hashlib
import json
import shutil
import zipfile
from html import escape

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from autograder.course.folder import _generate, init_course
from autograder.results import load_result
from autograder.site.fetching import pyodide_core
from autograder.site.python import CORE_FILES, read_files, read_lock
from autograder.transfer.release import SOLUTION
from huffkit.draw.chart import NOT_DRAWN
from tests.browser.visiting import needs_node_and_a_browser, solve, visitor
from tests.transfer.desk import ta
from tools.browser import PANEL
from tools.site import cells, open_live, plain_host, python, run, text_of, wait_for_notebook
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("site"), needs_node_and_a_browser]
expect.set_options(timeout=60_000)

LESSON = "01_abl"
PLACE = "cours d'été/algo"
OWN_CHECKS = """
from huffkit.checks.code import CodeExercise
from huffkit.checks.failure import Wrong

def verify(call, n):
    if call(n) != 2 * n:
        raise Wrong("does not double")

EXERCISES = {"double": CodeExercise(verify, {"small": lambda rng: [(1,), (2,)]})}
"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = tmp_path_factory.mktemp("site") / "course"
    init_course(course, [LESSON])
    (course / "source" / LESSON / "poem.txt").write_text("a rose is a rose")
    (course / "source" / LESSON / "checks.py").write_text(OWN_CHECKS)
    shutil.rmtree(course / "release" / LESSON)
    _generate(course, LESSON)
    return course


@pytest.fixture(scope="module")
def site(course):
    out = course.with_name("www") / PLACE
    ta("site", out, "--course", course)
    return out


@pytest.fixture(scope="module")
def host(course, site):
    with plain_host(course.with_name("www")) as host:
        yield host


@pytest.fixture(scope="module")
def visit(host):
    """A student who has clicked through from the front page."""
    with visitor() as page:
        page.goto(f"{host.url}/{PLACE}/")
        page.locator("article").get_by_role("link", name="Average bits per letter").click()
        page.get_by_role("link", name="Open this lesson live").click()
        wait_for_notebook(page, LESSON)
        yield page


@pytest.fixture
def page(visit, host):
    if visit.evaluate(f"window.jupyterapp && {PANEL}?.context?.path") != f"{LESSON}.ipynb":
        open_live(visit, f"{host.url}/{PLACE}", LESSON)
    assert not run(visit, "setup")
    return visit


def source_of(page, cell_id):
    return next(cell["source"] for cell in cells(page) if cell["id"] == cell_id)


def checked(page, answer):
    run(page, "abl", answer)
    return text_of(run(page, "abl_check"))


def wait_until_saved(page):
    page.wait_for_function(f"!{PANEL}.context.model.dirty")


def test_it_holds_no_solution_hidden_test_or_seed(course, site):
    files = read_files(site)
    package = gzip.decompress(files["live/python/huffkit.bin"])
    packed = [name for name, _ in json.loads(package.partition(b"\n")[0])]
    assert "huffkit/checks/engine.py" in packed
    assert not [name for name in packed if "/solutions/" in name or "autograder" in name]
    regions = [r for text in cells_with(LESSON, "answer").values() for r in SOLUTION.findall(text)]
    lines = [max(map(str.strip, region.splitlines()), key=len) for region in regions]
    secrets = [line for line in lines if len(line) > 40]
    assert secrets
    secrets += [(course / "seed.txt").read_text().strip(), "HIDDEN TESTS", "BEGIN SOLUTION"]
    notebook, text = files[f"live/files/{LESSON}.ipynb"], files[f"{LESSON}.html"]
    readable = notebook.decode() + BeautifulSoup(text, "html.parser").get_text()
    assert [s for s in secrets if s in readable or json.dumps(s)[1:-1] in readable] == []
    assert not [
        s for s in secrets[-3:] for data in (package, *files.values()) if s.encode() in data
    ]


def test_run_all_reaches_the_end_of_a_blank_lesson(page):
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    code = [cell for cell in cells(page) if cell["cell_type"] == "code"]
    assert all(cell["execution_count"] for cell in code)
    assert "abl is not written yet" in "".join(text_of(cell["outputs"]) for cell in code)


def test_a_wrong_answer_shows_its_diagnosis(page):
    checked(page, "def abl(code, w): return sum(map(len, code.values())) / len(code)")
    output = page.locator(".jp-Cell.jp-mod-active .jp-OutputArea")
    expect(output).to_contain_text("plain mean of the lengths")
    expect(output).not_to_contain_text("Traceback")


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("def abl(*a):\n while True:\n  try: a = a\n  except: pass", "a loop never ends"),
        ("def abl(*a):\n a = []\n while True: a.append(bytes(10**7))", "memory"),
        ("def abl(*a): return abl(*a)", "never reaches a base case"),
        ("def abl(*a): return sorted([a], key=abl)", "never reaches a base case"),
        ("def abl(*a): return sum(abl(x) for x in a)", "never reaches a base case"),
        (
            "from functools import cache\nf = cache(lambda n: f(n + 1))\nabl = lambda *a: f(0)",
            "base",
        ),
    ],
    ids=["loop", "memory", "recursion", "through sorted", "through sum", "through cache"],
)
def test_a_runaway_answer_ends_with_the_usual_message(page, answer, message):
    assert message in checked(page, answer)
    deep = "def depth(n): return n and 1 + depth(n - 1)\nprint(depth(800))"
    assert python(page, deep) == "800\n"


def test_a_loop_that_runs_no_python_is_ended_by_the_clock(page):
    limit = "from huffkit.checks import watchdog\nwatchdog.CPU_SECONDS {}= 20"
    python(page, limit.format("/"))
    said = checked(page, "import re\ndef abl(*a): re.match('(a+)+b', 'a' * 99)")
    python(page, limit.format("*"))
    assert "a loop never ends" in said


def test_a_chart_of_other_data_says_what_it_needs(page):
    code = "from huffkit.draw.costs import draw_weights\nprint(draw_weights({'a': 1}).html())"
    assert escape(NOT_DRAWN) in python(page, code)


def test_files_and_libraries_arrive_when_they_are_used(page):
    assert python(page, "print(open('poem.txt').read())") == "a rose is a rose\n"
    assert python(page, "import huffkit\nprint(len(huffkit.compress(b'ABRACADABRA!')))") == "15\n"
    assert "can install nothing" in python(page, "%pip install anything\npass")


def test_tab_completes_a_name(page):
    kernel = f"{PANEL}.sessionContext.session.kernel"
    reply = page.evaluate(f"{kernel}.requestComplete({{code: 'abl_exp', cursor_pos: 7}})")
    assert "abl_explorer" in reply["content"]["matches"]


def test_a_course_has_its_own_exercises(page):
    assert "double is right" in python(page, "check('double', lambda n: n + n)")


def test_a_solved_lesson_has_live_widgets_and_its_download_gets_full_marks(page, course):
    solve(page, LESSON)
    widget = page.locator(".jp-OutputArea-output > .jupyter-widgets:has(input:visible)").first
    picture = widget.locator(".widget-html-content img").first
    before = picture.get_attribute("alt")
    widget.locator("input[type=text]").first.fill("000000")
    widget.locator("input[type=text]").first.press("Enter")
    expect(picture).not_to_have_attribute("alt", before)

    expect(page.get_by_text("Your work is saved in this browser only")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download notebook").click()
    download.value.save_as(course / "submitted/ada" / LESSON / download.value.suggested_filename)
    ta("grade", course)
    result = load_result(course, "ada", LESSON)
    assert (result.attention, result.repairs, result.flags) == ("", [], [])
    assert result.exercises and all(e.points == e.max_points for e in result.exercises)


@pytest.mark.parametrize("also_by_hand", [False, True])
def test_what_is_typed_during_a_slow_save_is_kept_with_no_conflict(page, also_by_hand):
    wait_until_saved(page)
    stored = page.evaluate(
        f"""async alsoByHand => {{
            const {{ contents }} = jupyterapp.serviceManager, {{ context }} = {PANEL};
            const pause = ms => new Promise(resume => setTimeout(resume, ms));
            const type = text => context.model.cells.get(0).sharedModel.updateSource(0, 0, text);
            const plain = contents.save;
            let isWritten = false;
            contents.save = async (...args) => {{
                contents.save = plain;
                const model = await contents.save(...args);
                isWritten = true;
                await pause(1000);
                return model;
            }};
            type("first ");
            while (!isWritten) await pause(20);
            if (alsoByHand) context.save();
            type("second ");
            while (context.model.dirty && !document.querySelector(".jp-Dialog")) await pause(20);
            return (await contents.get(context.path, {{ content: true }})).content.cells[0].source;
        }}""",
        also_by_hand,
    )
    assert stored.startswith("second first ")
    assert not page.locator(".jp-Dialog").count()


def test_the_start_page_shows_progress(page, host):
    run(page, "abl", cells_with(LESSON, "answer")["abl"])
    wait_until_saved(page)
    open_live(page, f"{host.url}/{PLACE}", "start")
    shown = [run(page, cell["id"]) for cell in cells(page) if cell["cell_type"] == "code"]
    assert "passes abl " in " ".join(text_of(shown[-1]).split())


def test_work_survives_a_reload_and_a_republish_and_no_other_course_sees_it(
    page, course, site, host
):
    """The new edition also has a stand-in for Pyodide's full distribution."""
    mine = "abl = 'mine'"
    run(page, "abl", mine)
    helper = {"cell_type": "code", "id": "helper", "source": "helper = 1"}
    page.evaluate(f"cell => {{ {PANEL}.context.model.sharedModel.insertCell(3, cell) }}", helper)
    wait_until_saved(page)
    page.reload()
    wait_for_notebook(page, LESSON)
    assert source_of(page, "abl") == mine
    expect(page.get_by_role("button", name="Update it")).to_be_hidden()

    released = course / "release" / LESSON / f"{LESSON}.ipynb"
    notebook = nbformat.read(released, 4)
    notebook.cells[0].source += "\n\nA correction."
    nbformat.write(notebook, released)
    (site / "CNAME").write_text("mine")
    ta("site", site, "--course", course, "--pyodide", distribution_with_a_package(course.parent))
    assert (site / "CNAME").read_text() == "mine"
    page.reload()
    wait_for_notebook(page, LESSON)
    assert source_of(page, "abl") == mine and "A correction" not in cells(page)[0]["source"]

    page.get_by_role("button", name="Update it").click()
    expect(page.locator(".jp-RenderedMarkdown").get_by_text("A correction.")).to_be_attached()
    assert (source_of(page, "abl"), cells(page)[3]["id"]) == (mine, "helper")
    kept = page.evaluate("jupyterapp.serviceManager.contents.get('')")["content"]
    assert [file for file in kept if file["name"].startswith(f"{LESSON}-until-")]
    assert python(page, "import extra\nprint(extra.NAME)") == "from the distribution\n"

    shutil.copytree(site, site.with_name("another"))
    open_live(page, f"{host.url}/{PLACE}/../another", LESSON)
    assert "YOUR CODE HERE" in source_of(page, "abl")


def distribution_with_a_package(parent):
    from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION

    core, full = pyodide_core(PYODIDE_VERSION), parent / "full"
    full.mkdir()
    for name in CORE_FILES:
        shutil.copy(core / name, full)
    wheel = full / "extra-1-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("extra.py", "NAME = 'from the distribution'")
        archive.writestr("extra-1.dist-info/METADATA", "Name: extra\nVersion: 1\n")
    lock = read_lock(core)
    lock["packages"]["extra"] = lock["packages"]["six"] | {
        "name": "extra",
        "file_name": wheel.name,
        "imports": ["extra"],
        "depends": ["traitlets"],  # which the site has a copy of its own of
        "sha256": hashlib.sha256(wheel.read_bytes()).hexdigest(),
    }
    (full / "pyodide-lock.json").write_text(json.dumps(lock))
    return full


def test_bad_input_is_refused_and_changes_nothing(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert "is not a site" in ta("site", tmp_path, fails=True)
    assert "is not a course" in ta("site", tmp_path / "out", "--course", tmp_path, fails=True)
    assert "needs --course" in ta("site", tmp_path / "out", "--assignment", LESSON, fails=True)
    assert "has no pyodide.mjs" in ta("site", tmp_path / "out", "--pyodide", tmp_path, fails=True)
    assert read_files(tmp_path) == {"index.html": b"mine"}
