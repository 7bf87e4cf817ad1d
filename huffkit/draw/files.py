"""Bits in bytes, headers, and whole .huf files."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree, code_from_tree
from huffkit.compression.huf import pack_bits
from huffkit.compression.huf_layout import Piece, pieces
from huffkit.compression.size_limits import as_bytes
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import (
    BLUE,
    FAINT,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    PAPER,
    RED,
    counted,
    tint,
    visible,
)
from huffkit.draw.trees import draw_tree

COLOURS = {"header": BLUE, "count": ORANGE, "payload": GREEN, "padding": MUTED, "unread": RED}
BIT = 15  # pixels across one bit of a file
ROW_BITS = 48
ROW_HEIGHT = 88


def byte_name(byte: int) -> str:
    r"""A byte as its ASCII character, or else as two hex digits.

    >>> print(byte_name(65), byte_name(32), byte_name(10), byte_name(0), byte_name(233))
    A ␣ \n 00 e9
    """
    return visible(chr(byte)) if 32 <= byte < 127 or byte in b"\t\n\r" else f"{byte:02x}"


def draw_byte_tree(code: Code, title: str = "") -> Picture:
    """The tree of a code for bytes, with the leaves named as `byte_name` does."""
    named = {byte_name(byte): word for byte, word in code.items()}
    return draw_tree(named, title=title, codewords=True)


def draw_packing(bits: str) -> Picture:
    """Bits cut into bytes, with each place's value, and the padding marked."""
    packed, sheet = pack_bits(bits), Sheet()
    if not packed:
        return note("No bits make no bytes.")
    for i, byte in enumerate(packed):
        left, y = 232 * (i % 3), 96 * (i // 3)
        for place in range(8):
            x, real = left + 26 * place + 13, 8 * i + place < len(bits)
            bit, colour = f"{byte:08b}"[place], GREEN if real else MUTED
            sheet.text(x, y - 23, str(128 >> place), size=10, colour=MUTED)
            sheet.box(x, y, 26, 26, fill=tint(GREEN) if real else PAPER, edge=colour, radius=0)
            sheet.text(x, y, bit, bold=real, colour=INK if real else MUTED)
        if (spare := 8 * i + 8 - len(bits)) > 0:
            sheet.text(left + 208 - 13 * spare, y - 38, "padding", size=11, colour=MUTED, font=SANS)
        sheet.text(left + 104, y + 28, f"{byte}  (hex {byte:02x})", bold=True)
    return sheet.picture(
        f"The bits {bits} and {-len(bits) % 8} zeros of padding make the bytes {list(packed)}."
    )


def preorder(tree: Tree) -> list[tuple[str, str]]:
    """Each node's path, and its entry in a header that writes letters in place of bytes.

    >>> preorder(["A", "B"])
    [('', '0'), ('0', '1A'), ('1', '1B')]
    """
    leaves = {path: symbol for symbol, path in code_from_tree(tree).items()}
    paths = sorted({path[:depth] for path in leaves for depth in range(len(path) + 1)})
    return [(path, f"1{visible(leaves[path])}" if path in leaves else "0") for path in paths]


def draw_header_walk(tree: Tree, done: int) -> Picture:
    """A tree beside its header, when `done` nodes have been written."""
    nodes, sheet = preorder(tree), Sheet()
    x = 0.0
    for i, (_, entry) in enumerate(nodes):
        width, colour = text_width(entry, 15) + 14, ORANGE if i == done - 1 else GREEN
        fill, edge = (tint(colour), colour) if i < done else (PAPER, FAINT)
        sheet.box(x + width / 2, 0, width, 28, fill=fill, edge=edge, thick=i == done - 1)
        sheet.text(x + width / 2, 0, entry if i < done else "", size=15, bold=True)
        x += width + 4
    sheet.title("The header" if done == len(nodes) else "The header so far")
    marks = {path: ORANGE if i == done - 1 else GREEN for i, (path, _) in enumerate(nodes[:done])}
    written = sheet.picture(f"The header so far: {''.join(entry for _, entry in nodes[:done])}.")
    drawn = draw_tree(code_from_tree(tree), marks=marks, trail=list(marks)[-1:])
    return side_by_side(drawn, stack(written, note(_narration(nodes, done))))


def _narration(nodes: list[tuple[str, str]], done: int) -> str:
    if not done:
        return "Start at the root."
    entry = nodes[done - 1][1]
    if entry == "0":
        return "An inner node: write 0, then go left."
    if done == len(nodes):
        return f"A leaf: write 1 and {entry[1:]}.\nEvery inner node has both children: done."
    return f"A leaf: write 1 and {entry[1:]}.\nBack up to the nearest unvisited right child."


def draw_file(blob: bytes, title: str = "", max_bytes: int = 36) -> Picture:
    """The first bits of a .huf file, coloured by part, with each byte's hex above them.

    >>> draw_file(bytes.fromhex("b08000000180"))
    [A file of 6 bytes: 9 bits of header, 32 bits of count, 7 bits of padding.]
    """
    blob = as_bytes(blob, "blob")
    lead = f"{title}: " if title else ""
    if not blob:
        return note(f"{lead}An empty file, with no bits at all.")
    found = list(pieces(blob, max_bytes))
    runs = [(part, sum(len(p.bits) for p in run)) for part, run in groupby(found, lambda p: p.part)]
    is_cut = len(blob) > max_bytes
    more, begins = (f"the first {max_bytes} of ", ", which begins") if is_cut else ("", "")
    listed = ", ".join(
        f"{counted(size, 'bit')} {part if part == 'unread' else f'of {part}'}"
        for part, size in runs
    )
    alt = f"{lead}A file of {len(blob):,} bytes{begins}: {listed}."

    def html() -> str:
        sheet = Sheet()
        _put_bytes(sheet, blob[:max_bytes])
        _put_pieces(sheet, found)
        _put_part_names(sheet, runs)
        sheet.title(f"{lead}{more}{counted(len(blob), 'byte')}")
        return sheet.picture(alt).html()

    return Picture(alt, html)


def _spans(start: int, length: int) -> Iterator[tuple[float, float, float, slice]]:
    """A run of bits, cut at the ends of rows: each stretch's centre, width and slice."""
    at, end = start, start + length
    while at < end:
        line, column = divmod(at, ROW_BITS)
        n = min(end - at, ROW_BITS - column)
        yield BIT * (column + n / 2), ROW_HEIGHT * line, BIT * n, slice(at - start, at - start + n)
        at += n


def _put_bytes(sheet: Sheet, blob: bytes) -> None:
    for i, byte in enumerate(blob):
        x, y, width, _ = next(_spans(8 * i, 8))
        left, right = x - width / 2 + 2, x + width / 2 - 2
        sheet.line((left, y - 14), (left, y - 20), (x - 12, y - 20), width=0.8)
        sheet.line((x + 12, y - 20), (right, y - 20), (right, y - 14), width=0.8)
        sheet.text(x, y - 20, f"{byte:02x}", size=11, colour=MUTED)


def _put_pieces(sheet: Sheet, found: list[Piece]) -> None:
    at = 0
    for part, bits, value in found:
        spans = list(_spans(at, len(bits)))
        for x, y, width, cut in spans:
            sheet.box(x, y, width - 2, 20, fill=tint(COLOURS[part]), edge=COLOURS[part], radius=2)
            for i, bit in enumerate(bits[cut]):
                sheet.text(x - width / 2 + BIT * (i + 0.5), y, bit)
        x, y, _, _ = max(spans, key=lambda span: span[2])
        if value is not None:
            label = f"{value:,}" if part == "count" else byte_name(value)
            sheet.text(x, y + 20, label, size=12 if len(label) == 1 else 11, bold=True)
        elif part == "header":
            sheet.box(x, y + 20, 7, 7, fill=FAINT)  # an inner node, as in a drawn tree
        at += len(bits)


def _put_part_names(sheet: Sheet, runs: list[tuple[str, int]]) -> None:
    at = 0
    for part, size in runs:
        spans = list(_spans(at, size))
        for x, y, width, _ in spans:
            ends = (x - width / 2 + 2, y + 31), (x + width / 2 - 2, y + 31)
            sheet.line(*ends, colour=COLOURS[part], width=2.5)
            if width > text_width(part, 11):
                sheet.text(x, y + 41, part, size=11, font=SANS)
            elif at + size == sum(bits for _, bits in runs) and len(spans) == 1:
                sheet.text(ends[0][0], y + 41, part, size=11, font=SANS, anchor="start")
        at += size


def draw_parts(original: int, sizes: Mapping[str, int]) -> Picture:
    """A bar for data of `original` bytes, above one for its file, whose parts are in bits."""
    total, sheet = sum(sizes.values()), Sheet()
    scale = 480 / max(8 * original, total, 1)
    for y, name, parts in ((0, "original", {"": 8 * original}), (28, "compressed", sizes)):
        x = 0.0
        sheet.text(-10, y, name, anchor="end", font=SANS)
        for part, bits in parts.items():
            colour = COLOURS.get(part, FAINT)
            sheet.box(x + bits * scale / 2, y, bits * scale, 20, fill=colour, edge="none", radius=0)
            x += bits * scale
        n = sum(parts.values()) // 8
        sheet.text(x + 8, y, counted(n, "byte"), anchor="start", bold=True)
    x = -70
    for part, bits in sizes.items():
        label = f"{part} {counted(bits, 'bit')}"
        sheet.box(x + 5, 60, 10, 10, fill=COLOURS[part], edge="none", radius=0)
        sheet.text(x + 15, 60, label, anchor="start", size=12, font=SANS)
        x += text_width(label, 11) + 22
    listed = ", ".join(f"{part} {bits:,}" for part, bits in sizes.items())
    return sheet.picture(f"{original:,} bytes become {total // 8:,}. In bits: {listed}.")
