"""Each lesson's list of exercises and its answer keys, as `huffkit-ta build` sealed them.

Sealing keeps a key from being seen by opening or searching a file. It is not secrecy:
a check that runs on the student's machine has to be able to read its key.
"""

import json
import zlib
from functools import cache
from pathlib import Path
from typing import Any

SEALED = Path(__file__).with_name("sealed")


def seal(contents: dict[str, Any]) -> bytes:
    """A lesson's exercise names, each with its key or None, as bytes that mean nothing to read."""
    return bytes(byte ^ 0x5A for byte in zlib.compress(json.dumps(contents).encode(), 9))


def unseal(blob: bytes) -> dict[str, Any]:
    """The reverse of `seal`."""
    return dict(json.loads(zlib.decompress(bytes(byte ^ 0x5A for byte in blob))))


@cache
def _index() -> dict[str, tuple[str, Any]]:
    return {
        name: (path.stem, key)
        for path in sorted(SEALED.glob("*.bin"))
        for name, key in unseal(path.read_bytes()).items()
    }


def lesson_of() -> dict[str, str]:
    """The lesson of each exercise that has a check, in course order."""
    return {name: lesson for name, (lesson, _) in _index().items()}


def key_for(exercise: str) -> Any:
    """The value of KEY in the lesson's key cell for this exercise."""
    return _index()[exercise][1]
