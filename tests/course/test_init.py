import pytest
from click.testing import CliRunner

from autograder.cli import main
from autograder.course import folder


def init(course, *options):
    return CliRunner().invoke(main, ["init", str(course), "--assignment", "01_abl", *options])


def test_each_course_has_its_own_seed_and_releases_none(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))  # as when the environment is not activated
    seeds = set()
    for course in (tmp_path / "one", tmp_path / "two"):
        assert init(course).exit_code == 0
        seed = (course / "seed.txt").read_text().strip()
        assert seed in (course / "source/01_abl/01_abl.ipynb").read_text()
        assert seed not in (course / "release/01_abl/01_abl.ipynb").read_text()
        assert (course / "gradebook.db").exists()
        seeds.add(seed)
    assert len(seeds) == 2


def test_init_refuses_to_overwrite(tmp_path):
    (tmp_path / "grades.csv").write_text("mine")
    result = init(tmp_path)
    assert result.exit_code == 1
    assert "already exists" in result.output
    assert [path.name for path in tmp_path.iterdir()] == ["grades.csv"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--assignment", "09_x"], "no lesson '09_x'"), (["--course-id", 'a"b'], "only letters")],
)
def test_bad_options_make_nothing(tmp_path, options, cause):
    assert cause in init(tmp_path / "course", *options).output
    assert not (tmp_path / "course").exists()


def test_a_failed_init_can_be_run_again(tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError("no space left")

    with monkeypatch.context() as patch:
        patch.setattr(folder, "_generate", full_disk)
        assert "no space left" in init(tmp_path).output
    assert init(tmp_path).exit_code == 0
