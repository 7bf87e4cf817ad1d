"""Proofs as numbered or lettered lines of text."""

import re
from collections.abc import Iterable
from html import escape

from huffkit.draw.picture import CARD, Picture, note, stack
from huffkit.draw.style import BLUE, FAINT
from huffkit.proofs.declared import declaration


def _legible(text: str) -> str:
    """Text as HTML, with primes large enough to tell T′ from T at a glance."""
    return re.sub(
        "[′″]", r'<b style="font-size:1.25em;line-height:0;margin:0 1px">\g<0></b>', escape(text)
    )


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
            f"<span>{_legible(says)}</span></div>"
            for label, says in lines
        )
        style = f"{CARD};line-height:1.45;margin:2px 0"
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{rows}</div>'

    return Picture(" ".join(f"{label}: {says}" for label, says in lines), html)


def draw_claim(claim: str) -> Picture:
    """What is to be proved."""
    return note(f"Claim. {claim}", BLUE)


def draw_flawed_proof(exercise: str, part: str | None = None) -> Picture:
    """The claim and numbered steps of a find-the-flaw exercise."""
    key = declaration(exercise, part)
    steps = enumerate((step["says"] for step in key["steps"]), 1)
    return stack(draw_claim(key["claim"]), draw_steps(steps))
