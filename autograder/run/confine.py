"""Shutting a process into one folder, with Python and huffkit to read and nothing else."""

import os
import platform
import signal
import struct
import sys
from collections.abc import Collection, Iterator
from pathlib import Path

import huffkit
from autograder.run import landlock, seccomp
from autograder.run.limits import MAX_FILE

STAFF_PACKAGE = Path(__file__).resolve().parents[1]
SOLUTIONS = Path(huffkit.__file__).resolve().parent / "app" / "solutions"
_PACKAGE_FOLDERS = ("site-packages", "dist-packages")
_SYSTEM = (
    "/bin", "/lib", "/lib64", "/usr/bin", "/usr/lib", "/usr/lib64", "/usr/local/lib",
    "/usr/share/fonts", "/usr/share/zoneinfo", "/etc/fonts", "/etc/ld.so.cache", "/etc/localtime",
    "/etc/mime.types", "/dev/urandom", "/dev/zero", "/proc/cpuinfo", "/proc/meminfo", "/proc/stat",
    "/sys/devices/system/cpu",
)  # fmt: skip


def available() -> bool:
    """Whether this system can confine a kernel."""
    return platform.machine() in seccomp.MACHINES and sys.maxsize > 2**32 and landlock.version() > 0


def import_path() -> list[str]:
    """sys.path without a checkout of this project, whose tests and history hold solutions."""
    return [
        entry
        for entry in sys.path
        if Path(entry).name in _PACKAGE_FOLDERS or not Path(entry, "autograder").is_dir()
    ]


def readable(private: Collection[Path]) -> list[tuple[Path, int]]:
    """What a kernel may read: the system's libraries and Python's, less anything `private`."""
    imports = {Path(entry).resolve() for entry in import_path()}
    roots = {Path(huffkit.__file__).parent, *imports, *map(Path, _SYSTEM)}
    for prefix in (sys.prefix, sys.base_prefix):
        roots |= {Path(prefix, part) for part in ("bin", "lib", "lib64", "pyvenv.cfg")}
    if cache := os.environ.get("XDG_CACHE_HOME"):  # its list of fonts takes seconds to make
        roots.add(Path(cache, "matplotlib"))
    roots = {root.resolve() for root in roots}
    closed = {STAFF_PACKAGE, SOLUTIONS, *(path.resolve() for path in private)}
    closed |= {copy for entry in imports if (copy := entry / "autograder").is_dir()}
    for root in roots:  # another Python on this machine may have the project installed too
        closed.update(root.glob("python3*/*-packages/autograder"))
    rules = {(path, landlock.READ) for root in roots for path in _around(root, closed)}
    # Importing lists a folder. That shows the names of files further down, but not what they hold.
    rules |= {(entry, landlock.LIST) for entry in imports - closed if entry.is_dir()}
    return sorted(rules)


def _around(path: Path, closed: set[Path]) -> Iterator[Path]:
    """The largest parts of `path` that hold nothing closed. Landlock has no rule that denies."""
    if path in closed:
        return
    if not any(place.is_relative_to(path) for place in closed):
        yield path
        return
    for child in path.iterdir():
        if not child.is_symlink():
            yield from _around(child, closed)


def end_with_parent() -> None:
    """Have Linux kill this process when the thread that started it ends."""
    landlock.call("prctl", 1, signal.SIGKILL)


def confine(folder: Path, rules: list[tuple[Path, int]], memory_mb: int, abi: int) -> None:
    """Confine this process for good. It must not have started a thread."""
    import resource

    # The grader watches the memory in use. This limit stops a leap between two of its looks.
    data = (memory_mb + 1024) << 20
    limits = {resource.RLIMIT_DATA: data, resource.RLIMIT_FSIZE: MAX_FILE, resource.RLIMIT_CORE: 0}
    for kind, most in limits.items():
        if (hard := resource.getrlimit(kind)[1]) == resource.RLIM_INFINITY or most < hard:
            resource.setrlimit(kind, (most, most))
    no_new_privileges = 38
    landlock.call("prctl", no_new_privileges, 1, 0, 0, 0)
    own = [(folder, landlock.WRITE), (Path(os.devnull), landlock.WRITE)]
    landlock.restrict([*rules, *own, (Path("/proc/self"), landlock.READ)], abi)
    # Root gives up every capability.
    landlock.call("capset", struct.pack("=Ii", 0x20080522, 0), bytes(24))
    seccomp.restrict(abi)
