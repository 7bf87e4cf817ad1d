"""Kraft's inequality as a shelf: each codeword takes up all the strings that start with it."""

from collections.abc import Mapping
from fractions import Fraction

from huffkit.coding.codes import Code, require_prefix_code
from huffkit.coding.kraft import code_from_lengths, kraft_sum
from huffkit.coding.weights import Symbol
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import FAINT, INK, MUTED, PALETTE, PAPER, RED, counted, tint, visible

WIDTH, ROW = 608, 26
MAX_BITS = 6


def _rows(lengths: Mapping[Symbol, int]) -> int:
    rows = max([4, *lengths.values()])
    if rows > MAX_BITS:
        raise ValueError(f"a codeword of {rows} bits is too long to draw: the limit is {MAX_BITS}")
    return rows


def _put_shelf(sheet: Sheet, code: Code, lengths: Mapping[Symbol, int]) -> float:
    """Every string of bits, a row for each length. Returns the y of the line of labels below."""
    rows = _rows(lengths)
    colours = {symbol: PALETTE[i % len(PALETTE)] for i, symbol in enumerate(lengths)}
    for depth in range(1, rows + 1):
        width, y = WIDTH / 2**depth, ROW * (depth - 1)
        sheet.text(-8, y, counted(depth, "bit"), anchor="end", colour=MUTED, font=SANS)
        for i in range(2**depth):
            string, x = f"{i:0{depth}b}", width * (i + 0.5)
            owners = [symbol for symbol, word in code.items() if string.startswith(word)]
            chosen = string in code.values()
            fill = tint(colours[owners[0]], 0.6 if chosen else 0.16) if owners else PAPER
            edge = INK if chosen else FAINT
            sheet.box(x, y, width - 2, ROW - 2, fill=fill, edge=edge, radius=2)
            if text_width(string, 12) < width - 2:
                sheet.text(x, y, string, size=12, colour=INK if chosen else MUTED, bold=chosen)
    for symbol, word in code.items():
        width = WIDTH / 2 ** len(word)
        x = width * (int(word or "0", 2) + 0.5)
        _put_label(sheet, x, ROW * rows, symbol, len(word))
    return ROW * rows


def _put_label(sheet: Sheet, x: float, y: float, symbol: Symbol, length: int) -> None:
    sheet.text(x, y, visible(symbol), bold=True)
    if text_width(room := str(Fraction(1, 2**length)), 12) <= WIDTH / 2**length:
        sheet.text(x, y + 16, room, size=12, colour=MUTED)


def _sum_line(lengths: Mapping[Symbol, int]) -> str:
    terms = " + ".join(f"1/{2**length}" for length in lengths.values())
    return f"Kraft sum: {terms} = {kraft_sum(lengths)}"


def draw_shelf(code: Code) -> Picture:
    """The room that each codeword of a prefix code takes up.

    >>> draw_shelf({"a": "0", "b": "10"})
    [The strings of bits that start with each codeword: a 0, b 10. Kraft sum: 1/2 + 1/4 = 3/4.]
    """
    require_prefix_code(code)
    sheet, lengths = Sheet(), {symbol: len(word) for symbol, word in code.items()}
    _put_shelf(sheet, code, lengths)
    sheet.title(_sum_line(lengths))
    words = ", ".join(f"{visible(symbol)} {word}" for symbol, word in code.items())
    return sheet.picture(
        f"The strings of bits that start with each codeword: {words}. {_sum_line(lengths)}."
    )


def draw_packing(lengths: Mapping[Symbol, int]) -> Picture:
    """Codewords of these lengths, packed from the left, shortest first, for as long as they fit."""
    _rows(lengths)  # before a huge length is summed
    total = kraft_sum(lengths)
    fitting: dict[Symbol, int] = {}
    for symbol in sorted(lengths, key=lengths.__getitem__):
        if kraft_sum([*fitting.values(), lengths[symbol]]) <= 1:
            fitting[symbol] = lengths[symbol]
    sheet = Sheet()
    bottom = _put_shelf(sheet, code_from_lengths(fitting), lengths)
    left_out = ", ".join(visible(symbol) for symbol in lengths if symbol not in fitting)
    if left_out:
        said = f"There is no room for {left_out}."
    else:
        said = "They fit exactly." if total == 1 else f"They fit, with {1 - total} to spare."
    colour = RED if left_out else INK
    sheet.text(0, bottom + 42, said, anchor="start", bold=True, colour=colour, font=SANS)
    sheet.title(_sum_line(lengths))
    return sheet.picture(f"Codewords packed on a shelf of width 1. {_sum_line(lengths)}. {said}")
