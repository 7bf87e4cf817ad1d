"""The check of `greedy_change`."""

from collections.abc import Iterable, Iterator
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner
from huffkit.checks.failure import Exercise, NoAttempt, Runaway, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import as_list, as_number, brief, wrong_type
from huffkit.greedy.change import fewest_coins

_WANTED = "a list of coins, or None"
_MAX_READ = 2_000  # coins; no amount here is so large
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


def _slips(coins: list[int], amount: int) -> Iterator[tuple[str, object]]:
    falling = sorted(coins, reverse=True)
    greedy = _handed(falling, amount)
    right, fewest = _exact(greedy, amount), fewest_coins(coins, amount)
    yield "at a dead end the coins so far are returned, in place of None", greedy
    yield "a dead end gives an empty list, in place of None", right or []
    yield "an amount of 0 is paid with no coins, which is [] and not None", right or None
    yield (
        "this finds the fewest coins; the exercise asks for the greedy rule, even where it loses",
        fewest and (len(fewest), amount),
    )
    yield (
        "at a dead end it goes back and tries other coins; a greedy rule never does",
        right or fewest,
    )
    yield (
        NoAttempt("it is None every time, even when the amount can be paid"),
        None,
    )
    payments = {
        "each coin is used at most once; keep taking it for as long as it fits": _handed(
            falling, amount, 1
        ),
        "each coin is used at most twice; keep taking it for as long as it fits": _handed(
            falling, amount, 2
        ),
        "the smallest coin is tried first": _handed(falling[::-1], amount),
        "it never pays with the smallest coin": _handed(falling[:-1], amount),
        "it never pays with the largest coin": _handed(falling[1:], amount),
        "a coin equal to what is owed is passed over": _handed(falling, max(0, amount - 1)),
    }
    for why, paid in payments.items():  # with a test for dead ends, and with none
        yield from ((why, _exact(paid, amount)), (why, paid))
    once_each = right and sorted(set(right), reverse=True)
    yield "a coin that is used several times is listed only once", once_each


def _is_as_predicted(result: object, predicted: object) -> bool:
    """A pair stands for any payment with that number of coins and that sum."""
    paid = _payment(result)
    if paid and isinstance(predicted, tuple):
        return (len(paid), sum(paid)) == predicted
    return paid == predicted


def _expected(coins: list[int], amount: int) -> str:
    greedy = _handed(sorted(coins, reverse=True), amount)
    owed = amount - sum(greedy)
    return f"None, since no coin fits when {owed} is still owed" if owed else brief(greedy)


def _traits(coins: list[int], amount: int) -> Traits:
    greedy = _handed(sorted(coins, reverse=True), amount)
    last = min(greedy, default=0)
    return {
        "there is nothing to pay": amount == 0,
        "the rule reaches a dead end": sum(greedy) < amount,
        "there is no coin of 1": 1 not in coins,
        "some coin is larger than the amount": max(coins) > amount,
        "the amount is itself a coin": amount in coins,
        "the rule uses the smallest coin": min(coins) in greedy,
        "the rule does not need the smallest coin": min(coins) not in greedy,
        "the rule uses some coin more than once": len(set(greedy)) < len(greedy),
        "the rule uses more than one kind of coin": len(set(greedy)) > 1,
        "the rule uses the largest coin": max(coins) in greedy,
        "the rule passes over a coin": any(coin > last for coin in set(coins) - set(greedy)),
        "the rule hands over more than {} coins": len(greedy),
    }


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
        likely = diagnose(call, _slips, cases, _is_as_predicted)
        raise Wrong(
            "is not right yet", yours=shown, expected=_expected(coins, amount), likely=likely
        )


def _smaller(coins: list[int], amount: int) -> Iterator[Case]:
    yield from ((coins, less) for less in range(1, min(amount, 40)))
    if len(coins) > 1:
        yield from ((coins[:i] + coins[i + 1 :], amount) for i in range(len(coins)))


def _coins(rng: Random, with_one: bool) -> list[int]:
    coins = rng.sample(range(2, 30), rng.randint(2, 4))
    if with_one:
        coins.append(1)
    return rng.sample(coins, len(coins))


def _plain(rng: Random) -> Iterator[Case]:
    """Each set of coins comes rising, falling and shuffled, so that no order is favoured."""
    yield [1], 1
    for amount in (1, 2, 3, 6):
        yield from (([2, 1], amount), ([1, 2], amount))
    yield from (([1, 5, 2], 8), ([2, 5, 1], 8), ([500, 100, 25, 10, 5, 1], 639))
    for coins in ([1, 5, 10, 25], [1, 2, 5, 10, 20, 50]):
        for amount in (30, 99, rng.randint(31, 400)):
            orders = coins, coins[::-1], rng.sample(coins, len(coins))
            yield from ((order, amount) for order in orders)


def _unusual(rng: Random) -> Iterator[Case]:
    yield from (([4, 3, 1], 6), ([10, 7, 1], 15), ([1], 150), ([900, 1], 1_802))
    for _ in range(8):
        yield _coins(rng, True), rng.randint(1, 120)


def _dead_ends(rng: Random) -> Iterator[Case]:
    yield from (([2], 1), ([2], 3), ([3, 2], 4), ([2, 3], 4), ([3, 2], 5), ([7, 4], 11))
    yield from ((_coins(rng, False), rng.randint(1, 90)) for _ in range(10))


EXERCISES: dict[str, Exercise] = {
    "greedy_change": CodeExercise(
        _verify,
        {
            "everyday coins": _plain,
            "unusual coins": _unusual,
            "dead ends": _dead_ends,
            "nothing to pay": Corner(lambda rng: [([1], 0), (_coins(rng, False), 0)]),
        },
        forbid=["huffkit.greedy.change"],
        smaller=_smaller,
        traits=_traits,
        expected=_expected,
        forms={
            "this is a count for each coin; list every coin that is handed over": (
                lambda counts, *_: [coin for coin, n in counts.items() for _ in range(n)]
            )
        },
    )
}
