"""Making change: the cashier's greedy rule, and the true best to compare it with."""

from collections.abc import Iterable
from numbers import Integral

MAX_AMOUNT = 100_000


def _checked(coins: Iterable[int], amount: int) -> list[int]:
    """The different coins, largest first."""
    coins = list(coins)
    for what, value, least in [("the amount", amount, 0), *(("a coin", c, 1) for c in coins)]:
        if isinstance(value, bool) or not isinstance(value, Integral):
            raise TypeError(f"{what} is {value!r}, which is not a whole number")
        if value < least:
            raise ValueError(f"{what} is {value}; it must be at least {least}")
    if not coins:
        raise ValueError("there are no coins to pay with")
    if amount > MAX_AMOUNT:
        raise ValueError(f"the amount is too large: the limit is {MAX_AMOUNT:,}")
    return sorted(set(coins), reverse=True)


def largest_first(coins: Iterable[int], amount: int) -> tuple[list[int], int]:
    """The coins that the greedy rule hands over, and what it still owes when none fits.

    >>> largest_first([1, 7, 10], 15), largest_first([4, 7], 8)
    (([10, 1, 1, 1, 1, 1], 0), ([7], 1))
    """
    paid = []
    for coin in _checked(coins, amount):
        count, amount = divmod(amount, coin)
        paid += [coin] * count
    return paid, amount


def fewest_coins(coins: Iterable[int], amount: int) -> list[int] | None:
    """A shortest list of coins that adds up to the amount, or None if there is none.

    >>> fewest_coins([1, 7, 10], 15), fewest_coins([4, 7], 9)
    ([7, 7, 1], None)
    """
    coins = _checked(coins, amount)
    # A breadth-first search: totals join the queue in order of how many coins they take.
    last_coin, queue = {0: 0}, [0]
    for total in queue:
        for coin in coins:
            if total + coin <= amount and total + coin not in last_coin:
                last_coin[total + coin] = coin
                queue.append(total + coin)
    if amount not in last_coin:
        return None
    paid = []
    while amount:
        paid.append(last_coin[amount])
        amount -= paid[-1]
    return sorted(paid, reverse=True)
