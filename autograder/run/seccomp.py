"""A filter on system calls, for what Landlock leaves open."""

import ctypes
import errno
import os
import platform
import socket
import struct

from autograder.run.landlock import call

# Each machine's audit code, and its column in the table below.
MACHINES = {"x86_64": (0xC000003E, 0), "aarch64": (0xC00000B7, 1)}
_NUMBERS: dict[str, tuple[int | None, int | None]] = {
    "socket": (41, 198), "socketpair": (53, 199), "connect": (42, 203),
    "setsid": (112, 157), "setpgid": (109, 154), "io_uring_setup": (425, 425),
    "prlimit64": (302, 261), "setpriority": (141, 140), "sched_setaffinity": (203, 122),
    "sched_setscheduler": (144, 119), "sched_setattr": (314, 274), "keyctl": (250, 219),
    "chmod": (90, None), "fchmod": (91, 52), "fchmodat": (268, 53), "fchmodat2": (452, 452),
    "chown": (92, None), "fchown": (93, 55), "lchown": (94, None), "fchownat": (260, 54),
    "utime": (132, None), "utimes": (235, None), "futimesat": (261, None), "utimensat": (280, 88),
    "setxattr": (188, 5), "lsetxattr": (189, 6), "fsetxattr": (190, 7), "setxattrat": (463, 463),
    "removexattr": (197, 14), "lremovexattr": (198, 15), "fremovexattr": (199, 16),
    "removexattrat": (466, 466),
    "kill": (62, 129), "tkill": (200, 130), "tgkill": (234, 131), "pidfd_send_signal": (424, 424),
    "rt_sigqueueinfo": (129, 138), "rt_tgsigqueueinfo": (297, 240),
    "truncate": (76, 45), "open": (2, None), "openat": (257, 56), "openat2": (437, 437),
}  # fmt: skip

_LOAD, _AND, _IF_EQUAL, _IF_AT_LEAST, _RETURN = 0x20, 0x54, 0x15, 0x35, 0x06
_ALLOW, _SKIP, _REFUSE = 0x7FFF0000, 0x50000, 0x50000 | errno.EPERM
_ALL = 0xFFFFFFFF


def _step(code: int, value: int, yes: int = 0, no: int = 0) -> bytes:
    return struct.pack("=HBBI", code, yes, no, value)


def _refuse(argument: int, value: int, *, equal: bool, mask: int = _ALL) -> list[bytes]:
    """Refuse the call if the masked argument equals the value, or else if it differs."""
    test = _step(_IF_EQUAL, value, int(not equal), int(equal))
    return [_step(_LOAD, 16 + 8 * argument), _step(_AND, mask), test, _step(_RETURN, _REFUSE)]


def _rules(abi: int) -> dict[str, list[bytes]]:
    never = [_step(_RETURN, _REFUSE)]
    # The kernel listens for the grader on a Unix socket, and has no call to reach out.
    local = _refuse(0, socket.AF_UNIX, equal=False)
    local += _refuse(1, socket.SOCK_STREAM, equal=False, mask=0xF)
    rules = {"socket": local, "socketpair": local, "prlimit64": _refuse(0, 0, equal=False)}
    for name in _NUMBERS:
        if any(part in name for part in ("chmod", "chown", "utime", "xattr", "sched_", "priority")):
            rules[name] = [_step(_RETURN, _SKIP)]  # seems to work, so that shutil.copy does
    rules |= dict.fromkeys(("keyctl", "io_uring_setup"), never)
    # With no way out of its process group, one signal ends all that a kernel started.
    rules |= dict.fromkeys(("connect", "setsid", "setpgid"), never)
    if abi < 6:  # Landlock does not cover signals yet
        to_others = ("kill", "tgkill", "rt_sigqueueinfo", "rt_tgsigqueueinfo")
        rules |= dict.fromkeys(to_others, _refuse(0, os.getpid(), equal=False))
        rules |= dict.fromkeys(("tkill", "pidfd_send_signal"), never)
    if abi < 3:  # nor emptying a file without opening it for writing
        rules |= dict.fromkeys(("truncate", "openat2"), never)
        for name, flags in (("open", 1), ("openat", 2)):
            rules[name] = _refuse(flags, os.O_TRUNC, equal=True, mask=os.O_TRUNC | os.O_ACCMODE)
    return rules


def restrict(abi: int) -> None:
    """Filter this thread and those that it starts. `abi` is the version of Landlock in force."""
    audit, column = MACHINES[platform.machine()]
    program = [_step(_LOAD, 4), _step(_IF_EQUAL, audit, 1), _step(_RETURN, _REFUSE)]
    program += [_step(_LOAD, 0), _step(_IF_AT_LEAST, 1 << 30, 0, 1), _step(_RETURN, _REFUSE)]
    for name, steps in _rules(abi).items():
        if (number := _NUMBERS[name][column]) is not None:
            program += [_step(_IF_EQUAL, number, 0, len(steps) + 1), *steps, _step(_RETURN, _ALLOW)]
    program.append(_step(_RETURN, _ALLOW))
    code = ctypes.create_string_buffer(b"".join(program))
    set_seccomp, filter_mode = 22, 2
    call("prctl", set_seccomp, filter_mode, struct.pack("HP", len(program), ctypes.addressof(code)))
