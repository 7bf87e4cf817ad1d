"""Reading a date and time as Moodle, a spreadsheet or a TA writes it."""

import re
import unicodedata
from collections import defaultdict
from datetime import datetime
from functools import cache

from babel.dates import get_month_names

from autograder.transfer.names import letters

LANGUAGES = "en de fr es it pt nl ca da nb sv fi pl cs tr ru uk el id"
CLOCK = re.compile(r"(?<!\d)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?:\s*([ap])\.?\s?m\b\.?)?")


def read_time(text: str, strict: bool = False) -> datetime | None:
    """The time on the writer's clock. None if there is none, or if it could be read in two ways.

    With `strict`, nothing may follow the time, since it could be a time zone.

    >>> print(read_time("Monday, 2 March 2026, 11:59 PM"), read_time("lundi 2 mars 2026, 23:59"))
    2026-03-02 23:59:00 2026-03-02 23:59:00
    >>> print(read_time("2026-03-02 12:05 am"), read_time("02/03/2026 23:59"))
    2026-03-02 00:05:00 None
    """
    text = unicodedata.normalize("NFKC", text).casefold()
    if len(clocks := CLOCK.findall(text)) != 1 or (strict and CLOCK.split(text)[-1].strip()):
        return None
    hour, minute, second = (int(number or 0) for number in clocks[0][:3])
    if half_day := clocks[0][3]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if half_day == "p" else 0)
    date = _date(CLOCK.sub(" ", text))
    try:
        return datetime(*date, hour, minute, second) if date else None
    except ValueError:
        return None


def _date(text: str) -> tuple[int, int, int] | None:
    """The year, month and day."""
    numbers = [int(number) for number in re.findall(r"\d{1,9}", text)]
    years = [number for number in numbers if number > 1900]
    if len(years) != 1:
        return None
    year, rest = years[0], [number for number in numbers if number not in years]
    if len(rest) == 1:
        words = [letters(word) for word in re.findall(r"[^\W\d_]+", text)]
        months = {month for word in words for month in _months().get(word, ())}
        return (year, months.pop(), rest[0]) if len(months) == 1 else None
    if len(rest) != 2:
        return None
    first, second = rest
    if numbers[0] == year or second > 12 or first == second:
        return year, first, second
    if first > 12 or re.search(r"\d\.\s?\d+\.\s?\d{4}", text):  # with dots, the day comes first
        return year, second, first
    return None


@cache
def _months() -> dict[str, set[int]]:
    tables = [get_month_names("wide", locale=language) for language in LANGUAGES.split()]
    months = defaultdict(set)
    for names in [*tables, get_month_names("abbreviated", locale="en")]:
        for number, name in names.items():
            months[letters(name.split()[-1].removeprefix("d’"))].add(number)
    return months
