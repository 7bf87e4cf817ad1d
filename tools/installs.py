"""Install as a new user would, and run the commands: python -m tools.installs PYTHON...

Each Python gets two new environments outside the checkout, in a folder with a space and an accent
in its name: one from a built wheel, and one from a git URL of the committed work.
It needs the network, so it is not part of `make test`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tools.browser import browser_page, lab_server, open_notebook, run_cell

ROOT = Path(__file__).resolve().parent.parent


def run(folder: Path, *command: object) -> str:
    """What the command prints. If it fails, so does this program."""
    done = subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def try_out(python: str, requirement: str) -> None:
    """Install the requirement with this Python, then be a student, a TA and a reader."""
    with tempfile.TemporaryDirectory(suffix=" cours d'été") as name:
        home = Path(name)
        scripts = home / "env/bin"
        run(home, python, "-m", "venv", "env")
        run(home, scripts / "python", "-m", "pip", "install", requirement)
        with lab_server(home / "work", scripts / "huffkit") as url, browser_page() as page:
            open_notebook(page, url, "01_abl.ipynb")
            run_cell(page, "setup")
            run_cell(page, "frequencies", "from collections import Counter as frequencies")
            run_cell(page, "frequencies_check").get_by_text("frequencies is right").wait_for()
        assert "Next:" in run(home, scripts / "huffkit", "progress")
        run(home, scripts / "huffkit-ta", "demo", "démo")
        assert list(home.glob("démo/feedback/*/*/*.html"))
        run(home, scripts / "huffkit-ta", "handout", "démo", "handout.zip")
        run(home, scripts / "huffkit-ta", "book", "book")
        assert (home / "book/07_beyond_huffman.html").exists()


def main(pythons: list[str]) -> None:
    with tempfile.TemporaryDirectory() as dist:
        run(ROOT, sys.executable, "-m", "build", "--wheel", "-o", dist)
        git = ROOT.as_uri().replace("file://", "git+file://localhost")  # an old pip needs a host
        sources = {"wheel": next(Path(dist).glob("*.whl")).as_uri(), "git": git}
        for python in pythons:
            for kind, url in sources.items():
                try_out(python, f"huffkit[book] @ {url}")
                print(f"{run(ROOT, python, '-V').strip()}, from {kind}: works", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or [sys.executable])
