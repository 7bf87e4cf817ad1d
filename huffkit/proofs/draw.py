"""Proofs as numbered or lettered lines of text."""

import re
from collections.abc import Iterable
from html import escape

from huffkit.draw.picture import CARD, Picture, stack
from huffkit.draw.style import BLUE, FAINT
from huffkit.proofs.declared import declaration
from huffkit.proofs.pool import Pool

# A letter on its own is a variable, except in the words "a" and "I", and in "e.g." or "R's".
_VARIABLE = re.compile(
    r"""(?<![\w'’.])(?![aAI](?!_)|e\.g\.|i\.e\.)
    (?P<letter>[^\W\d_])
    (?: _\{(?P<long>[^{}]+)\} | _(?P<short>[^\W_]) )?
    (?![^\W²³])""",
    re.VERBOSE,
)


def typeset(text: str) -> str:
    """Plain text as HTML, with variables in italics, and `f_x` or `r_{i+1}` as subscripts.

    >>> print(typeset("a rival's r_{i+1}<f_ω"))
    a rival's <i>r</i><sub><i>i</i>+1</sub>&lt;<i>f</i><sub><i>ω</i></sub>
    """

    def variable(found: re.Match[str]) -> str:
        subscript = found["long"] or found["short"]
        if not subscript:
            return f"<i>{found['letter']}</i>"
        return f"<i>{found['letter']}</i><sub>{_VARIABLE.sub(variable, subscript)}</sub>"

    unbroken = re.sub(" ([=<>≤≥+−]) ", "\xa0\\1\xa0", text)  # a formula stays on one line
    html = _VARIABLE.sub(variable, escape(unbroken, quote=False))
    # Primes are enlarged, so that T′ can be told from T at a glance.
    return re.sub("[′″]", r'<b style="font-size:1.25em;line-height:0;margin:0 1px">\g<0></b>', html)


def draw_steps(steps: Iterable[tuple[object, str]]) -> Picture:
    """Each step's label beside its text.

    >>> draw_steps([("A", "Suppose not."), ("B", "Then 1 < 0.")])
    [A: Suppose not. B: Then 1 < 0.]
    """
    lines = [(str(label), says) for label, says in steps]
    look = f"display:flex;gap:10px;padding:5px 10px;border-bottom:1px solid {FAINT}"

    def html() -> str:
        rows = "".join(
            f'<div style="{look}"><b style="color:{BLUE};flex:0 0 1.3em">{escape(label)}</b>'
            f"<span>{typeset(says)}</span></div>"
            for label, says in lines
        )
        style = f"{CARD};line-height:1.45;margin:2px 0"
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{rows}</div>'

    return Picture(" ".join(f"{label}: {says}" for label, says in lines), html)


def draw_claim(claim: str) -> Picture:
    """What is to be proved."""
    style = f"{CARD};border-left:4px solid {BLUE};padding:6px 10px;margin:2px 0;line-height:1.45"
    start = f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">'
    return Picture(f"Claim. {claim}", lambda: f"{start}<b>Claim.</b> {typeset(claim)}</div>")


def draw_pool(pool: Pool) -> Picture:
    """The claim, and the steps to choose from."""
    return stack(draw_claim(pool.claim), draw_steps(pool.steps.items()))


def draw_flawed_proof(exercise: str, part: str | None = None) -> Picture:
    """The claim and numbered steps of a find-the-flaw exercise."""
    key = declaration(exercise, part)
    steps = enumerate((step["says"] for step in key["steps"]), 1)
    return stack(draw_claim(key["claim"]), draw_steps(steps))
