"""The lesson's paper exercise and its counterexamples, each of which is judged by running it."""

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import as_list, as_number, brief, wrong_type
from huffkit.draw.greedy import draw_change, draw_intervals, draw_schedules
from huffkit.exercises.lesson00.intervals import longest_chain
from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.hill_climbing import climb
from huffkit.greedy.intervals import checked_intervals, select_by
from huffkit.greedy.scheduling import best_schedule, list_schedule, makespan

MARGIN = 10  # percent; most random lists of jobs make longest first lose by a little
_HOLDS = "does not break the rule yet"


def _stop(heights: list[int], start: int) -> Verify:
    stop = climb(heights, start)[-1]
    slips: dict[float, str] = dict.fromkeys(
        range(len(heights)), "that position has a higher neighbour, so no climber stops there"
    )
    for top in {climb(heights, other)[-1] for other in range(len(heights))}:
        slips[top] = "that is a hilltop, but this climber can't reach it without going down"
    slips[heights.index(max(heights))] = "that is the summit, but the climber can't see that far"
    slips[climb(heights, start - 1)[-1]] = "both neighbours lead up; the climber takes the higher"
    slips[heights[stop]] = "that is the height; the question asks for the position"
    return number(stop, slips.items())


def _items(value: object, wanted: str, fewest: int, most: int) -> list[object]:
    items = as_list(value, wanted)
    if items and all(item is ... for item in items):
        raise Unanswered("is not answered yet: put your example in place of the three dots")
    if not fewest <= len(items) <= most:
        raise wrong_type(value, wanted)
    return items


def _whole(value: object, what: str, least: int, most: int) -> int:
    try:
        found = as_number(value)
    except Wrong:
        found = float("nan")
    if not (least <= found <= most and found.is_integer()):
        expected = f"a whole number from {least:,} to {most:,}"
        raise Wrong(f"has {what} that is not allowed", yours=brief(value), expected=expected)
    return int(found)


def _change(dead_end: bool) -> Verify:
    def verify(answer: object) -> None:
        listed, owed = _items(answer, "a pair, (coins, amount)", 2, 2)
        coins = [_whole(c, "a coin", 1, 6) for c in _items(listed, "a list of coins first", 1, 20)]
        amount = _whole(owed, "an amount", 1, 1_000)
        (paid, left), best = largest_first(coins, amount), fewest_coins(coins, amount)
        if best is None:
            said = "no coins at all add up to this amount, so the rule is not to blame"
        elif left and not dead_end:
            said = "the rule meets a dead end; in this part it should finish, with too many coins"
        elif dead_end and not left:
            said = f"the rule pays in full, with {brief(paid, 60)}"
        elif not dead_end and len(paid) == len(best):
            said = f"the rule pays with {brief(paid, 60)}, and no way takes fewer coins"
        else:
            return
        raise Wrong(
            "is not a counterexample of this kind yet",
            input=f"coins {coins}, amount {amount}",
            yours=said,
            pictures=lambda: [draw_change(coins, amount)],
        )

    return verify


def _verify_longest_first(answer: object) -> None:
    jobs = [_whole(job, "a job", 1, 1_000) for job in _items(answer, "a list of 1 to 8 jobs", 1, 8)]
    greedy = list_schedule(sorted(jobs, reverse=True), 2)
    finish, best = makespan(greedy), makespan(best_schedule(jobs, 2))
    percent = 100 * (finish - best) / best
    if percent >= MARGIN:
        return
    wrong = Wrong(
        _HOLDS,
        input=f"{jobs}, on two machines",
        yours=f"longest first finishes at {finish}, and no schedule is quicker",
        pictures=lambda: [draw_schedules({"Longest first": greedy})],
    )
    if finish > best:
        wrong.problem = "makes the rule lose, but not by enough yet"
        wrong.yours = f"longest first finishes at {finish}, and the best schedule at {best}"
        wrong.expected = f"longest first to take at least {MARGIN} percent longer"
        wrong.credit = percent / MARGIN / 2
    elif makespan(list_schedule(jobs, 2)) > finish:
        wrong.likely = "the order as listed does lose, but the rule sorts the jobs first"
    raise wrong


def _beaten(rule: str) -> Verify:
    def verify(answer: object) -> None:
        wanted = "a list of 1 to 20 pairs, each (start, end)"
        pairs = [_items(item, wanted, 2, 2) for item in _items(answer, wanted, 1, 20)]
        times = [[_whole(time, "a time", -(10**6), 10**6) for time in pair] for pair in pairs]
        try:
            talks = checked_intervals((start, end) for start, end in times)
        except ValueError as error:
            raise Wrong("has a talk that is not allowed", yours=str(error)) from None
        picks, most = select_by(rule, talks), len(longest_chain(talks))
        if len(picks) == most:
            turns = (talks[i:] + talks[:i] for i in range(len(talks)))
            by_tie = any(len(select_by(rule, order)) < most for order in turns)
            raise Wrong(
                _HOLDS,
                input=brief(talks),
                yours=f"{rule} picks {brief(picks)}, and no selection has more than {most}",
                likely="a tie saves the rule: it takes the talk listed first, so reorder" * by_tie,
                pictures=lambda: [draw_intervals(talks, picks, rule.capitalize())],
            )

    return verify


EXERCISES: dict[str, Exercise] = {
    "climber_stops_at": PaperExercise(_stop([20, 60, 50, 30, 55, 70, 75, 40, 90, 80], 3)),
    "break_largest_first": PaperExercise(
        parts({"too many": _change(dead_end=False), "dead end": _change(dead_end=True)})
    ),
    "break_longest_first": PaperExercise(_verify_longest_first),
    "break_two_rules": PaperExercise(
        parts({r: _beaten(r) for r in ("earliest start", "shortest")})
    ),
    "break_fewest_clashes": PaperExercise(_beaten("fewest clashes")),
}
