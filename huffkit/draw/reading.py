"""Reading a message: all the ways to cut it into codewords, and a walk down the code's tree."""

from collections.abc import Iterable

from huffkit.coding.ambiguity import count_parses
from huffkit.coding.codes import Code, parses, require_bits, require_prefix_code
from huffkit.coding.weights import Symbol
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import (
    FAINT,
    GREEN,
    MUTED,
    ORANGE,
    PALETTE,
    PAPER,
    RED,
    counted,
    tint,
    visible,
)
from huffkit.draw.trees import draw_tree

MAX_SIGNS = 80  # in a message
MAX_LISTED = 2_000  # beyond this many, readings are only counted
SIGN = 16  # pixels for each sign


def _require_short(message: str) -> None:
    if len(message) > MAX_SIGNS:
        raise ValueError(f"{len(message):,} signs are too many to draw: the limit is {MAX_SIGNS}")


def _put_signs(sheet: Sheet, start: int, y: float, signs: str, fill: str, edge: str) -> float:
    """A box of signs that begins at position `start` of its message. Returns its middle."""
    middle = SIGN * (start + len(signs) / 2)
    sheet.box(middle, y, SIGN * len(signs), 22, fill=fill, edge=edge, radius=2)
    for i, sign in enumerate(signs, start):
        shown = {".": "•", "-": "—"}.get(sign, sign)
        sheet.text(SIGN * (i + 0.5), y, shown, bold=sign == "-")
    return middle


def _put_words(sheet: Sheet, y: float, symbols: Iterable[Symbol], code: Code, start: int) -> int:
    """Codewords end to end, each above its symbol. Returns the position after the last."""
    order = list(code)
    for symbol in symbols:
        fill = tint(PALETTE[order.index(symbol) % len(PALETTE)], 0.35)
        middle = _put_signs(sheet, start, y, code[symbol], fill, MUTED)
        sheet.text(middle, y + 21, visible(symbol), bold=True)
        start += len(code[symbol])
    return start


def draw_readings(message: str, code: Code, most: int = 8) -> Picture:
    """The first `most` ways to cut a message into codewords.

    >>> draw_readings("111", {"A": "0", "B": "1", "C": "10", "D": "11"})
    [111 has 3 readings: BBB, BD, DB.]
    """
    _require_short(message)
    count = count_parses(message, code)
    readings = counted(count, "reading")
    said = f"{message} has {readings}"
    if not 0 < count <= MAX_LISTED:
        return note(f"{said}: " + ("too many to draw." if count else "no codewords spell it."))
    shown = parses(message, code)[:most]
    sheet, wide = Sheet(), SIGN * len(message) + 32
    columns = max(1, min(4, 640 // wide))
    for i, reading in enumerate(shown):
        start, y = (i % columns) * (len(message) + 2), 56 * (i // columns)
        _put_words(sheet, y, reading, code, start)
    sheet.title(readings + (f"; here are {most}" if count > most else ""))
    listed = ", ".join("".join(map(visible, reading)) for reading in shown)
    return sheet.picture(f"{said}: {listed}{', and more' if count > most else ''}.")


def walk(bits: str, code: Code) -> tuple[list[Symbol], str]:
    """The symbols that a prefix code's decoder writes, and the path that it has taken since.

    It stops at the first bit for which the tree has no branch; that bit ends the path.

    >>> walk("0101", {"a": "0", "b": "10"}), walk("0110", {"a": "0", "b": "10"})
    ((['a', 'b'], '1'), (['a'], '11'))
    """
    symbol_at = {word: symbol for symbol, word in code.items()}
    symbols, path = [], ""
    for bit in bits:
        path += bit
        if path in symbol_at:
            symbols.append(symbol_at[path])
            path = ""
        elif not _in_tree(path, code):
            break
    return symbols, path


def _in_tree(path: str, code: Code) -> bool:
    return any(word.startswith(path) for word in code.values())


def draw_decoding(bits: str, code: Code, step: int | None = None) -> Picture:
    """The decoder after `step` bits, by default all: the message, what it did, and where it is."""
    require_prefix_code(code)
    require_bits(bits, "the message")
    _require_short(bits)
    symbols, path = walk(bits[:step], code)
    sheet = Sheet()
    done = _put_words(sheet, 0, symbols, code, 0)
    read = done + len(path)
    here, colour = path, ORANGE
    if not _in_tree(path, code):
        here, colour = path[:-1], RED
        said = f"There is no branch for {path[-1]} here: no codeword starts with {path}."
    elif path and read == len(bits):
        colour, said = RED, f"The bits end in the middle of a codeword: {path} is left over."
    elif path:
        said = f"Read {path[-1]}: go {('left', 'right')[int(path[-1])]}. This is not a leaf yet."
    elif symbols:
        here, colour = code[symbols[-1]], GREEN
        then = "That was the last bit." if read == len(bits) else "Go back to the root."
        said = f"Read {here[-1]}: a leaf. Write {visible(symbols[-1])}. {then}"
    else:
        said = "Start at the root."
    if path:
        _put_signs(sheet, done, 0, path, PAPER, colour)
    if bits[read:]:
        _put_signs(sheet, read, 0, bits[read:], PAPER, FAINT)
    if read:
        sheet.text(SIGN * (read - 0.5), -20, "▼", size=11)
    sheet.text(-10, 0, "bits", anchor="end", colour=MUTED, font=SANS)
    sheet.text(-10, 21, "text", anchor="end", colour=MUTED, font=SANS)
    sheet.reserve(0, -26, 0, 28)
    text = "".join(map(visible, symbols)) or "nothing"
    tape = sheet.picture(f"After {read} bits of {bits or 'no message'}, {text} is written.")
    return stack(tape, note(said, colour), draw_tree(code, marks={here: colour}, trail=[here]))
