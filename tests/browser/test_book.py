"""The book, built by its command and read in a browser."""

import json
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from click.testing import CliRunner
from playwright.sync_api import expect

from autograder.book import site
from autograder.build.source import lesson_names, read_cells, role_of
from autograder.cli import main
from tools.solutions import cells_with

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("book")]


def build(out, *options):
    return CliRunner().invoke(main, ["book", str(out), *options], catch_exceptions=False)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    out = tmp_path_factory.mktemp("book") / "le livre d'été"
    result = build(out)
    assert result.exit_code == 0, result.output
    return out


def soup(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


def test_no_link_is_broken(book):
    pages = {path: soup(path) for path in book.glob("*.html")}
    assert {path.stem for path in pages} > set(lesson_names())
    for path, page in pages.items():
        for element in page.select("[href], [src]"):
            link = urlsplit(element.get("href") or element.get("src") or "")
            if not link.scheme:
                target = book / unquote(link.path) if link.path else path
                assert target.exists(), (path.name, link)
                assert not link.fragment or pages[target].find(id=link.fragment), (path.name, link)


@pytest.mark.parametrize("lesson", lesson_names())
def test_a_page_reads_offline_on_a_phone(page, book, lesson):
    outside, failed = [], []
    page.route("http*://**/*", lambda route: (outside.append(route.request.url), route.abort()))
    page.on("requestfailed", lambda request: failed.append(request.url))
    page.on("pageerror", lambda error: failed.append(str(error)))
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto((book / f"{lesson}.html").as_uri())
    formulas = page.locator("article .math")
    expect(formulas.locator("> mjx-container")).to_have_count(formulas.count(), timeout=60_000)
    assert not page.locator("[data-mml-node=merror]").count()
    assert (outside, failed) == ([], [])
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.evaluate("[...document.images].every(image => image.alt && image.naturalWidth)")
    assert page.locator(".still").count() and page.locator("article img").count()
    exercises = len(cells_with(lesson, "answer") | cells_with(lesson, "written"))
    assert page.locator("article details.solution").count() == exercises
    assert not page.locator("details[open], details details").count()
    assert page.locator("details.prediction").count()
    assert "Your function" not in page.locator("article").inner_text()


def test_search_finds_a_lesson(page, book):
    page.goto(f"{(book / 'search.html').as_uri()}?q=dendrogram")
    expect(page.locator("#search-results a[href^='05_clustering']").first).to_be_visible()


def test_a_class_edition_replaces_a_full_one_and_holds_no_solution(book, tmp_path, monkeypatch):
    lesson, out = "04_optimality", tmp_path / "class"
    site.shutil.copytree(book, out)
    (out / "CNAME").write_text("mine")
    monkeypatch.setattr(site, "lesson_names", lambda: [lesson])
    monkeypatch.setattr(site, "home_page", lambda _: f"# Home\n```{{toctree}}\n{lesson}\n```")
    assert build(out, "--no-solutions").exit_code == 0
    assert (out / "CNAME").read_text() == "mine"
    assert not (out / "01_abl.html").exists()

    full, bare = (soup(folder / f"{lesson}.html") for folder in (book, out))
    secrets = {
        line.strip()
        for solution in full.select("details.solution")
        for line in solution.get_text().splitlines()
        if len(line.strip()) > 30
    }
    public = "\n".join(c.source for c in read_cells(lesson) if not role_of(c)[0])
    public += json.dumps([pre.get_text() for pre in full.select("section > .highlight-python")])
    leaked = [line for line in secrets if line in bare.get_text()]
    assert len(secrets) > 30
    assert not [
        line for line in leaked if line not in public and json.dumps(line)[1:-1] not in public
    ]
    assert not bare.select("details.solution") and bare.select("details")


def test_the_book_overwrites_no_other_folder(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    assert "is not a book" in build(tmp_path).output
    assert (tmp_path / "index.html").read_text() == "mine"
