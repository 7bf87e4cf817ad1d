"""The check of `find_collision`: any two files that the given compressor confuses will do."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import blake2b
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.values import brief, wrong_type

_OUTPUT = Slip("an output of shrink is returned; return the two inputs that led to it")


@dataclass(frozen=True, eq=False)  # two copies may give different outputs, so no cache may mix them
class Shrinker:
    """Shortens every file of `n` bytes.

    If `thrifty`, it chooses each output when first asked, so that no search is lucky: it uses up
    every shorter file before it repeats one, and never repeats the first or the latest.
    """

    n: int
    salt: int
    thrifty: bool = False
    turns: dict[bytes, int] = field(default_factory=dict)  # if thrifty, when each file first came

    @property
    def holes(self) -> int:
        """How many shorter files there are."""
        return sum(256**length for length in range(self.n))

    def __call__(self, file: bytes) -> bytes:
        if not isinstance(file, bytes | bytearray):
            raise TypeError(f"shrink takes bytes, not {type(file).__name__}")
        if len(file) != self.n:
            raise ValueError(f"shrink takes files of n = {self.n} bytes, not {len(file)}")
        holes = self.holes
        if self.thrifty:
            turn = self.turns.setdefault(bytes(file), len(self.turns))
            hole = self.salt + (1 + (turn - 1) % (holes - 1) if turn else 0)
        else:
            hole = self._scrambled(file)
        hole, length = hole % holes, 0
        while hole >= 256**length:
            hole, length = hole - 256**length, length + 1
        return hole.to_bytes(length)

    def _scrambled(self, file: bytes) -> int:
        return int.from_bytes(blake2b(file, digest_size=8, salt=self.salt.to_bytes(4)).digest())

    def __repr__(self) -> str:
        return f"<{'thrifty' if self.thrifty else 'scrambling'} compressor {self.salt:04}>"


def _why_no_pair(shrink: Shrinker) -> str:
    if len(shrink.turns) > shrink.holes:
        return (
            "two of the files that were tried do collide; "
            "compare each output with all the earlier ones, and return the pair"
        )
    if not shrink.turns:
        return ""
    return (
        "the search gives up too soon; count the shorter files of every length, the empty one too"
    )


def _verify(call: Guarded, shrink: Shrinker, n: int) -> None:
    result = call(shrink, n)
    shrink = call.arguments[0]  # the copy that knows which outputs it gave
    if result is None:
        raise Wrong("finds no pair", yours="None", likely=_why_no_pair(shrink))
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
        raise Wrong("gives the same file twice", yours=brief(result), expected="different files")
    if shrink(first) != shrink(second):
        raise Wrong(
            "gives files that shrink can tell apart",
            yours="\n".join(f"shrink({file!r}) is {shrink(file)!r}" for file in (first, second)),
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
