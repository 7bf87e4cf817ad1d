"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import read_list, read_number, read_whole
from huffkit.checks.values import brief
from huffkit.greedy.intervals import checked_intervals


def _counted(items: list[object], wanted: str, fewest: int, most: int) -> list[object]:
    if not fewest <= len(items) <= most:
        raise Wrong(f"should give {wanted}", yours=brief(items))
    return items


def _pair(value: object, wanted: str) -> list[object]:
    return _counted(read_list(value, wanted), wanted, 2, 2)


def read_payment(answer: object) -> tuple[list[int], int]:
    """The coins and the amount."""
    listed, amount = _pair(answer, "a pair, (coins, amount)")
    wanted = "a list of coins first"
    coins = _counted(read_list(listed, wanted, ordered=False), wanted, 1, 20)
    values = [read_whole(coin, "a coin", 1, 6) for coin in coins]
    return values, read_whole(amount, "an amount", 1, 1_000)


def read_jobs(answer: object) -> list[int]:
    """The length of each job."""
    wanted = "a list of 1 to 8 jobs"
    jobs = _counted(read_list(answer, wanted, ordered=False), wanted, 1, 8)
    return [read_whole(job, "a job", 1, 1_000) for job in jobs]


def read_talks(answer: object) -> list[tuple[int, int]]:
    """The start and end of each talk."""
    wanted = "a list of 1 to 20 pairs, each (start, end)"
    talks = []
    for item in _counted(read_list(answer, wanted, ordered=False, phrases=True), wanted, 1, 20):
        start, end = (read_whole(time, "a time", -(10**6), 10**6) for time in _pair(item, wanted))
        talks.append((start, end))
    try:
        return checked_intervals(talks)
    except ValueError as error:
        raise Wrong("has a talk that is not allowed", yours=str(error)) from None


FORMS: dict[str, Form] = {
    "climber_stops_at": read_number,
    "break_largest_first": {"too many": read_payment, "dead end": read_payment},
    "break_longest_first": read_jobs,
    "break_two_rules": {"earliest start": read_talks, "shortest": read_talks},
    "break_fewest_clashes": read_talks,
}
