"""What a code costs: a message's bits, weights as bars, and ABL as an area."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from huffkit.coding.codes import Code, encode
from huffkit.coding.measures import abl, entropy
from huffkit.coding.weights import Weights, probabilities
from huffkit.draw.chart import chart
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, FAINT, MUTED, ORANGE, PALETTE, RED, tint, visible

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_encodings(text: str, codes: Mapping[str, Code]) -> Picture:
    """A short text under each named code, one box to a letter, all on the same scale."""
    sheet, bit = Sheet(), 12
    colour = {letter: PALETTE[i % len(PALETTE)] for i, letter in enumerate(sorted(set(text)))}
    sizes = {name: len(encode(text, code)) for name, code in codes.items()}
    for i, (name, code) in enumerate(codes.items()):
        x, y = 0.0, 76 * i
        sheet.text(0, y, f"{name}: {sizes[name]} bits", anchor="start", bold=True, font=SANS)
        for letter in text:
            width = bit * len(code[letter])
            sheet.box(x + width / 2, y + 24, width, 22, fill=tint(colour[letter], 0.4), radius=0)
            sheet.text(x + width / 2, y + 24, code[letter])
            sheet.text(x + width / 2, y + 46, visible(letter), colour=MUTED)
            x += width
    costs = ", ".join(f"{size} bits in {name}" for name, size in sizes.items())
    return sheet.picture(f"The text {text} takes {costs}.")


def draw_weights(weights: Weights, most: int = 30, title: str = "") -> Picture:
    """The shares of the `most` heaviest symbols, as bars."""
    shares = sorted(probabilities(weights).items(), key=lambda item: -item[1])[:most]

    def paint(figure: "Figure") -> None:
        axes = figure.subplots()
        axes.bar(range(len(shares)), [100 * share for _, share in shares])
        axes.set_xticks(range(len(shares)), [visible(symbol) for symbol, _ in shares])
        axes.set(ylabel="percent of the text", title=title)
        axes.grid(axis="y")

    top = ", ".join(f"{visible(symbol)} {share:.1%}" for symbol, share in shares[:5])
    return chart(f"A bar chart of symbols' shares. The largest are {top}.", paint, (7.2, 2.4))


def draw_abl(code: Code, weights: Weights, floor: bool = False) -> Picture:
    """Each symbol as a block, as wide as its share and as tall as its codeword.

    The blocks' area is the ABL. With `floor`, the entropy is marked too.
    """
    average, shares = abl(code, weights), probabilities(weights)
    tallest = max(4, *(len(code[symbol]) for symbol in shares))
    sheet, wide, bit = Sheet(), 480, min(38.0, 300 / tallest)
    for bits in range(0, tallest + 1, 1 + tallest // 16):
        sheet.line((0, -bits * bit), (wide, -bits * bit), colour=FAINT, width=1)
        sheet.text(-8, -bits * bit, str(bits), anchor="end", colour=MUTED, size=12)
    sheet.text(-14, -tallest * bit - 18, "bits", anchor="start", colour=MUTED, font=SANS)
    left = 0.0
    for symbol, share in shares.items():
        width, height = share * wide, len(code[symbol]) * bit
        x, left = left + width / 2, left + width
        sheet.box(x, -height / 2, width, height, fill=tint(BLUE), edge=BLUE, radius=0)
        percent = f"{100 * share:.0f}%"
        for y, label in ((-12, code[symbol]), (13, visible(symbol)), (29, percent)):
            if text_width(label, 12) <= width + 1:
                sheet.text(x, y, label, size=12, bold=y == 13)
    levels = [(average, "ABL", ORANGE)]
    if floor:
        levels.append((entropy(weights), "entropy", RED))
    for i, (level, name, colour) in enumerate(sorted(levels, reverse=True)):
        top = -level * bit
        sheet.line((0, top), (wide + 6, top), colour=colour, width=2.4, dashed=name == "entropy")
        nudge = 16 * i - 8 if floor else 0  # the two labels may be close
        sheet.text(wide + 10, top + nudge, f"{name} {level:.3f}", anchor="start", bold=True)
    sheet.reserve(0, 0, wide + 120, 36)
    blocks = "; ".join(
        f"{visible(s)}: share {p:.2f}, {len(code[s])} bits" for s, p in shares.items()
    )
    return sheet.picture(f"Blocks whose area is the ABL, {average:.3f}. {blocks}.")


def draw_sizes(bits: Mapping[str, float], unit: str = "bits per letter") -> Picture:
    """Named amounts as horizontal bars."""
    sheet, scale = Sheet(), 340 / (max(bits.values()) or 1)
    for i, (name, value) in enumerate(bits.items()):
        width = value * scale
        sheet.text(-10, 28 * i, name, anchor="end")
        sheet.box(width / 2, 28 * i, width, 18, fill=BLUE, edge=BLUE, radius=0)
        sheet.text(width + 8, 28 * i, f"{value:.2f}", anchor="start", bold=True)
    sheet.text(0, 28 * len(bits) - 4, unit, anchor="start", colour=MUTED, font=SANS, size=12)
    amounts = "; ".join(f"{name}: {value:.2f}" for name, value in bits.items())
    return sheet.picture(f"Bars of {unit}. {amounts}.")


def draw_coin_entropy() -> Picture:
    """The entropy of two symbols, against the share of the first."""

    def paint(figure: "Figure") -> None:
        shares = [i / 400 for i in range(1, 400)]
        axes = figure.subplots()
        axes.plot(shares, [entropy({0: p, 1: 1 - p}) for p in shares], color=RED, linestyle="--")
        axes.axhline(1, color=ORANGE)
        axes.text(0.01, 1.04, "ABL of the code a = 0, b = 1")
        axes.text(0.13, 0.42, "entropy")
        axes.set(xlabel="share of a", ylabel="bits per letter", xlim=(0, 1), ylim=(0, 1.18))

    alt = "Entropy of two symbols: an arch that reaches 1 bit at equal shares and 0 at either end."
    return chart(alt, paint, (5.2, 2.6))
