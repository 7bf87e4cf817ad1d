"""Taking the images, tables and words out of a kernel's HTML. None of its markup is kept."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser

from autograder.results import Figure

# A browser runs no script in an image, even an SVG.
IMAGE = re.compile(r"data:image/(?:svg\+xml|png|jpeg);base64,[A-Za-z0-9+/=]+")
WIDTH = re.compile(r"(?<![-\w])width:(\d{1,4})px")


@dataclass
class Piece:
    """An image with `text` as its description, a table, or just text."""

    text: str = ""
    image: str = ""
    width: str = ""
    rows: list[list[str]] = field(default_factory=list)


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces = [Piece()]
        self._skipping = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given, last = {name: value or "" for name, value in attrs}, self.pieces[-1]
        self._skipping = tag in ("script", "style")
        if tag == "img" and IMAGE.fullmatch(given.get("src", "")):
            width = WIDTH.search(given.get("style", ""))
            image = Piece(given.get("alt", ""), given["src"], width[1] if width else "")
            self.pieces += [image, Piece()]
        elif tag == "tr":
            last.rows.append([])
        elif tag in ("td", "th") and last.rows:
            last.rows[-1].append("")
        elif tag in ("div", "p", "table", "li", "br") and not last.rows:
            self.pieces.append(Piece())

    def handle_endtag(self, tag: str) -> None:
        self._skipping = False
        if tag == "table":
            self.pieces.append(Piece())

    def handle_data(self, data: str) -> None:
        last = self.pieces[-1]
        if self._skipping:
            return
        if last.rows and last.rows[-1]:
            last.rows[-1][-1] += data
        else:
            last.text += data


def pieces(figure: Figure) -> list[Piece]:
    """What can safely be shown of a figure: at the least, its description."""
    reader = _Reader()
    with suppress(AssertionError, ValueError):  # the parser's answers to some broken markup
        reader.feed(figure.html)
        reader.close()
    found = [piece for piece in reader.pieces if piece.image or piece.rows or piece.text.strip()]
    return found or [Piece(figure.alt)]
