"""Fano's rule: the cuts that it could make, and the cuts that it does make."""

from itertools import accumulate, groupby

from huffkit.coding.fano import shannon_fano_code
from huffkit.coding.weights import Symbol, Weights, checked_weights, in_proportion
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, INK, MUTED, ORANGE, number, tint, visible

MAX_SYMBOLS = 30
SIDES = {"0": BLUE, "1": ORANGE}


def _heaviest_first(weights: Weights) -> list[Symbol]:
    checked = checked_weights(weights)
    if not 2 <= len(checked) <= MAX_SYMBOLS:
        raise ValueError(f"cuts are drawn for 2 to {MAX_SYMBOLS} symbols, not {len(checked):,}")
    return sorted(checked, key=lambda x: -checked[x])


def draw_cut_choices(weights: Weights) -> Picture:
    """Every place for the first cut, as a bar of the sorted weights. The most even is marked."""
    row, exact = _heaviest_first(weights), in_proportion(weights)
    *lefts, total = accumulate(exact[x] for x in row)
    heavier_sides = [max(left, total - left) for left in lefts]
    sheet, wide, said = Sheet(), 400, []
    edges = [0, *(wide * float(left / total) for left in lefts), wide]
    for cut, heavier in enumerate(heavier_sides, 1):
        y, best = 36 * cut, heavier == min(heavier_sides)
        for i, x in enumerate(row):
            colour, width = SIDES["0" if i < cut else "1"], edges[i + 1] - edges[i]
            fill = tint(colour, 0.45 if best else 0.16)
            sheet.box(edges[i] + width / 2, y, width, 22, fill=fill, edge=colour, radius=0)
            if text_width(visible(x)) < width:
                sheet.text(edges[i] + width / 2, y, visible(x), bold=best)
        sheet.line((edges[cut], y - 16), (edges[cut], y + 16), colour=INK, width=3)
        a, b = (sum(weights[x] for x in side) for side in (row[:cut], row[cut:]))
        said.append(f"{number(a)} against {number(b)}{': most even' if best else ''}")
        sheet.text(wide + 14, y, said[-1], anchor="start", bold=best)
    sheet.line((wide / 2, 14), (wide / 2, 36 * len(lefts) + 20), dashed=True, width=1)
    sheet.text(wide / 2, 4, "half the weight", colour=MUTED, font=SANS, size=12)
    return sheet.picture(f"The possible cuts of the sorted list. {'; '.join(said)}.")


def draw_fano_cuts(weights: Weights) -> Picture:
    """The sorted symbols, and below them each round of cuts with the bits that it hands out.

    >>> draw_fano_cuts({"a": 1, "b": 2, "c": 1})
    [Fano's cuts. Round 1: b | a c. Round 2: a | c. Codewords: b 0, a 10, c 11.]
    """
    row, code = _heaviest_first(weights), shannon_fano_code(weights)
    rounds = max(map(len, code.values()))
    labels = [text for x in row for text in (visible(x), number(weights[x]), code[x])]
    sheet, cell, said = Sheet(), max(58, 14 + max(map(text_width, labels))), []
    bottom = 40 * rounds + 56
    for y, name in ((0, "symbol"), (20, "weight"), (bottom, "codeword")):
        sheet.text(-12, y, name, anchor="end", colour=MUTED, font=SANS)
    for i, x in enumerate(row):
        sheet.text(cell * (i + 0.5), 0, visible(x), bold=True)
        sheet.text(cell * (i + 0.5), 20, number(weights[x]), colour=MUTED)
        sheet.text(cell * (i + 0.5), bottom, code[x], bold=True)
    for depth in range(1, rounds + 1):
        y, cuts = 40 * depth + 14, []
        sheet.text(-12, y, f"round {depth}", anchor="end", colour=MUTED, font=SANS)
        paths = [code[x][:depth] for x in row]
        for path, group in groupby(range(len(row)), paths.__getitem__):
            if len(path) < depth:
                continue
            places, colour = list(group), SIDES[path[-1]]
            left, width = cell * places[0], cell * len(places)
            sheet.box(left + width / 2, y, width - 10, 26, fill=tint(colour), edge=colour)
            for i in places:
                sheet.text(cell * (i + 0.5), y, path[-1])
            names = " ".join(visible(row[i]) for i in places)
            if path[-1] == "0":
                cuts.append(names)
            else:
                cuts[-1] += f" | {names}"
                sheet.line((left, y - 17), (left, bottom - 18), colour=INK, width=2.4)
        said.append(f"Round {depth}: {', '.join(cuts)}.")
    words = ", ".join(f"{visible(x)} {code[x]}" for x in row)
    return sheet.picture(f"Fano's cuts. {' '.join(said)} Codewords: {words}.")
