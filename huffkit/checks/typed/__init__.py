"""Reading values as people type them, for every paper exercise and drill.

Each reader returns a plain value, or raises Wrong to say why it cannot. None knows a right answer.
"""

from huffkit.checks.typed.numbers import (
    measured_in,
    number_readings,
    read_number,
    read_whole,
    spelled,
)
from huffkit.checks.typed.plain import is_blank, plain_data, with_backslashes
from huffkit.checks.typed.structures import (
    read_code,
    read_dict,
    read_list,
    read_numbers,
    read_text,
    read_weights,
    without_brackets,
)

__all__ = [
    "is_blank",
    "measured_in",
    "number_readings",
    "plain_data",
    "read_code",
    "read_dict",
    "read_list",
    "read_number",
    "read_numbers",
    "read_text",
    "read_weights",
    "read_whole",
    "spelled",
    "with_backslashes",
    "without_brackets",
]
