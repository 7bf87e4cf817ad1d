import io
import stat
import zipfile
from types import SimpleNamespace

import pytest

from autograder.intake.lesson import Lesson
from autograder.intake.placing import Work
from autograder.intake.unread import unread_files
from autograder.transfer import archive, unpack
from tests.transfer.desk import (
    FIRST,
    PROOFS,
    blank,
    collect,
    gradebook,
    graded,
    rows,
    submitted,
    ta,
    zipped,
)

pytestmark = pytest.mark.xdist_group("transfer")
CANVAS = {
    "doejane_101_9001_01_abl.ipynb": "first Jane",
    "doejane_LATE_102_9002_01_abl-1.ipynb": "second Jane",
    "müllerjörg_103_9003_hw_2_3_final.ipynb": "Jörg",
    "müllerjörg_103_9004_helpers.py": "his module",
    "LATE_anon_aB3x9_9005_mine.ipynb": "nameless",
}
MOODLE = {
    "Jane Doe_11_assignsubmission_file/01_abl.ipynb": "first Jane",
    "Jane Doe_12_assignsubmission_file_/01_abl.ipynb": "second Jane",
    "Zoë O'Neil, Jr._13_assignsubmission_file_my_work.ipynb": "Zoë",
}


@pytest.mark.parametrize("wrapper", ["", "submissions/", "Downloads/week 1/"])
def test_canvas(course, wrapper):
    litter = {"__MACOSX/._x": "", ".DS_Store": "", "notes.ipynb": "whose?"}
    said = collect(course, {wrapper + name: text for name, text in (CANVAS | litter).items()})
    assert submitted(course) == {
        "doejane_101/01_abl/01_abl.ipynb": "first Jane",
        "doejane_102/01_abl/01_abl.ipynb": "second Jane",
        "mullerjorg_103/01_abl/hw_2_3_final.ipynb": "Jörg",
        "mullerjorg_103/01_abl/helpers.py": "his module",
        "anon_aB3x9/01_abl/mine.ipynb": "nameless",
    }
    assert "4 new" in said
    assert f"Not matched (1):\n  {wrapper}notes.ipynb" in said


@pytest.mark.parametrize("unpacked", [False, True])
def test_moodle(course, tmp_path, unpacked):
    source = zipped(tmp_path / "moodle.zip", MOODLE)
    if unpacked:
        zipfile.ZipFile(source).extractall(source := tmp_path / "moodle")
    ta("collect", course, source, "--assignment", FIRST)
    assert submitted(course) == {
        "jane_doe_11/01_abl/01_abl.ipynb": "first Jane",
        "jane_doe_12/01_abl/01_abl.ipynb": "second Jane",
        "zoe_o_neil_jr/01_abl/my_work.ipynb": "Zoë",
    }


def test_a_moodle_name_links_lessons_only_if_nobody_shares_it(course):
    collect(course, MOODLE)
    later = {
        "Jane Doe_21_assignsubmission_file/a.ipynb": "which Jane?",
        "Zoë O'Neil, Jr._11_assignsubmission_file/a.ipynb": "Zoë",
    }
    collect(course, later, PROOFS)
    students = {path.parent.name for path in course.glob(f"submitted/*/{PROOFS}")}
    assert students == {"jane_doe_21", "zoe_o_neil_jr"}


def test_the_roster_keeps_its_ids(course):
    with gradebook(course) as book:
        book.add_student("jd1", lms_user_id="101", first_name="Jane", last_name="Doe")
        book.add_student("jm7", first_name="Jörg", last_name="Müller")
    collect(course, CANVAS)
    students = {path.name for path in course.glob("submitted/*")}
    assert students == {"jd1", "doejane_102", "jm7", "anon_aB3x9"}


@pytest.mark.parametrize(
    ("files", "placed"),
    [
        (["ada/hw.ipynb"], ["ada/01_abl/hw.ipynb"]),
        (
            ["ada/01_abl.ipynb", "ada/01_abl-Copy1.ipynb"],
            ["ada/01_abl/01_abl.ipynb", "ada/01_abl/01_abl-Copy1.ipynb"],
        ),
        (
            ["class/ada/a.ipynb", "class/Bo Li/b/c.ipynb"],
            ["ada/01_abl/a.ipynb", "Bo_Li/01_abl/c.ipynb"],
        ),
        (
            ["submitted/ada/01_abl/a.ipynb", "submitted/ada/04_optimality/b.ipynb"],
            ["ada/01_abl/a.ipynb"],
        ),
        (
            ["ada.ipynb", "bo_01_abl.ipynb", "01_abl.ipynb"],
            ["ada/01_abl/ada.ipynb", "bo/01_abl/bo_01_abl.ipynb"],
        ),
        (
            ["ada/a.ipynb", "Ada/a.ipynb", "stray.ipynb"],
            ["Ada/01_abl/a.ipynb", "ada-2/01_abl/a.ipynb"],
        ),
        (["ada/a.ipynb", "ada/old/A.ipynb"], ["ada/01_abl/a.ipynb", "ada/01_abl/A (2).ipynb"]),
        (
            ["ada\\a.ipynb", "bo\\" + "é" * 300 + ".ipynb"],
            ["ada/01_abl/a.ipynb", f"bo/01_abl/{'é' * 59}.ipynb"],
        ),
    ],
)
def test_folders(course, files, placed):
    collect(course, {name: name for name in files})
    assert sorted(submitted(course)) == sorted(placed)


def test_a_students_own_zip_is_opened(course):
    inner = zipped(io.BytesIO(), {"p/work/a.ipynb": "A", "p/huffkit/cli.py": "", "../b.ipynb": "B"})
    said = collect(course, {"doejane_101_9001_work.zip": inner.getvalue()})
    assert submitted(course)["doejane_101/01_abl/a.ipynb"] == "A"
    assert not list(course.parent.rglob("cli.py")) + list(course.parent.rglob("b.ipynb"))
    assert "leads out" in said


def test_work_in_other_folders_of_a_students_zip_is_collected(course):
    files = {"p/work/a.ipynb": "A", "p/scans/proof.pdf": "P", "p/README.md": "", "p/venv/x.cfg": ""}
    collect(course, {"doejane_101_9001_work.zip": zipped(io.BytesIO(), files).getvalue()})
    folder = "doejane_101/01_abl"
    assert submitted(course) == {f"{folder}/a.ipynb": "A", f"{folder}/proof.pdf": "P"}


def test_no_entry_escapes(course, tmp_path):
    link = zipfile.ZipInfo("bo/link.ipynb")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    outside = ["../x", f"{tmp_path}/x", "ada/../../source/x", "..\\x", "C:\\x"]
    files = {"ada/a.ipynb": "A", link: "../../seed.txt", ".._5_assignsubmission_file_x": "dots"}
    before = set(tmp_path.rglob("*"))
    said = collect(course, dict.fromkeys(outside, "out") | files)
    assert said.count("leads out") == len(outside)
    for made in set(tmp_path.rglob("*")) - before - {tmp_path / "in.zip"}:
        assert made.relative_to(course).parts[0] in ("submitted", "collected")
        assert not made.is_symlink()
    assert "out" not in submitted(course).values()


def test_links_in_a_folder_are_not_followed(course, tmp_path):
    (tmp_path / "in/ada").mkdir(parents=True)
    (tmp_path / "in/ada/a.ipynb").symlink_to(course / "seed.txt")
    (tmp_path / "in/ada/more").symlink_to(course / "source")
    assert ta("collect", course, tmp_path / "in", "--assignment", FIRST).count("is a link") == 2
    assert list(submitted(course)) == ["ada/01_abl/NOT_COLLECTED.txt"]


def test_only_staff_can_give_a_timestamp(course):
    collect(course, {"doejane_101_9001_timestamp.txt": "2001-01-01 00:00:00 UTC"})
    collect(course, {"ada/timestamp.txt": "2026-01-02 03:04:05 UTC", "bo/timestamp.txt": "soon"})
    assert [name for name in submitted(course) if name.endswith("/timestamp.txt")] == [
        "ada/01_abl/timestamp.txt"
    ]
    assert "older" in collect(course, {"ada/timestamp.txt": "2026-01-01 00:00:00 UTC"})


def test_collecting_again_loses_nothing(course, tmp_path):
    first = {"doejane_101_9001_01_abl.ipynb": blank(course)}
    collect(course, first)
    graded(course, "doejane_101", 1)
    mended = course / "submitted/doejane_101/01_abl/01_abl.ipynb"
    mended.write_text("mended by the TA")
    assert "1 unchanged" in collect(course, first)
    assert mended.read_text() == "mended by the TA"

    assert "1 resubmitted" in collect(course, {"smithjane_101_9050_new.ipynb": "second"})
    assert "older" in collect(course, first)
    assert submitted(course) == {"doejane_101/01_abl/new.ipynb": "second"}
    earlier = course / "collected/earlier/doejane_101/01_abl/1/submitted/01_abl.ipynb"
    assert earlier.read_text() == "mended by the TA"
    ta("export", course, tmp_path / "out.csv")
    assert rows(tmp_path / "out.csv")["doejane_101"]["score"] == ""


def test_work_that_is_too_large_needs_attention(course, tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "MAX_FILE", archive.MB)
    monkeypatch.setattr(unpack, "MAX_FILES", 3)
    files = {"ada/a.ipynb": "x" * 2 * archive.MB, **{f"bo/{n}.txt": str(n) for n in range(5)}}
    said = collect(course, files)
    assert "the limit is 1 MB" in said
    assert said.count("the limit is 3 files") == 2
    ta("export", course, tmp_path / "out.csv")
    assert rows(tmp_path / "out.csv")["ada"]["status"] == "needs attention"


@pytest.mark.parametrize("limit", ["MAX_TOTAL", "MAX_ENTRIES"])
def test_an_archive_past_a_limit_is_refused_whole(course, tmp_path, monkeypatch, limit):
    monkeypatch.setattr(archive, limit, 2)
    assert "limit" in ta("collect", course, zipped(tmp_path / "in.zip", CANVAS), fails=True)
    assert not submitted(course)


def test_a_damaged_entry_costs_only_its_sender(course, tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as source:
        source.writestr("ada/a.ipynb", "intact")
        source.writestr("bo/b.ipynb", "GOOD")
    (tmp_path / "in.zip").write_bytes((tmp_path / "in.zip").read_bytes().replace(b"GOOD", b"BAD!"))
    said = ta("collect", course, tmp_path / "in.zip", "--assignment", FIRST)
    assert "bo: b.ipynb was not collected: it is damaged" in said
    assert submitted(course)["ada/01_abl/a.ipynb"] == "intact"


def test_the_lesson_is_worked_out_only_when_it_is_clear(course, tmp_path):
    proofs = {f"s{n}/01_abl.ipynb": blank(course, PROOFS) for n in range(3)}
    mixed = proofs | {f"t{n}/a.ipynb": blank(course) for n in range(2)}
    assert "--assignment" in ta("collect", course, zipped(tmp_path / "a.zip", mixed), fails=True)
    assert not submitted(course)
    assert f"Collected {PROOFS}" in ta("collect", course, zipped(tmp_path / "b.zip", proofs))


def test_bad_arguments_name_their_cause(course, tmp_path):
    source = zipped(tmp_path / "in.zip", {"Untitled.ipynb": ""})
    for words, cause in [
        ([course, source], "found no submission"),
        ([course, source, "--assignment", "../x"], "no assignment '../x'"),
        ([course, course / "seed.txt"], "not a zip file"),
        ([course, course], "overlaps"),
        ([tmp_path, source], "not a course"),
    ]:
        assert cause in ta("collect", *words, fails=True)


def test_a_refused_file_leaves_a_note_that_the_grader_will_not_overlook():
    def too_large():
        raise ValueError("it is too large")

    notebook, scan = (
        SimpleNamespace(path=name, parts=(name,), read=read)
        for name, read in {"a.ipynb": lambda: b"{}", "proof.pdf": too_large}.items()
    )
    files = unpack.unpack(
        SimpleNamespace(system="moodle", files=[notebook, scan]), "A", ["A"]
    ).files
    assert b"too large" in files["proof.pdf was not collected.txt"]
    unread, _ = unread_files(Lesson("A", []), Work(file="a.ipynb"), files, ())
    assert unread == ["proof.pdf was not collected.txt"]
