"""A message cut into pieces: its runs, or LZW's phrases and table."""

from collections.abc import Sequence

from huffkit.compression.lzw import LzwStep
from huffkit.compression.runlength import run_length_encode
from huffkit.draw.picture import Picture, note, stack
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, FAINT, GREEN, MUTED, ORANGE, PAPER, RED, tint, visible

WIDE = 620  # pixels in a row of table entries
CELL = 32


def spelt(phrase: bytes) -> str:
    r"""Bytes as text in which nothing is blank.

    >>> print(spelt(b"a b\xff"))
    a␣b\xff
    """
    return visible(phrase.decode("ascii", "backslashreplace"))


def _cell_width(data: bytes) -> float:
    return max([CELL, *(text_width(spelt(bytes([byte]))) + 6 for byte in data)])


def _put_letters(sheet: Sheet, phrase: bytes, left: float, y: float, cell: float) -> None:
    for i, byte in enumerate(phrase):
        sheet.text(left + (i + 0.5) * cell, y, spelt(bytes([byte])))


def _put_heading(sheet: Sheet, y: float, text: str) -> None:
    sheet.text(-12, y, text, anchor="end", colour=MUTED, font=SANS)


def draw_runs(data: bytes) -> Picture:
    """A short message, with a box round each run and its count underneath."""
    sheet, left, cell = Sheet(), 0.0, _cell_width(data)
    runs = run_length_encode(data)
    _put_heading(sheet, 0, "message")
    _put_heading(sheet, 28, "count")
    for i, (byte, count) in enumerate(runs):
        width, colour = count * cell, (BLUE, ORANGE)[i % 2]
        sheet.box(left + width / 2, 0, width, 26, fill=tint(colour), edge=colour, radius=0)
        _put_letters(sheet, bytes([byte]) * count, left, 0, cell)
        sheet.text(left + width / 2, 28, str(count), bold=True)
        left += width
    listed = ", ".join(f"{count} of {spelt(bytes([byte]))}" for byte, count in runs)
    return sheet.picture(f"A message cut into runs: {listed}.")


def _put_table(sheet: Sheet, steps: Sequence[LzwStep], known: int, waiting: str = "") -> None:
    """The first `known` entries, the newest marked, and then one that is `waiting` for a letter."""
    _put_heading(sheet, 80, "table")
    x, y = 0.0, 80
    for i, step in enumerate(steps):
        if step.new_phrase is None:
            break
        label = f"{step.new_code} {spelt(step.new_phrase)}"
        width = text_width(label) + 14
        if x and x + width > WIDE:
            x, y = 0, y + 32
        sheet.reserve(x, y - 12, x + width, y + 12)
        if i < known:
            fill, edge = (tint(GREEN), GREEN) if i == known - 1 else (PAPER, MUTED)
            sheet.box(x + width / 2, y, width, 24, fill=fill, edge=edge, thick=i == known - 1)
            sheet.text(x + width / 2, y, label)
        elif i == known and waiting:
            sheet.box(x + width / 2, y, width, 24, edge=waiting, thick=waiting == RED)
            sheet.text(x + width / 2, y, f"{step.new_code} {spelt(step.phrase)}?", colour=MUTED)
        x += width + 6


def _look(i: int, done: int) -> tuple[str, str]:
    """The fill and edge of phrase i's box, once `done` phrases are dealt with."""
    colour = ORANGE if i == done - 1 else BLUE
    return (tint(colour), colour) if i < done else (PAPER, FAINT)


def draw_lzw_encoding(steps: Sequence[LzwStep], done: int) -> Picture:
    """The encoder, once it has sent `done` codes."""
    sheet, left, cell = Sheet(), 0.0, _cell_width(b"".join(step.phrase for step in steps))
    _put_heading(sheet, 0, "message")
    _put_heading(sheet, 30, "codes")
    for i, step in enumerate(steps):
        width, (fill, edge) = len(step.phrase) * cell, _look(i, done)
        if i < done:
            sheet.box(left + width / 2, 0, width - 2, 26, fill=fill, edge=edge, thick=i == done - 1)
            sheet.text(left + width / 2, 30, str(step.code), size=12, bold=i == done - 1)
        _put_letters(sheet, step.phrase, left, 0, cell)
        if i == done - 1 and step.new_phrase:
            end = left + width + cell - 1
            sheet.line((left + 1, -16), (left + 1, -21), (end, -21), (end, -16), colour=GREEN)
        left += width
    sheet.reserve(0, -22, left, 92)
    _put_table(sheet, steps, done)
    sent = ", ".join(f"{spelt(step.phrase)} as {step.code}" for step in steps[:done]) or "nothing"
    picture = sheet.picture(f"LZW's encoder has sent {sent}.")
    return stack(picture, note(_encoder_says(steps, done)))


def _encoder_says(steps: Sequence[LzwStep], done: int) -> str:
    if not done:
        return "The table starts with the 256 single bytes, which are not drawn."
    step = steps[done - 1]
    if step.new_phrase is None:
        return (
            f"The message ends with “{spelt(step.phrase)}”: send {step.code}. "
            f"Bytes read: {sum(len(s.phrase) for s in steps)}. Codes sent: {len(steps)}."
        )
    return (
        f"“{spelt(step.phrase)}” is in the table, and “{spelt(step.new_phrase)}” is not. "
        f"Send {step.code}, and add “{spelt(step.new_phrase)}” as {step.new_code}."
    )


def is_early(steps: Sequence[LzwStep], i: int) -> bool:
    """Whether code i reaches the decoder before its entry is finished."""
    return 0 < i < len(steps) and steps[i].code == steps[i - 1].new_code


def draw_lzw_decoding(steps: Sequence[LzwStep], done: int, stuck: bool = False) -> Picture:
    """The decoder, once it has read `done` codes. If `stuck`, the next is not in its table."""
    sheet, left, cell = Sheet(), 0.0, _cell_width(b"".join(step.phrase for step in steps))
    _put_heading(sheet, 0, "codes")
    _put_heading(sheet, 30, "message")
    for i, step in enumerate(steps):
        width, (fill, edge) = len(step.phrase) * cell, _look(i, done + stuck)
        now = i == done + stuck - 1
        sheet.text(left + width / 2, 0, str(step.code), size=12, bold=now)
        if i < done:
            sheet.box(left + width / 2, 30, width - 2, 26, fill=fill, edge=edge, thick=now)
            _put_letters(sheet, step.phrase, left, 30, cell)
        elif now:
            sheet.box(left + width / 2, 30, width - 2, 26, fill=tint(RED), edge=RED, thick=True)
            sheet.text(left + width / 2, 30, "?", bold=True)
        left += width
    sheet.reserve(0, -12, left, 92)
    _put_table(sheet, steps, done - 1, RED if stuck else MUTED)
    read = ", ".join(f"{step.code} as {spelt(step.phrase)}" for step in steps[:done]) or "nothing"
    picture = sheet.picture(f"LZW's decoder has read {read}.")
    return stack(picture, note(_decoder_says(steps, done, stuck), RED if stuck else MUTED))


def _decoder_says(steps: Sequence[LzwStep], done: int, stuck: bool) -> str:
    if not done:
        return "The decoder has the codes and the 256 single bytes, and nothing else."
    step = steps[done - 1]
    phrase, first = spelt(step.phrase), spelt(step.phrase[:1])
    if stuck:
        return (
            f"The next code is {step.new_code}, and that entry is not finished: "
            f"it is “{phrase}” and one more letter. Which?"
        )
    if done == 1:
        return f"{step.code} is “{phrase}”."
    before = steps[done - 2]
    if is_early(steps, done - 1):
        return (
            f"The missing letter is the first of this phrase, and this phrase begins with "
            f"“{spelt(before.phrase)}”. So the letter is “{first}”, and {step.code} is “{phrase}”."
        )
    return (
        f"{step.code} is “{phrase}”. Its first letter finishes entry {before.new_code}: "
        f"“{spelt(before.phrase)}” and then “{first}”."
    )
