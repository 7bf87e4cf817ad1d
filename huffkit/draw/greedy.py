"""Greedy choices: coins in a row, Gantt charts of jobs, and intervals on a time line."""

from collections.abc import Iterable, Mapping, Sequence

from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, FAINT, GREEN, INK, MUTED, ORANGE, RED, counted, number, tint
from huffkit.greedy.change import fewest_coins, largest_first
from huffkit.greedy.intervals import Interval, checked_intervals, clash
from huffkit.greedy.scheduling import Schedule, makespan

WIDTH = 560  # of a time line
ROW = 28
MAX_COINS = 14  # drawn in a row; the others are counted
MAX_BARS = 400


def _heading(sheet: Sheet, y: float, text: str) -> None:
    sheet.text(0, y, text, anchor="start", bold=True, font=SANS)


def _put_coins(sheet: Sheet, y: float, coins: Sequence[int], colour: str) -> None:
    x = 0.0
    for coin in coins[:MAX_COINS]:
        width = max(34, text_width(str(coin)) + 12)
        sheet.box(x + width / 2, y, width, 34, fill=tint(colour), edge=colour, radius=17)
        sheet.text(x + width / 2, y, str(coin), bold=True)
        x += width + 4
    if more := len(coins[MAX_COINS:]):
        sheet.text(x + 4, y, f"and {more:,} more", anchor="start", font=SANS)


def _count(coins: Sequence[int]) -> str:
    return counted(len(coins), "coin")


def draw_change(coins: Sequence[int], amount: int) -> Picture:
    """The amount paid largest coin first, above the same amount in the fewest coins.

    >>> draw_change([1, 7, 10], 15)
    [Paying 15. Largest first: 6 coins. Fewest possible: 3 coins.]
    """
    (paid, owed), best = largest_first(coins, amount), fewest_coins(coins, amount)
    greedy = f"a dead end, with {owed:,} still owed" if owed else _count(paid)
    lines = [
        f"Largest first: {greedy}",
        f"No coins add up to {amount:,}" if best is None else f"Fewest possible: {_count(best)}",
    ]
    sheet = Sheet()
    for y, line, row, colour in zip((0, 72), lines, (paid, best or []), (BLUE, GREEN)):
        _heading(sheet, y, line)
        _put_coins(sheet, y + 31, row, colour)
    return sheet.picture(f"Paying {amount:,}. {lines[0]}. {lines[1]}.")


def _put_bar(
    sheet: Sheet, left: float, right: float, y: float, label: str, colour: str, strong: bool = False
) -> None:
    fill, middle = tint(colour, 0.45 if strong else 0.2), (left + right) / 2
    sheet.box(middle, y, right - left, ROW - 6, fill=fill, edge=colour, radius=2, thick=strong)
    if text_width(label, 12) <= right - left - 2:
        sheet.text(middle, y, label, size=12, colour=MUTED if colour == FAINT else INK, bold=strong)


def draw_schedules(schedules: Mapping[str, Schedule], worker: str = "machine") -> Picture:
    """A Gantt chart of each named schedule, all on one time scale.

    >>> draw_schedules({"As listed": [[2, 1], [5]]})
    [Gantt charts. As listed: finished at 5, with loads 3, 5.]
    """
    if sum(1 + len(jobs) for schedule in schedules.values() for jobs in schedule) > MAX_BARS:
        raise ValueError(f"the schedules are too large to draw: the limit is {MAX_BARS} bars")
    sheet, y, said = Sheet(), 0, []
    scale = WIDTH / (max(map(makespan, schedules.values()), default=0) or 1)
    for name, schedule in schedules.items():
        end = makespan(schedule)
        heading = f"{name}: finished at {number(end)}"
        _heading(sheet, y, heading)
        sheet.line((end * scale, y + 12), (end * scale, y + ROW * len(schedule) + 16), colour=RED)
        for i, jobs in enumerate(schedule, 1):
            y, time = y + ROW, 0.0
            sheet.text(-8, y, f"{worker} {i}", anchor="end", colour=MUTED, size=12, font=SANS)
            for job in jobs:
                colour = ORANGE if sum(jobs) == end else BLUE
                _put_bar(sheet, time * scale, (time + job) * scale, y, number(job), colour)
                time += job
            sheet.text(end * scale + 8, y, number(sum(jobs)), anchor="start", size=12, colour=MUTED)
        y += ROW + 10
        said.append(f"{heading}, with loads {', '.join(number(sum(jobs)) for jobs in schedule)}.")
    return sheet.picture(f"Gantt charts. {' '.join(said)}")


class _TimeLine:
    """A sheet whose x is time, with room for these intervals."""

    def __init__(self, intervals: Iterable[Interval]) -> None:
        checked = checked_intervals(intervals)
        if not 0 < len(checked) <= MAX_BARS:
            raise ValueError(f"there are {len(checked)} intervals; 1 to {MAX_BARS} can be drawn")
        self.times = sorted({time for interval in checked for time in interval})
        self.sheet = Sheet()

    def x(self, time: float) -> float:
        return WIDTH * (time - self.times[0]) / (self.times[-1] - self.times[0])

    def grid(self, rows: int) -> None:
        """Mark each time at which something starts or ends, where there is room."""
        free, bottom = -float(WIDTH), ROW * (rows - 0.5)
        for time in self.times:
            x, half = self.x(time), text_width(str(time), 11) / 2
            if x - half >= free:
                self.sheet.line((x, -ROW / 2), (x, bottom), colour=FAINT, width=1)
                self.sheet.text(x, bottom + 10, str(time), size=11, colour=MUTED)
                free = x + half + 5

    def bar(self, interval: Interval, row: int, label: str, colour: str, strong: bool) -> None:
        left, right = map(self.x, interval)
        _put_bar(self.sheet, left + 1, max(right - 1, left + 2), ROW * row, label, colour, strong)


def _rows(intervals: Sequence[Interval]) -> list[int]:
    """For each interval, the first row in which it meets no earlier one."""
    rows: list[int] = []
    for interval in intervals:
        taken = {row for row, other in zip(rows, intervals) if clash(interval, other)}
        rows.append(min(set(range(len(taken) + 1)) - taken))
    return rows


def draw_intervals(
    intervals: Sequence[Interval], picks: Sequence[Interval] = (), title: str = ""
) -> Picture:
    """Intervals on a time line. The `picks` are numbered, and whatever clashes with them fades.

    >>> draw_intervals([(0, 2), (1, 3)], [(0, 2)])
    [Intervals on a time line: (0, 2), (1, 3). Picked: (0, 2).]
    """
    line, rows = _TimeLine(intervals), _rows(intervals)
    line.grid(max(rows) + 1)
    turns = {tuple(pick): turn for turn, pick in enumerate(picks, 1)}
    for interval, row in zip(intervals, rows):
        if turn := turns.pop(tuple(interval), 0):  # of equal intervals, only one is picked
            line.bar(interval, row, str(turn), GREEN, True)
        elif any(clash(interval, pick) for pick in picks):
            line.bar(interval, row, "×", FAINT, False)
        else:
            line.bar(interval, row, "", BLUE, False)
    if title:
        line.sheet.title(title)
    alt = f"{title or 'Intervals on a time line'}: {_listed(intervals)}."
    return line.sheet.picture(f"{alt} Picked: {_listed(picks)}." if picks else alt)


def _listed(intervals: Iterable[Interval]) -> str:
    return ", ".join(f"({start}, {end})" for start, end in intervals) or "none"


def draw_selections(selections: Mapping[str, Sequence[Interval]]) -> Picture:
    """Named selections, a row each, numbered in time order. Those of the first row stand out.

    >>> draw_selections({"greedy": [(0, 1)], "rival": [(0, 2)]})
    [Selections on one time line. greedy: (0, 1); rival: (0, 2).]
    """
    line = _TimeLine(interval for picks in selections.values() for interval in picks)
    line.grid(len(selections))
    first = next(iter(selections.values()))
    for row, (name, picks) in enumerate(selections.items()):
        line.sheet.text(-12, ROW * row, name, anchor="end", bold=True, font=SANS)
        for turn, pick in enumerate(sorted(picks), 1):
            line.bar(pick, row, str(turn), GREEN if pick in first else BLUE, pick in first)
    rows = "; ".join(f"{name}: {_listed(picks)}" for name, picks in selections.items())
    return line.sheet.picture(f"Selections on one time line. {rows}.")
