"""The check of `find_collision`: any two files that the given compressor confuses will do."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import blake2b
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Runaway, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import brief, wrong_type

_OUTPUT = Slip("an output of shrink is returned; return the two inputs that led to it")
_LONG_SEARCH = 30_000  # files; a search that tries more in vain ends the check, as a runaway does


@dataclass(frozen=True, eq=False)  # two copies may give different outputs, so no cache may mix them
class Shrinker:
    """Shortens every file of `n` bytes.

    If `thrifty`, it chooses each output when first asked, so that no search is lucky: it uses up
    every shorter file before it repeats one, and never repeats the first or the latest.
    """

    n: int
    salt: int
    thrifty: bool = False
    outputs: dict[bytes, bytes] = field(default_factory=dict)  # so far, in the order of asking

    @cached_property
    def holes(self) -> int:
        """How many shorter files there are."""
        return sum(256**length for length in range(self.n))

    def __call__(self, file: bytes) -> bytes:
        if not isinstance(file, bytes | bytearray):
            raise TypeError(f"shrink takes bytes, not {type(file).__name__}")
        if len(file) != self.n:
            raise ValueError(f"shrink takes files of n = {self.n} bytes, not {len(file)}")
        if (file := bytes(file)) in self.outputs:
            return self.outputs[file]
        holes, turn = self.holes, len(self.outputs)
        if self.thrifty:
            hole = self.salt + (1 + (turn - 1) % (holes - 1) if turn else 0)
        else:
            hole = self._scrambled(file)
        hole, length = hole % holes, 0
        while hole >= 256**length:
            hole, length = hole - 256**length, length + 1
        return self.outputs.setdefault(file, hole.to_bytes(length))

    def _scrambled(self, file: bytes) -> int:
        return int.from_bytes(blake2b(file, digest_size=8, salt=self.salt.to_bytes(4)).digest())

    def __repr__(self) -> str:
        return f"<{'thrifty' if self.thrifty else 'scrambling'} compressor {self.salt:04}>"


def _collision(shrink: Shrinker) -> tuple[bytes, bytes] | None:
    """The first two different files, of those that were tried, that have the same output."""
    source: dict[bytes, bytes] = {}
    for file, output in shrink.outputs.items():
        if source.setdefault(output, file) != file:
            return source[output], file
    return None


def _search(shrink: Shrinker) -> str:
    """What came of the calls of shrink."""
    if pair := _collision(shrink):
        return f"of the files that it tried, {pair[0]!r} and {pair[1]!r} collide"
    return (
        f"different files tried: {len(shrink.outputs):,}, and no two of those collide; "
        f"it can take {shrink.holes + 1:,}"
    )


def _no_pair(shrink: Shrinker) -> Wrong:
    likely = ""
    if _collision(shrink):
        likely = (
            "two of the files that were tried do collide; "
            "compare each output with all the earlier ones, and return the pair"
        )
    elif shrink.outputs:
        likely = "the search gives up too soon"
        if len(shrink.outputs) > 256 ** (shrink.n - 1):
            likely += "; count the shorter files of every length, the empty one too"
    kind = Runaway if len(shrink.outputs) > _LONG_SEARCH else Wrong
    return kind("finds no pair", yours=f"None\n{_search(shrink)}", likely=likely)


def _why_twice(shrink: Shrinker) -> str:
    if _collision(shrink):
        return (
            "two different files did collide, but only one is returned: "
            "the other is overwritten, changed in place, or not the one that is looked up"
        )
    if shrink.outputs:
        return "a file is matched with itself: it is tried twice, or stored before it is looked up"
    return ""


def _verify(call: Guarded, shrink: Shrinker, n: int) -> None:
    result = call(shrink, n)
    shrink = call.arguments[0]  # the copy that knows which outputs it gave
    if result is None:
        raise _no_pair(shrink)
    is_pair = isinstance(result, list | tuple | set) and len(result) == 2
    if not is_pair or not all(isinstance(file, bytes | bytearray) for file in result):
        raise wrong_type(result, "a pair of files, each of them bytes")
    first, second = map(bytes, result)
    if len(first) != n or len(second) != n:
        lengths = f"{len(first)} and {len(second)}"
        swapped = any(len(a) == n and shrink(a) == b for a, b in ((first, second), (second, first)))
        raise Wrong(
            f"should give files of n = {n} bytes, and these have {lengths}",
            yours=brief(result),
            likely=_OUTPUT if swapped else "",
        )
    if first == second:
        raise Wrong(
            "gives the same file twice",
            yours=f"{brief(result)}\n{_search(shrink)}",
            expected="different files",
            likely=_why_twice(shrink),
        )
    search = _search(shrink) if call.explaining else ""  # before the check asks shrink too
    if shrink(first) != shrink(second):
        raise Wrong(
            "gives files that shrink can tell apart",
            yours="".join(f"shrink({x!r}) is {shrink(x)!r}\n" for x in (first, second)) + search,
        )


def _shrinkers(rng: Random, sizes: tuple[int, ...], thrifty: bool = False) -> Iterator[Case]:
    return ((Shrinker(n, rng.randrange(10_000), thrifty), n) for n in sizes)


FIND_COLLISION = CodeExercise(
    _verify,
    {
        "files of one or two bytes": lambda rng: _shrinkers(rng, (1, 2, 2, 2, 2)),
        "compressors that put off a collision": lambda rng: _shrinkers(rng, (2, 2), thrifty=True),
        "files of three bytes": lambda rng: _shrinkers(rng, (3, 3)),
    },
    expected=lambda shrink, n: f"two different files of length {n} that shrink to the same bytes",
    lines=3_000_000,  # enough to list as many files as the proof asks for
)
