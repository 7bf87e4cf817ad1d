"""Markdown with TeX as HTML that needs no script and fetches nothing. None of its markup is kept.

As in Jupyter, the formulas are taken out first, so that Markdown does not read their _ and *.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markupsafe import Markup

from autograder.intake.prose import PICTURE_KINDS
from autograder.report.formulas import formula

MAX_TYPESET = 50_000  # characters; a longer text is shown as it was typed

_INLINE_PICTURE = re.compile(r"data:image/[a-z+]+;base64,[A-Za-z0-9+/=]+")
_IMG_TAG = re.compile(r"""< ?img\b[^<>]{0,500}?\bsrc=["']([^"'<>]{1,500})["'][^<>]{0,500}>""")
_CODE_OR_FORMULA = re.compile(
    r"(?P<text>```.*?```|`[^`\n]+`|\\\$)"
    r"|\$\$(?P<block>.{1,5000}?)\$\$"
    r"|(?P<environment>\\begin\{(?P<name>[a-zA-Z*]+)\}.{0,5000}?\\end\{(?P=name)\})"
    r"|\\\\?\[(?P<bracketed>[^\n]{0,500}?[\\^_=<>].{0,500}?)\\\\?\]"
    r"|\\\\?\((?P<round>.{1,1000}?)\\\\?\)"
    r"|\$(?P<inline>(?:\\.|[^$\\\n]|\n(?!\s*\n)){1,1000})\$",
    re.DOTALL,
)
_HOLE = re.compile("\ue000(\\d+)\ue001")  # where a formula was taken out
_PLAIN_PAIR = re.compile(r"&lt;(b|i|u|em|strong|sub|sup)&gt;([^<]{0,500}?)&lt;/\1&gt;")
_BREAK = re.compile(r"&lt;br ?/?&gt;")


def typeset(markdown: str, pictures: Mapping[str, str] | None = None) -> Markup:
    """The text as HTML. `pictures` has a data: address for each link that may be shown.

    >>> print(typeset("*a* <script> ![](https://example.invalid/a.png)"), end="")
    <p><em>a</em> &lt;script&gt; [a picture that is not here: https://example.invalid/a.png]</p>
    """
    shown = dict(pictures or {})
    formulas: list[tuple[str, str]] = []

    def take_picture(found: re.Match[str]) -> str:
        shown[name := f"inline-picture-{len(shown)}"] = found[0]
        return name

    def take_formula(found: re.Match[str]) -> str:
        if found["text"]:
            return found[0]
        formulas.append((found[0], _formula(found)))
        return f"\ue000{len(formulas) - 1}\ue001"

    text = _INLINE_PICTURE.sub(take_picture, re.sub("[\ue000\ue001]", "?", markdown))
    if len(text) > MAX_TYPESET:
        return Markup(f"<pre>{escape(text)}</pre>")
    text = _CODE_OR_FORMULA.sub(take_formula, _IMG_TAG.sub(r"![](<\1>)", text))
    text = re.sub(r"&#(?=[xX]0*[eE]00[01]|0*5734[45])", "&amp;#", text)  # no forged holes
    return Markup(_parser().render(text, {"formulas": formulas, "pictures": shown}))


def with_formulas(text: str) -> Markup:
    """Plain text, such as a marker's comment, with nothing but its formulas typeset."""
    parts, end = [], 0
    for found in _CODE_OR_FORMULA.finditer(text[:MAX_TYPESET]):
        if not found["text"]:
            parts += [escape(text[end : found.start()]), _formula(found)]
            end = found.end()
    return Markup("".join(parts) + escape(text[end:]))


def attached_pictures(cell: Mapping[str, Any]) -> dict[str, str]:
    """The pictures of a notebook's text cell, by the links that show them."""
    pictures = {}
    for name, forms in cell.get("attachments", {}).items():
        for kind in (kind for kind in PICTURE_KINDS.values() if kind in forms):
            address = f"data:{kind};base64,{''.join(''.join(forms[kind]).split())}"
            if _INLINE_PICTURE.fullmatch(address):
                pictures[f"attachment:{name}"] = address
    return pictures


def _formula(found: re.Match[str]) -> str:
    """MathML or, where the TeX cannot be read, the TeX."""
    block = found["block"] or found["environment"] or found["bracketed"]
    tex = block or found["round"] or found["inline"]
    return formula(tex, block=bool(block)) or f"<code>{escape(found[0])}</code>"


def _as_typed(text: str, env: dict[str, Any]) -> str:
    return escape(_HOLE.sub(lambda hole: env["formulas"][int(hole[1])][0], text))


def _text(renderer: Any, tokens: Sequence[Any], at: int, options: Any, env: Any) -> str:
    html = _BREAK.sub("<br>", _PLAIN_PAIR.sub(r"<\1>\2</\1>", escape(tokens[at].content)))
    return _HOLE.sub(lambda hole: env["formulas"][int(hole[1])][1], html)


def _code(renderer: Any, tokens: Sequence[Any], at: int, options: Any, env: Any) -> str:
    tag = "code" if tokens[at].type == "code_inline" else "pre"
    return f"<{tag}>{_as_typed(tokens[at].content, env)}</{tag}>"


def _picture(renderer: Any, tokens: Sequence[Any], at: int, options: Any, env: Any) -> str:
    link = tokens[at].attrs["src"]
    if address := env["pictures"].get(link) or env["pictures"].get(unquote(link)):
        return f'<img src="{escape(address)}" alt="{_as_typed(tokens[at].content, env)}">'
    return f"[a picture that is not here: {escape(unquote(link))}]"


def _link_end(renderer: Any, tokens: Sequence[Any], at: int, options: Any, env: Any) -> str:
    """A link is shown as it was typed, since `[a](b)` in a proof is seldom meant as one."""
    start = next(token for token in reversed(tokens[:at]) if token.type == "link_open")
    return f"]({escape(unquote(start.attrs['href']))})"


def _bare_tag(renderer: Any, tokens: Sequence[Any], at: int, options: Any, env: Any) -> str:
    return f"<{tokens[at].tag}>"


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False})
    parser.enable(["table", "strikethrough"]).disable("autolink")
    rules = {
        "text": _text,
        "image": _picture,
        "link_open": lambda *_: "[",
        "link_close": _link_end,
        **dict.fromkeys(["code_inline", "code_block", "fence"], _code),
        **dict.fromkeys(["th_open", "td_open"], _bare_tag),
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, rule)
    return parser
