"""Huffman beside Shannon-Fano, on the reader's own text or weights."""

import re
from collections.abc import Callable
from fractions import Fraction

import ipywidgets as w

from huffkit.checks.blind import is_blind
from huffkit.checks.failure import Unanswered, Wrong
from huffkit.checks.guard import attempt
from huffkit.checks.inputs import lettered
from huffkit.checks.values import as_prefix_code
from huffkit.coding.codes import Code, fixed_length_code
from huffkit.coding.fano import shannon_fano_code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import abl, entropy, total_bits
from huffkit.coding.weights import Weight, Weights, checked_weights, frequencies
from huffkit.draw.picture import Picture, note, side_by_side, stack, table
from huffkit.draw.style import GREEN, MUTED, ORANGE, RED
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson03.costs import amount, fano_range, slack
from huffkit.exercises.lesson03.cuts import require_fano
from huffkit.exercises.lesson03.forms import MOST_WEIGHTS
from huffkit.exercises.lesson03.merges import require_optimal
from huffkit.widgets.explorer import Explorer, explore

MAX_CHARACTERS = 1_000_000
MAX_SYMBOLS = 300
MAX_DRAWN = 60

Builder = Callable[[Weights], Code]


def text_duel(
    text: str, *, your_huffman: Builder | None = None, your_fano: Builder | None = None
) -> Explorer:
    """A box for any text, above what each code makes of it.

    A function of your own takes the place of huffkit's wherever it gives a prefix code.
    """
    if not isinstance(text, str):
        raise TypeError(f"the text must be a string, not a {type(text).__name__}")
    return explore(
        lambda text: _on_text(text, your_huffman, your_fano),
        lambda: {"text": w.Textarea(text, description="your text", layout={"width": "95%"})},
    )


def _on_text(text: str, your_huffman: Builder | None, your_fano: Builder | None) -> Picture:
    if not text:
        return note("Type or paste some text.")
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"The text is too long: the limit here is {MAX_CHARACTERS:,} characters.")
    weights = frequencies(text)
    if len(weights) > MAX_SYMBOLS:
        raise ValueError(f"{len(weights):,} different characters: the limit here is {MAX_SYMBOLS}.")
    codes, notes = {}, []
    for name, yours, ours, require in (
        ("Shannon-Fano", your_fano, shannon_fano_code, require_fano),
        ("Huffman", your_huffman, huffman_code, require_optimal),
    ):
        code, remarks = _your_code(f"Your {name} function", yours, require, weights)
        codes[f"your {name}" if code else name] = code or ours(weights)
        notes += remarks
    rows = [
        (name, f"{total_bits(code, weights):,}", f"{abl(code, weights):.3f}")
        for name, code in {"fixed length": fixed_length_code(weights), **codes}.items()
    ]
    rows.append(("entropy", f"{entropy(weights) * len(text):,.1f}", f"{entropy(weights):.3f}"))
    heading = f"{len(text):,} characters, {len(weights)} different"
    return stack(table([heading, "bits", "ABL"], rows), *notes, _trees(codes, weights))


def _your_code(
    name: str, function: Builder | None, require: Callable[[Code, Weights], None], weights: Weights
) -> tuple[Code | None, list[Picture]]:
    """The student's code, if there is one that can be drawn, and what there is to say about it."""
    if function is None:
        return None, []
    code = None
    try:
        built = as_prefix_code(attempt(function, weights), weights)
        if not all(0 < len(word) <= MAX_SYMBOLS for word in built.values()):
            raise Wrong(f"has a codeword that is empty, or longer than {MAX_SYMBOLS} bits")
        code = built
        require(code, weights)
    except Unanswered:
        return None, [note(f"{name} is not written yet, so huffkit's stands in.")]
    except Wrong as wrong:
        return code, [note(wrong.describe(name), RED, code=True)]
    return code, []


def _trees(codes: dict[str, Code], weights: Weights) -> Picture:
    if len(weights) > MAX_DRAWN:
        return note(f"The trees are drawn for up to {MAX_DRAWN} different characters.")
    titles = {name: f"{name}: {amount(total_bits(codes[name], weights))} bits" for name in codes}
    return side_by_side(*(draw_tree(codes[name], weights, title=titles[name]) for name in codes))


def weights_duel(start: str = "8, 4, 3, 2, 1") -> Explorer:
    """A box for a few weights, above Fano's tree and Huffman's, and the line to paste."""
    return explore(_on_weights, lambda: {"typed": w.Text(start, description="weights")})


def _read_weight(word: str) -> Weight:
    if not re.fullmatch(r"\d{1,12}|\d{0,12}\.\d{0,12}(?<=[\d.]{2})|\d{1,12}/[1-9]\d{0,11}", word):
        raise ValueError(f"{word[:30]!r} is not a weight. Type numbers such as 7, 0.25 or 1/3.")
    return int(word) if word.isdigit() else float(Fraction(word))


def _on_weights(typed: str) -> Picture:
    words = re.findall(r"[^\s,;\[\]]+", typed)
    if not 2 <= len(words) <= MOST_WEIGHTS:
        raise ValueError(f"Type from 2 to {MOST_WEIGHTS} weights, with commas between them.")
    weights = checked_weights(lettered(map(_read_weight, words)))
    codes = {"Fano": shannon_fano_code(weights), "Huffman": huffman_code(weights)}
    least, (lucky, unlucky) = total_bits(codes["Huffman"], weights), fano_range(weights.values())
    enough = least + slack(weights.values())
    if is_blind("fano_loses"):
        verdict = note("In this lesson, you have to judge the result and any ties yourself.", MUTED)
    elif lucky > enough:
        line = note(f"fano_loses = {list(weights.values())}", GREEN, code=True)
        verdict = stack(
            note("Fano loses, however ties are broken. The line to paste:", GREEN), line
        )
    elif unlucky > enough:
        costs = f"from {amount(lucky)} to {amount(unlucky)} bits"
        verdict = note(f"Cuts tie: Fano takes {costs}, so with luck it matches Huffman.", ORANGE)
    else:
        verdict = note(f"A draw: both codes take {amount(least)} bits.", MUTED)
    return stack(verdict, _trees(codes, weights))
