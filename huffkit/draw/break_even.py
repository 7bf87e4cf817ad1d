"""Whether compressing is worth it: on short files, on fast links, and on all files at once."""

from itertools import product
from typing import TYPE_CHECKING

from huffkit.coding.weights import frequencies
from huffkit.compression.huf_layout import part_sizes
from huffkit.compression.size_limits import as_bytes
from huffkit.draw.chart import chart
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import BLUE, FAINT, GREEN, INK, MUTED, ORANGE, RED, SKY, tint

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_short_files(data: bytes) -> Picture:
    """The compressed size of each beginning of the data, as a percentage of its length."""
    data = as_bytes(data)
    if len(data) < 20:
        raise ValueError(f"{len(data)} bytes are too few to plot: give at least 20")

    def paint(figure: "Figure") -> None:
        lengths = sorted({round(10 * (len(data) / 10) ** (i / 60)) for i in range(61)})
        sizes = {n: part_sizes(frequencies(data[:n])) for n in lengths}
        payload = [100 * sizes[n]["payload"] / (8 * n) for n in lengths]
        whole = [100 * sum(sizes[n].values()) / (8 * n) for n in lengths]
        axes = figure.subplots()
        axes.fill_between(lengths, payload, whole, color=SKY, label="header, count and padding")
        axes.fill_between(lengths, payload, color=GREEN, label="payload")
        axes.axhline(100, color=INK, linestyle="--", label="the original")
        axes.set(xscale="log", xlim=(10, len(data)), ylim=(0, None))
        axes.set(xlabel="bytes in the original", ylabel="compressed size, percent")
        axes.xaxis.set_major_formatter("{x:,.0f}")
        axes.legend()

    return chart(
        "Compressed size as a percentage of the original, against the original's length. "
        "The header is much of a short file, and next to nothing of a long one.",
        paint,
    )


def duration(seconds: float) -> str:
    """A time in the unit that suits it.

    >>> duration(0.0042), duration(1.5), duration(5400)
    ('4.2 ms', '1.5 s', '90 min')
    """
    units = [(86400, "days"), (3600, "h"), (60, "min")]
    units = [(size, unit) for size, unit in units if seconds >= 3 * size]
    fitting = [*units, (1, "s"), (1e-3, "ms"), (1e-6, "µs")]
    size, unit = next((pair for pair in fitting if seconds >= pair[0]), (1e-9, "ns"))
    return f"{float(f'{seconds / size:.3g}'):g} {unit}"


def draw_delivery(plain: float, packing: float, sending: float, unpacking: float) -> Picture:
    """The seconds that it takes to just send a file, above the three steps of the other way."""
    total, sheet = packing + sending + unpacking, Sheet()
    steps = [("compress", packing, ORANGE), ("send", sending, BLUE)]
    steps.append(("decompress", unpacking, GREEN))
    scale = 460 / max(plain, total)
    for y, name, bars in ((0, "just send", [("", plain, BLUE)]), (30, "compress first", steps)):
        x = 0.0
        sheet.text(-10, y, name, anchor="end", font=SANS)
        for _, time, colour in bars:
            sheet.box(x + time * scale / 2, y, time * scale, 20, fill=colour, edge="none", radius=0)
            x += time * scale
        sheet.text(x + 8, y, duration(x / scale), anchor="start", bold=True)
    for i, (name, time, colour) in enumerate(steps):
        sheet.box(165 * i + 5, 62, 10, 10, fill=colour, edge="none", radius=0)
        sheet.text(165 * i + 15, 62, f"{name} {duration(time)}", anchor="start", size=12, font=SANS)
    sheet.reserve(0, 0, 550, 0)
    winner = "Compressing first" if total < plain else "Just sending"
    verdict = "It is a tie" if duration(plain) == duration(total) else f"{winner} is quicker"
    sheet.title(verdict)
    return sheet.picture(
        f"{verdict}. Just sending takes {duration(plain)}; compressing, sending and "
        f"decompressing take {duration(total)}."
    )


def draw_pigeonholes() -> Picture:
    """The eight strings of three bits, sent to the seven strings that are shorter."""
    longer = ["".join(bits) for bits in product("01", repeat=3)]
    shorter = ["".join(bits) for n in range(3) for bits in product("01", repeat=n)]
    sheet = Sheet()
    for i, bits in enumerate(longer):
        colour = RED if i >= 6 else BLUE
        sheet.line((66 * i, 12), (66 * min(i, 6), 66), colour=colour, width=3 if i >= 6 else 1.2)
        sheet.box(66 * i, 0, 52, 24, fill=tint(colour), edge=colour)
        sheet.text(66 * i, 0, bits)
    for i, bits in enumerate(shorter):
        edge, fill = (RED, tint(RED)) if i == 6 else (MUTED, tint(FAINT))
        sheet.box(66 * i, 78, 52, 24, fill=fill, edge=edge, thick=i == 6)
        sheet.text(66 * i, 78, bits or "empty")
    sheet.text(-40, 0, "8 strings of 3 bits", anchor="end", font=SANS)
    sheet.text(-40, 78, "7 shorter strings", anchor="end", font=SANS)
    sheet.text(66 * 6 + 36, 78, "110 or 111?", anchor="start", bold=True, font=SANS)
    return sheet.picture(
        "Eight strings of three bits each point to one of the seven shorter strings. "
        "Two of them, 110 and 111, have to share one."
    )
