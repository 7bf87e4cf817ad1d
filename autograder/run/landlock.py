"""Landlock, by which a Linux process gives up access to files, TCP and other processes."""

import ctypes
import os
import struct
import sys
from collections.abc import Iterable
from pathlib import Path

_CREATE, _ADD_RULE, _RESTRICT = 444, 445, 446  # the same on every architecture

EXECUTE, WRITE_FILE, READ_FILE, LIST = 1, 2, 4, 8
_DEVICES, _REFER, _TRUNCATE, _IOCTL = 1 << 6 | 1 << 11, 1 << 13, 1 << 14, 1 << 15
READ = EXECUTE | READ_FILE | LIST
WRITE = ((1 << 16) - 1) & ~_DEVICES
_OF_FILES = EXECUTE | WRITE_FILE | READ_FILE | _TRUNCATE | _IOCTL
_FILE_RIGHTS_SINCE = {1: (1 << 13) - 1, 2: _REFER, 3: _TRUNCATE, 5: _IOCTL}  # by Landlock's version
_BOTH = 0b11


def call(function: str, *args: int | bytes | None) -> int:
    """A function of the C library. Failure raises OSError."""
    words = [ctypes.c_long(arg) if isinstance(arg, int) else arg for arg in args]
    result: int = getattr(ctypes.CDLL(None, use_errno=True), function)(*words)
    if result < 0:
        raise OSError(ctypes.get_errno(), f"{function}: {os.strerror(ctypes.get_errno())}")
    return result


def version() -> int:
    """The version of Landlock that this system offers, or 0 for none."""
    try:
        return call("syscall", _CREATE, None, 0, 1) if sys.platform == "linux" else 0
    except OSError:
        return 0


def restrict(allowed: Iterable[tuple[Path, int]], abi: int) -> None:
    """Leave this thread, and those that it starts, only these rights under these paths."""
    files = sum(rights for since, rights in _FILE_RIGHTS_SINCE.items() if abi >= since)
    tcp = _BOTH if abi >= 4 else 0  # binding and connecting
    signals_and_abstract_sockets = _BOTH if abi >= 6 else 0
    handled = struct.pack("=QQQ", files, tcp, signals_and_abstract_sockets)
    ruleset = call("syscall", _CREATE, handled, len(handled), 0)
    for path, rights in allowed:
        try:
            place = os.open(path, os.O_PATH)
        except OSError:  # not on this system, so there is nothing to allow
            continue
        rights &= files if path.is_dir() else files & _OF_FILES
        call("syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", rights, place), 0)
        os.close(place)
    call("syscall", _RESTRICT, ruleset, 0)
    os.close(ruleset)
