"""The check of `greedy_change`."""

from collections.abc import Iterable, Iterator
from random import Random

from huffkit.checks.code import Case, CodeExercise
from huffkit.checks.failure import Exercise, Runaway, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.values import as_list, as_number, brief, wrong_type
from huffkit.greedy.change import fewest_coins

_WANTED = "a list of coins, or None"
_MAX_READ = 2_000  # coins; no amount here is so large
_REMAINS = "coins from earlier calls remain: a default value or a global is shared between calls"
_PROBES = [([2, 10, 1], 47), ([1, 3, 4], 6), ([4, 7], 8), ([1, 5], 5), ([5], 0)]


def _payment(value: object) -> list[float] | None:
    """Coins in any order and of any number type, largest first."""
    if value is None:
        return None
    coins = as_list(value, _WANTED)[:_MAX_READ]
    try:
        return sorted(map(as_number, coins), reverse=True)
    except Wrong:
        raise wrong_type(value, _WANTED) from None


def _handed(order: Iterable[int], amount: int, most: int | None = None) -> list[int]:
    """What is handed over if each coin in this order is used as often as it fits, up to `most`."""
    paid: list[int] = []
    for coin in order:
        paid += ([coin] * ((amount - sum(paid)) // coin))[:most]
    return sorted(paid, reverse=True)


def _exact(paid: list[int], amount: int) -> list[int] | None:
    return paid if sum(paid) == amount else None


def _slips(coins: list[int], amount: int) -> dict[str, list[int] | None]:
    falling = sorted(coins, reverse=True)
    greedy = _handed(falling, amount)
    right = _exact(greedy, amount)
    tries = {
        "each coin is used at most once; keep taking it for as long as it fits": (falling, 1),
        "each coin is used at most twice; keep taking it for as long as it fits": (falling, 2),
        "the coins are tried in the order given; sort them, largest first": (coins, None),
        "the coins are tried in reverse of the order given; they need sorting": (coins[::-1], None),
        "the smallest coin is tried first": (falling[::-1], None),
    }
    slips = {
        "at a dead end the coins so far are returned, in place of None": greedy,
        "a dead end gives an empty list, in place of None": right or [],
        "an amount of 0 is paid with no coins, which is [] and not None": right or None,
        "this finds the fewest coins; the exercise asks for the greedy rule, even where it loses": (
            fewest_coins(coins, amount)
        ),
        "at a dead end it goes back and tries other coins; a greedy rule never does": (
            right or fewest_coins(coins, amount)
        ),
        "it is None every time: is the `return` missing?": None,
    }
    for why, (order, most) in tries.items():
        paid = _handed(order, amount, most)
        slips |= {why: _exact(paid, amount), f"{why} ": paid}  # with a test for dead ends, or none
    short = _handed(falling, max(0, amount - 1))
    strict = "a coin equal to what is owed is passed over: use <=, not <"
    return slips | {strict: short, f"{strict} ": _exact(short, amount)}


def _remembers(call: Guarded) -> bool:
    """Whether a coin from one call turns up in the result of the next."""
    try:
        call([37], 37)
        return 37 in (_payment(call([1], 1)) or [])
    except Wrong:
        return False


def _verify(call: Guarded, coins: list[int], amount: int) -> None:
    greedy = _handed(sorted(coins, reverse=True), amount)
    right, owed = _exact(greedy, amount), amount - sum(greedy)
    try:
        result = call(coins, amount)
    except Runaway as runaway:
        if owed:
            runaway.likely = "at a dead end no coin fits, and the loop goes on waiting for one"
        raise
    if _payment(result) != right:
        shown = brief(result)  # before later calls can add to a shared list
        cases = [(coins, amount), *_PROBES]
        likely = diagnose(call, _slips, cases, lambda a, b: _payment(a) == b)
        if not likely and _remembers(call):
            likely = _REMAINS
        dead_end = f"None, since no coin fits when {owed} is still owed"
        raise Wrong(
            "is not right yet",
            yours=shown,
            expected=dead_end if owed else brief(right),
            likely=likely.strip(),
        )


def _smaller(coins: list[int], amount: int) -> Iterator[Case]:
    yield from ((coins, less) for less in range(1, min(amount, 40)))
    if len(coins) > 1:
        yield from ((coins[:i] + coins[i + 1 :], amount) for i in range(len(coins)))


def _coins(rng: Random, with_one: bool) -> list[int]:
    coins = rng.sample(range(2, 30), rng.randint(2, 4)) + [1] * with_one
    return rng.sample(coins, len(coins))


def _plain(rng: Random) -> Iterator[Case]:
    yield [1], 1
    yield from (([2, 1], amount) for amount in (1, 2, 3, 6))
    yield from (([25, 10, 5, 1], amount) for amount in (30, 99, *rng.sample(range(1, 200), 4)))
    yield [500, 100, 25, 10, 5, 1], 639


def _any_order(rng: Random) -> Iterator[Case]:
    yield from (([1, 2], 6), ([1, 5, 2], 8), ([2, 5, 1], 8))
    yield from ((rng.sample([1, 2, 5, 10, 20, 50], 6), rng.randint(30, 400)) for _ in range(5))


def _unusual(rng: Random) -> Iterator[Case]:
    yield from (([4, 3, 1], 6), ([10, 7, 1], 15), ([1], 150), ([900, 1], 1_802))
    for _ in range(8):
        yield sorted(_coins(rng, True), reverse=True), rng.randint(1, 120)


def _dead_ends(rng: Random) -> Iterator[Case]:
    yield from (([2], 1), ([2], 3), ([3, 2], 4), ([2, 3], 4), ([3, 2], 5), ([7, 4], 11))
    yield from ((_coins(rng, False), rng.randint(1, 90)) for _ in range(10))


EXERCISES: dict[str, Exercise] = {
    "greedy_change": CodeExercise(
        _verify,
        {
            "everyday coins, largest first": _plain,
            "coins in any order": _any_order,
            "unusual coins": _unusual,
            "dead ends": _dead_ends,
            "nothing to pay": lambda rng: [([1], 0), (_coins(rng, False), 0)],
        },
        forbid=["huffkit.greedy.change"],
        smaller=_smaller,
    )
}
