"""A TeX formula as MathML, which browsers typeset by themselves."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

_TAGS = {
    *("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mfrac", "msqrt", "mroot", "mstyle"),
    *("msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"),
    "menclose",
}
# Nothing that can link, restyle the page or hide a part of the formula.
_ATTRIBUTES = {
    *("display", "displaystyle", "mathvariant", "stretchy", "fence", "form", "accent", "notation"),
    *("linethickness", "movablelimits", "columnalign", "width", "minsize", "maxsize"),
}
_VALUE = re.compile(r"[a-z -]+|\d(\.\d+)?(em|ex|px|pt)?")
_DEFINES = re.compile(r"\\(def|let|(re)?new(command|environment))\b")  # these can expand for ever
_ALIGNED = re.compile(r"\\(begin|end)\{(?:align|aligned|eqnarray|split|gather|gathered)\*?\}")
_NOT_SHOWN = re.compile(
    r"\\begin\{array\}\{[^}]*\}|\\(begin|end|hspace|color|textcolor)\{[^}]*\}|\\\\|\\[A-Za-z]+"
)
_NEGATED = re.compile(r"\\not\s*([=<>])")  # the library's own stroke is in few fonts
_NEGATIONS = {"=": r"\neq ", "<": r"\nless ", ">": r"\ngtr "}
_EQUATION = re.compile(r"\\(?:begin|end)\{equation\*?\}")


@lru_cache(maxsize=5000)
def formula(tex: str, block: bool = False) -> str:
    """The formula's MathML, or nothing if it cannot be read."""
    from latex2mathml.converter import convert_to_element

    braces = re.sub(r"\\.", "", tex)
    if _DEFINES.search(tex) or braces.count("{") != braces.count("}"):
        return ""
    tex = _ALIGNED.sub(r"\\\1{align*}", _EQUATION.sub("", tex))
    tex = _NEGATED.sub(lambda found: _NEGATIONS[found[1]], tex)
    try:
        math = convert_to_element(tex, display="block" if block else "inline")
        return _written_out(math) if _is_whole(tex, math) else ""
    except Exception:  # the library has a dozen errors for bad TeX, with no base class of its own
        return ""


def _is_whole(tex: str, math: Element) -> bool:
    """Whether every letter and digit is shown. The library skips some TeX without a word."""
    shown = Counter(unicodedata.normalize("NFKC", unescape("".join(math.itertext()))))
    return Counter(re.findall("[A-Za-z0-9]", _NOT_SHOWN.sub("", tex))) <= shown


def _written_out(element: Element) -> str:
    """The library's own text is not safe to show: it leaves a < in \\text{...} as it is."""
    tag = element.tag if element.tag in _TAGS else "mrow"
    attributes = "".join(
        f' {name}="{value}"'
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES and _VALUE.fullmatch(value)
    )
    inside = escape(unescape(element.text or "")) + "".join(map(_written_out, element))
    return f"<{tag}{attributes}>{inside}</{tag}>"
