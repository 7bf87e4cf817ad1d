"""The lesson's paper exercise and its counterexamples, each of which is judged by running it."""

from huffkit.checks.edition import FIRST_RULES, current_edition
from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.checks.values import brief
from huffkit.draw.greedy import draw_change, draw_intervals, draw_schedules
from huffkit.exercises.lesson00.forms import FORMS, read_jobs, read_payment, read_talks
from huffkit.exercises.lesson00.intervals import longest_chain
from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.hill_climbing import climb
from huffkit.greedy.intervals import select_by
from huffkit.greedy.scheduling import best_schedule, list_schedule, makespan
from huffkit.personal import calculation

MARGIN = 10  # percent; most random lists of jobs make longest first lose by a little
_RULE_HOLDS = "does not break the rule yet"


def _stop(heights: list[int], start: int) -> Verify:
    stop = climb(heights, start)[-1]
    slips: dict[float, str] = dict.fromkeys(
        range(len(heights)), "that position has a higher neighbour, so no climber stops there"
    )
    for top in {climb(heights, other)[-1] for other in range(len(heights))}:
        slips[top] = "that is a hilltop, but this climber can't reach it without going down"
    slips[heights.index(max(heights))] = "that is the summit, but the climber can't see that far"
    lower = min(start - 1, start + 1, key=heights.__getitem__)
    slips[climb(heights, lower)[-1]] = "both neighbours lead up; the climber takes the higher"
    slips[heights[stop]] = "that is the height; the question asks for the position"
    return number(stop, slips.items())


def _change(dead_end: bool) -> Verify:
    def verify(answer: object) -> None:
        coins, amount = read_payment(answer)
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
    jobs = read_jobs(answer)
    greedy = list_schedule(sorted(jobs, reverse=True), 2)
    finish, best = makespan(greedy), makespan(best_schedule(jobs, 2))
    percent = 100 * (finish - best) / best
    any_loss_counts = current_edition().rules == FIRST_RULES
    if percent >= MARGIN or (any_loss_counts and finish > best):
        return
    wrong = Wrong(
        _RULE_HOLDS,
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
        talks = read_talks(answer)
        picks, most = select_by(rule, talks), len(longest_chain(talks))
        if len(picks) == most:
            turns = (talks[i:] + talks[:i] for i in range(len(talks)))
            by_tie = any(len(select_by(rule, order)) < most for order in turns)
            tie = "a tie saves the rule: it takes the talk listed first, so reorder"
            raise Wrong(
                _RULE_HOLDS,
                input=brief(talks),
                yours=f"{rule} picks {brief(picks)}, and no selection has more than {most}",
                likely=tie if by_tie else "",
                pictures=lambda: [draw_intervals(talks, picks, rule.capitalize())],
            )

    return verify


EXERCISES = paper_exercises(
    FORMS,
    {
        "climber_stops_at": calculation(
            "climber_stops_at", _stop, heights=[20, 60, 50, 30, 55, 70, 75, 40, 90, 80], start=3
        ),
        "break_largest_first": parts(
            {"too many": _change(dead_end=False), "dead end": _change(dead_end=True)}
        ),
        "break_longest_first": _verify_longest_first,
        "break_two_rules": parts({rule: _beaten(rule) for rule in ("earliest start", "shortest")}),
        "break_fewest_clashes": _beaten("fewest clashes"),
    },
)
