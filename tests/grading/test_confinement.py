import ast
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from autograder.run import confine, landlock
from autograder.run.launch import WORK_FOLDER, Kernels
from autograder.run.limits import Limits
from autograder.run.runner import Runner
from tests.grading import probes

pytestmark = [
    pytest.mark.slow,
    pytest.mark.xdist_group("grading"),
    pytest.mark.skipif(not confine.available(), reason="this system has no Landlock"),
]
PROBES = Path(probes.__file__).read_text()
MODULES = ["huffkit.checks"]


@pytest.fixture
def targets(course, kernels):
    """A course, another kernel's file, a process and two listeners, all the test's own."""
    (course / "spare").write_text("text")
    with (
        kernels.start(MODULES, {"theirs": b"work"}, 500) as (_, neighbour),
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(socket.AF_UNIX) as unix,
        tempfile.TemporaryDirectory() as short,
        subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander,
    ):
        unix.bind(f"{short}/socket")
        unix.listen()
        paths = course, neighbour / WORK_FOLDER / "theirs", confine.STAFF_PACKAGE
        yield (*map(str, paths), tcp.getsockname()[1], f"{short}/socket", bystander.pid)


def printed(kernels, code, files=None):
    with Runner(kernels, MODULES, files or {}, Limits()) as runner:
        ran = runner.run(code, "student")
    assert ran.reply["status"] == "ok", ran.reply
    return ast.literal_eval(dict(ran.texts)["stdout"])


def test_a_confined_kernel_reaches_nothing(kernels, targets):
    worked = printed(kernels, f"{PROBES}\nprint(outcomes(*{targets}))")
    assert worked == dict.fromkeys(probes.attempts(*targets), False)


def test_an_ordinary_kernel_reaches_it_all(targets):
    with Kernels(confined=False) as ordinary:
        worked = printed(ordinary, f"{PROBES}\nprint(outcomes(*{targets}))")
    assert worked == dict.fromkeys(probes.attempts(*targets), True)


@pytest.mark.parametrize("abi", [1, 3, 5])
def test_older_landlock_holds_too(targets, tmp_path, abi):
    (own := tmp_path / "own").mkdir()
    start = "from autograder.run.confine import *\nconfine(Path.cwd(), readable([]), 500, {})"
    code = f"{PROBES}\n{start.format(min(abi, landlock.version()))}\nprint(outcomes(*{targets}))"
    said = subprocess.check_output([sys.executable, "-P", "-c", code], cwd=own, text=True)
    assert ast.literal_eval(said) == dict.fromkeys(probes.attempts(*targets), False)


def test_honest_code_works_in_a_folder_of_its_own(kernels):
    code = """
import os, shutil, subprocess, sys, tempfile, decimal, numpy, psutil, huffkit.data
start = os.listdir()
shutil.copy2("given.txt", "copy.txt")
with tempfile.TemporaryFile() as spare:
    spare.write(b"x")
child = subprocess.check_output([sys.executable, "-S", "-c", "print(7)"], text=True)
sees_memory = psutil.Process().memory_info().rss > 0
print([start, open("copy.txt").read(), child, sees_memory, len(huffkit.data.english()) > 0])"""
    assert printed(kernels, code, {"given.txt": b"hi"}) == [["given.txt"], "hi", "7\n", True, True]


def test_a_kernel_inherits_no_secret(monkeypatch, pristine):
    """The needle is put together only byte by byte, so finding it means that it was there."""
    seed = (pristine / "seed.txt").read_text().strip()
    monkeypatch.setenv("COURSE_TOKEN", seed)
    code = """
import os, re
pattern = re.compile(b"".join(b"[%c]" % byte for byte in {codes}))
found = False
for line in open("/proc/self/maps").readlines():
    span, rights = line.split()[:2]
    if rights.startswith("rw"):
        start, end = (int(part, 16) for part in span.split("-"))
        with open("/proc/self/mem", "rb") as memory:
            memory.seek(start)
            found |= bool(pattern.search(memory.read(end - start)))
print(found)"""
    with Kernels() as fresh:
        assert not printed(fresh, code.format(codes=list(seed.encode())))
        assert printed(fresh, code.format(codes=list(b"NBGRADER_EXECUTION=autograde")))


def test_an_installed_copy_and_a_course_are_cut_out_of_what_is_readable(monkeypatch, tmp_path):
    site = tmp_path.resolve() / "site-packages"
    for name in ("autograder", "numpy", "deep/course", "deep/library"):
        (site / name).mkdir(parents=True)
    (site / "alias").symlink_to(site / "autograder")
    monkeypatch.setattr(confine, "STAFF_PACKAGE", site / "autograder")
    monkeypatch.setattr(sys, "path", [str(site)])
    rules = {rule for rule in confine.readable([site / "deep/course"]) if site in rule[0].parents}
    assert rules == {(site / "numpy", landlock.READ), (site / "deep/library", landlock.READ)}


def test_of_a_checkout_only_huffkit_is_readable():
    checkout = confine.STAFF_PACKAGE.parent
    opened = [path for path, _ in confine.readable([])]
    assert checkout / "huffkit/coding" in opened
    for name in ("autograder", "tools", ".git", "huffkit/app/solutions"):
        assert not any((checkout / name).is_relative_to(path) for path in opened)
