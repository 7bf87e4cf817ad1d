"""A student's Markdown for the marker: as written, with its pictures, and unable to run script."""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from html import unescape
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import unquote

from autograder.intake.files import first_names
from autograder.intake.reading import Cell

MAX_PICTURES = 100  # in one cell
MAX_PICTURE_BYTES = 64 << 20  # in one cell, where each showing of a picture counts

# A browser runs no script in an <img>, whichever of these it shows.
PICTURE_KINDS = {
    ".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".gif": "image/gif",
    ".webp": "image/webp", ".bmp": "image/bmp", ".avif": "image/avif", ".svg": "image/svg+xml",
}  # fmt: skip
PICTURE = re.compile(
    r"!\[(?P<alt>[^\]\n]{0,300})\]\(\s*<?(?P<target>(?:[^()\n>]|\([^()\n]*\))++)>?\)"
    r"|<img\s[^<>]*?src\s*=\s*(?P<src>\"[^\"]*\"|'[^']*'|[^\s<>]+)[^<>]*>",
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"(?m)^\[([^\]\n]{1,100})\]: *<?([^\s>]+)")
_DATA_URL = re.compile(r"data:(image/[\w+]+);base64,(.*)", re.DOTALL)
_BASE64 = re.compile(r"[A-Za-z0-9+/=\s]+")

_PLAIN_TAGS = (
    "b|i|u|s|em|strong|del|sub|sup|br|p|code|pre|ul|ol|li|hr|details|summary|blockquote|h[1-6]|"
    "dl|dt|dd|table|thead|tbody|tr|th|td"
)
_TAG = re.compile(rf"<(?!/?(?:{_PLAIN_TAGS}) ?/?>)(?=[a-zA-Z/!?])")
_SAFE_TARGET = r"(?:https?://|data:image/(?:png|jpeg|gif);)"
_LINK = re.compile(rf"\](?=[(:](?!\s*{_SAFE_TARGET}))")
_MATHJAX = re.compile(
    r"\\(?=(?:href|require|style|class|cssId|def|let|newcommand|unicode|mmlToken)(?![a-zA-Z]))"
)
_ATTACHED = re.compile(r"(!\[[^\]\n]*\]) \((attachment:picture\d+)\)")  # as `harmless` leaves it
# Every tag that Formgrader's renderer makes of Markdown which holds no HTML of the student's.
_RENDERED_TAG = re.compile(
    rf"</?(?:{_PLAIN_TAGS}|a|div|span) ?/?>"
    r'|<(?:div|span) class="[\w -]*">|<ol start="\d+">|<t[hd] style="text-align:\w+">'
    r'|<a href="https?://[^"<>]*">|<img src="(?:data:image/|https?://)[^"<>]*" alt="[^"<>]*" />'
)


def joined(parts: Sequence[Cell]) -> Cell:
    """One written answer from several cells, each of which may call its picture image.png."""
    texts: dict[str, None] = {}
    attachments: dict[str, Any] = {}
    for part in parts:
        text = part.source
        if part.kind == "code" and re.search(r"(?m)^\s*#", text):  # or comments become headings
            text = f"````\n{text}\n````"
        for name, picture in part.attachments.items():
            if attachments.setdefault(name, picture) != picture:
                attachments[f"{part.number}-{name}"] = picture
                text = text.replace("(attachment:", f"(attachment:{part.number}-")
                attachments |= {f"{part.number}-{n}": p for n, p in part.attachments.items()}
                break
        texts[text] = None
    return Cell("markdown", "\n\n".join(texts), attachments=attachments, number=parts[0].number)


@dataclass
class Linked:
    """A text cell with its pictures attached, the files that they came from, and those lost."""

    cell: Cell
    files: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)


def _inlined(markdown: str) -> str:
    """The text with each picture's address in its link, where a later line had given it.

    >>> _inlined("![my proof][1]\\n\\n[1]: <scan.png>").strip()
    '![my proof](scan.png)'
    """
    for label, target in _REFERENCE.findall(markdown)[:MAX_PICTURES]:
        before, link, after = markdown.partition(f"][{label}]")
        if link and "![" in before.rpartition("\n")[2]:
            markdown = re.sub(rf"(?m)^\[{re.escape(label)}\]:.*", "", f"{before}]({target}){after}")
    return markdown


def _target(picture: re.Match[str]) -> str:
    """Where a picture's link leads, without its quotes or its title."""
    if picture["src"]:
        return picture["src"].strip("\"'")
    return re.sub(r"""\s+(?:"[^"]*"|'[^']*')$""", "", picture["target"].strip())


def _plain_name(path: str) -> str:
    """What is left of a file's name after a trip through Canvas, Moodle or Windows."""
    return re.sub(r"[\W_]", "", re.split(r"[/\\]", unquote(path))[-1].casefold())


def attach_pictures(cell: Cell, files: Mapping[str, bytes]) -> Linked:
    """Attach each handed-in picture that the cell shows, under the name that its link gives."""
    linked = Linked(replace(cell, attachments=dict(cell.attachments)))
    by_name = {_plain_name(first): name for first, name in first_names(files).items()}
    by_name |= {_plain_name(name): name for name in files}
    for target in dict.fromkeys(map(_target, PICTURE.finditer(_inlined(cell.source)))):
        if _picture(target, cell.attachments) or re.match(r"https?://", target):
            continue
        name = target if target in files else by_name.get(_plain_name(target.split(":")[-1]), "")
        if kind := PICTURE_KINDS.get(PurePosixPath(name).suffix.lower()):
            linked.cell.attachments[target] = {kind: base64.b64encode(files[name]).decode()}
            linked.files.append(name)
        elif not name:
            linked.missing.append(target[:100])
    return linked


def _picture(target: str, attachments: Mapping[str, Any]) -> dict[str, str] | None:
    """The picture that a link leads to, as an attachment of a kind that is safe to show."""
    name = target.removeprefix("attachment:")
    forms = attachments.get(target) or attachments.get(name) or attachments.get(unquote(name))
    if inline := _DATA_URL.fullmatch(target):
        forms = {inline[1]: inline[2]}
    for kind in PICTURE_KINDS.values() if isinstance(forms, dict) else ():
        data = forms and forms.get(kind)
        data = "".join(map(str, data)) if isinstance(data, list) else data
        if isinstance(data, str) and _BASE64.fullmatch(data):
            return {kind: "".join(data.split())}
    return None


def safe_cell(markdown: str, attachments: Mapping[str, Any]) -> dict[str, Any]:
    """The `source` and `attachments` of a student's text cell in autograded/."""
    kept: dict[str, dict[str, str]] = {}

    def relink(link: re.Match[str]) -> str:
        picture = _picture(_target(link), attachments)
        size = sum(len(data) for forms in kept.values() for data in forms.values())
        if not picture or len(kept) >= MAX_PICTURES or size > MAX_PICTURE_BYTES:
            return link[0]
        kept[name := f"picture{len(kept)}"] = picture
        shown = f"![{link['alt'] or ''}](attachment:{name})"
        return f"\n\n{shown}\n\n" if link["src"] else shown  # Markdown is not read inside HTML

    source = PICTURE.sub(relink, _inlined(markdown))
    spaced = _ATTACHED.sub(
        lambda link: f"{link[1]}({link[2]})" if link[2].partition(":")[2] in kept else link[0],
        harmless(source),
    )
    if spaced != source and not _renders_safely(source, kept):
        source = spaced
    return {"source": source, "attachments": kept}


def _renders_safely(markdown: str, attachments: Mapping[str, Mapping[str, str]]) -> bool:
    """Whether the HTML that Formgrader makes of it has none but plain tags."""
    from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

    if re.search(r"(?i)</?(?:div|span)\b", markdown):  # the student's own could upset the page
        return False
    stand_ins = {name: dict.fromkeys(forms, "") for name, forms in attachments.items()}
    renderer = IPythonRenderer(escape=False, attachments=stand_ins, exclude_anchor_links=True)
    try:
        text = _RENDERED_TAG.sub("", MarkdownWithMath(renderer=renderer).render(markdown))
    except Exception:  # it would stop Formgrader too, as a link to a lost attachment does
        return False
    return "<" not in text and not _MATHJAX.search(unescape(text))


def harmless(markdown: str) -> str:
    """Markdown with a space put into each tag and link that could run script.

    Escaping would spoil formulas and code, in which a space changes nothing.

    >>> harmless("$a<b$, <b>bold</b>, <script>, [x](javascript:y)")
    '$a< b$, <b>bold</b>, < script>, [x] (javascript:y)'
    """
    return _MATHJAX.sub(r"\\ ", _LINK.sub("] ", _TAG.sub("< ", markdown)))
