"""One look for every figure.

The colours are Okabe and Ito's, which people with any common colour blindness can tell apart.
Every figure is drawn on its own white card, so it reads the same in light and dark themes.
"""

from fractions import Fraction

PAPER = "#ffffff"
INK = "#1f2328"
MUTED = "#59636e"  # secondary text and lines
FAINT = "#d8dde3"  # grids, and what is out of play

BLUE = "#0072b2"
ORANGE = "#e69f00"
GREEN = "#009e73"
RED = "#d55e00"
PURPLE = "#cc79a7"
SKY = "#56b4e9"
YELLOW = "#f0e442"
PALETTE = (BLUE, ORANGE, GREEN, PURPLE, SKY, RED, YELLOW)

_NAMES = {" ": "␣", "\n": "\\n", "\t": "\\t", "\r": "\\r"}


def tint(colour: str, strength: float = 0.22) -> str:
    """A pale version of a colour, to go behind text.

    >>> tint("#000000", 0.5)
    '#808080'
    """
    parts = bytes.fromhex(colour[1:])
    return "#" + bytes(round(255 - (255 - part) * strength) for part in parts).hex()


def visible(symbol: object) -> str:
    r"""A symbol as text in which nothing is blank.

    >>> print(visible("a b"), visible("\n"), visible("\0"), visible(7))
    a␣b \n \x00 7
    """
    text = "".join(_NAMES.get(c, c if c.isprintable() else ascii(c)[1:-1]) for c in str(symbol))
    return text or "''"


def number(value: float | Fraction) -> str:
    """A number, short enough for a label.

    >>> number(1900000), number(0.1 + 0.2), number(Fraction(1, 3))
    ('1,900,000', '0.3', '1/3')
    """
    if isinstance(value, Fraction):
        return str(value)
    return f"{value:,}" if isinstance(value, int) else f"{value:.4g}"


def counted(count: int, noun: str) -> str:
    """A count with its noun, in the singular or the plural.

    >>> counted(1, "bit"), counted(1200, "byte")
    ('1 bit', '1,200 bytes')
    """
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
