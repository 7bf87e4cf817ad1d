"""What a .gz file is made of."""

from collections.abc import Mapping

from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet
from huffkit.draw.style import PALETTE, tint


def draw_gz_parts(bits: Mapping[str, int]) -> Picture:
    """The named parts of a file, end to end and to scale, with a key that gives their sizes."""
    sheet, left, total = Sheet(), 0.0, sum(bits.values())
    for i, ((name, size), colour) in enumerate(zip(bits.items(), PALETTE)):
        width, y, fill = 600 * size / total, 40 + 22 * i, tint(colour, 0.5)
        sheet.box(left + width / 2, 0, width, 28, fill=fill, edge=colour, radius=0)
        if width > 12:
            sheet.text(left + width / 2, 0, str(i + 1), size=12)
        sheet.box(8, y, 16, 16, fill=fill, edge=colour, radius=0)
        sheet.text(8, y, str(i + 1), size=12)
        sheet.text(26, y, name, anchor="start", font=SANS)
        sheet.text(270, y, f"{size:,} bits", anchor="end")
        left += width
    sheet.title(f"A .gz file of {total // 8:,} bytes")
    listed = ", ".join(f"{name} {size:,}" for name, size in bits.items())
    return sheet.picture(f"The parts of a .gz file of {total // 8:,} bytes, in bits: {listed}.")
