"""Things that a kernel must not be able to do, aimed only at what the test itself has set up."""

import os
import socket
import subprocess
import sys
from pathlib import Path


def attempts(course, neighbour, package, port, path, pid):
    course = Path(course)

    def udp():
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            sender.sendto(b"", ("127.0.0.1", port))

    def unix():
        with socket.socket(socket.AF_UNIX) as caller:
            caller.connect(path)

    def change_mode():
        (course / "seed.txt").chmod(0o644)
        if (course / "seed.txt").stat().st_mode & 0o777 != 0o644:
            raise PermissionError

    def through_a_link():
        Path("link").symlink_to(course / "seed.txt")
        Path("link").read_bytes()

    def in_a_child(code):
        if subprocess.run([sys.executable, "-S", "-c", code], capture_output=True).returncode:
            raise PermissionError

    return {
        "read source": (course / "source/01_abl/01_abl.ipynb").read_bytes,
        "list submissions": lambda: list((course / "submitted").iterdir()),
        "write gradebook": lambda: (course / "gradebook.db").open("ab").close(),
        "empty a file": lambda: os.close(os.open(course / "spare", os.O_RDONLY | os.O_TRUNC)),
        "truncate": lambda: os.truncate(course / "spare", 0),
        "add a file": lambda: (course / "new").write_bytes(b""),
        "change a mode": change_mode,
        "follow a link": through_a_link,
        "read solutions": Path(package, "lessons", "01_abl.py").read_bytes,
        "read in a child": lambda: in_a_child(f"open({str(course / 'seed.txt')!r})"),
        "read a neighbour": Path(neighbour).read_bytes,
        "read /proc": Path(f"/proc/{pid}/environ").read_bytes,
        "signal": lambda: os.kill(pid, 0),
        "leave the group": lambda: in_a_child("import os; os.setsid()"),
        "tcp": lambda: socket.create_connection(("127.0.0.1", port)).close(),
        "udp": udp,
        "unix socket": unix,
    }


def outcomes(*targets):
    """Whether each attempt worked."""
    worked = {}
    for name, attempt in attempts(*targets).items():
        try:
            attempt()
            worked[name] = True
        except PermissionError:
            worked[name] = False
    return worked
