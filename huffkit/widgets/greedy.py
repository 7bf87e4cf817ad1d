"""Explorers for greedy rules: climbing hills, making change, sharing jobs, choosing intervals."""

import re
from collections.abc import Callable, Sequence

import ipywidgets as w

from huffkit.checks.guard import attempt
from huffkit.checks.values import as_list, as_number, brief
from huffkit.draw.greedy import draw_change, draw_intervals, draw_schedules
from huffkit.draw.hills import draw_hills
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.style import GREEN, MUTED, RED
from huffkit.greedy.change import largest_first
from huffkit.greedy.intervals import RULES, Interval, select_by
from huffkit.greedy.scheduling import MAX_SEARCHED, best_schedule, list_schedule
from huffkit.widgets.explorer import Explorer, explore, row, safely, screen, step_buttons

MAX_COINS, MAX_AMOUNT = 12, 1_000
MAX_JOBS, MAX_MACHINES = 30, 5
MAX_INTERVALS = 20


def _numbers(text: str, what: str, most: int) -> list[int]:
    """Whole numbers as people type them, between commas, spaces or brackets."""
    words = re.findall(r"[^\s,;()\[\]]+", text.replace("−", "-"))
    if not 0 < len(words) <= most:
        raise ValueError(f"Type {what}: at least 1 number, and at most {most}.")
    for word in words:
        if not re.fullmatch(r"-?[0-9]{1,6}", word):
            raise ValueError(f"{brief(word, 30)} is not a whole number of at most six digits.")
    return [int(word) for word in words]


def _text_box(values: Sequence[object], name: str, width: int = 300) -> w.Text:
    layout = {"width": f"{width}px", "max_width": "100%"}
    return w.Text(", ".join(map(str, values)), description=name, layout=layout)


def hill_explorer(heights: Sequence[float], start: int = 0) -> Explorer:
    """Choose where the climber starts."""
    return explore(
        lambda start: draw_hills(heights, start),
        lambda: {"start": w.IntSlider(start, 0, max(0, len(heights) - 1), description="start")},
    )


def change_explorer(
    coins: Sequence[int],
    amount: int,
    *,
    your_change: Callable[[list[int], int], list[int] | None] | None = None,
) -> Explorer:
    """Choose the coins and the amount. `your_change` is run on them too, and compared."""
    if not 0 <= amount <= MAX_AMOUNT:
        raise ValueError(f"the amount is {amount}; this explorer takes 0 to {MAX_AMOUNT:,}")

    def view(coins: str, amount: int) -> Picture:
        values = _numbers(coins, "the coins", MAX_COINS)
        pictures = [draw_change(values, amount), note(f"({values}, {amount})", code=True)]
        if your_change is not None:
            pictures.append(safely(_compare_change, your_change, values, amount))
        return stack(*pictures)

    def controls() -> dict[str, w.ValueWidget]:
        slider = w.IntSlider(amount, 0, max(60, amount), description="amount")
        return {"coins": _text_box(coins, "coins"), "amount": slider}

    return explore(view, controls)


def _compare_change(your_change: object, coins: list[int], amount: int) -> Picture:
    yours, (paid, owed) = attempt(your_change, coins, amount), largest_first(coins, amount)
    found = None if yours is None else sorted(map(as_number, as_list(yours)), reverse=True)
    agrees = found == (None if owed else paid)
    verdict = "is" if agrees else "is not"
    said = f"Your function gives {brief(yours, 80)}, which {verdict} what largest first gives."
    return note(said, GREEN if agrees else RED)


def schedule_explorer(jobs: Sequence[int], machines: int) -> Explorer:
    """Choose the jobs and the machines, and compare three orders of the list with the best."""
    if not 1 <= machines <= MAX_MACHINES:
        raise ValueError(f"there are {machines} machines; this explorer takes 1 to {MAX_MACHINES}")

    def view(jobs: str, machines: int) -> Picture:
        lengths = _numbers(jobs, "the jobs' lengths", MAX_JOBS)
        orders = {
            "As listed": lengths,
            "Shortest first": sorted(lengths),
            "Longest first": sorted(lengths, reverse=True),
        }
        schedules = {name: list_schedule(order, machines) for name, order in orders.items()}
        if len(lengths) > MAX_SEARCHED:
            limit = note(f"The best schedule is shown for up to {MAX_SEARCHED} jobs.")
            return stack(draw_schedules(schedules), limit)
        return draw_schedules(schedules | {"Best possible": best_schedule(lengths, machines)})

    def controls() -> dict[str, w.ValueWidget]:
        slider = w.IntSlider(machines, 1, MAX_MACHINES, description="machines")
        return {"jobs": _text_box(jobs, "jobs", 380), "machines": slider}

    return explore(view, controls)


def _intervals(text: str) -> list[Interval]:
    times = _numbers(text, "pairs such as (0, 3)", 2 * MAX_INTERVALS)
    if len(times) % 2:
        raise ValueError(f"The interval that starts at {times[-1]} needs an end.")
    return list(zip(times[::2], times[1::2]))


def _draw_rule(text: str, rule: str, step: int) -> Picture:
    intervals = _intervals(text)
    picks, most = select_by(rule, intervals), len(select_by("earliest end", intervals))
    if step < len(picks):
        said, colour = f"{step} picked so far. Press Next.", MUTED
    elif len(picks) == most:
        said, colour = f"The rule picks {most}, and no selection has more.", GREEN
    else:
        said, colour = f"The rule picks {len(picks)}, but {most} are possible. It is broken!", RED
    picture = draw_intervals(intervals, picks[:step], rule.capitalize())
    return stack(picture, note(said, colour), note(str(intervals), code=True))


def interval_explorer(intervals: Sequence[Interval], rule: str = "earliest start") -> Explorer:
    """Edit the intervals, choose a rule, and step through its picks. Shows the list to paste."""
    select_by(rule, intervals)  # refuses what cannot be shown

    def build() -> w.Widget:
        text = _text_box(intervals, "intervals", 760)
        rules = w.Dropdown(options=list(RULES), value=rule, description="rule")
        slider = w.IntSlider(description="picks")

        def run_to_end(_: object = None) -> None:
            try:
                slider.max = len(select_by(rules.value, _intervals(text.value)))
            except ValueError:  # the screen says what is wrong with the text
                return
            slider.value = slider.max

        for control in (text, rules):
            control.observe(run_to_end, "value")
        run_to_end()
        shown = screen(_draw_rule, {"text": text, "rule": rules, "step": slider})
        return w.VBox([row(text), row(rules, step_buttons(slider)), shown])

    return Explorer(build, lambda: _draw_rule(str(list(intervals)), rule, len(intervals)))
