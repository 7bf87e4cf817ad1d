"""The widget for assembling a proof."""

from contextlib import suppress
from functools import partial

import ipywidgets as w

from huffkit.checks.failure import Wrong
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.style import GREEN, RED
from huffkit.proofs.assemble import puzzle_for, read_order, verify_proof
from huffkit.proofs.draw import draw_claim, draw_steps
from huffkit.proofs.puzzle import Puzzle
from huffkit.widgets.explorer import Explorer, row


def proof_builder(exercise: str) -> Explorer:
    """The exercise's pool of steps, the proof so far, and the line to paste as the answer."""

    def still() -> Picture:
        puzzle = puzzle_for(exercise)
        pool = draw_steps((label, step.says) for label, step in puzzle.steps.items())
        return stack(draw_claim(puzzle.claim), pool)

    return Explorer(lambda: _Builder(exercise, puzzle_for(exercise)).widget, still)


def _button(text: str, tooltip: str, width: int) -> w.Button:
    return w.Button(description=text, tooltip=tooltip, layout={"flex": f"0 0 {width}px"})


def _line(*children: w.Widget) -> w.Box:
    return w.HBox(children, layout={"align_items": "center"})


def _text(picture: Picture | None = None) -> w.HTML:
    layout = {"flex": "1 1 auto", "min_width": "0", "margin": "0 2px"}
    return w.HTML(picture.html() if picture else "", layout=layout)


class _Builder:
    """The text box holds the order. Every button edits it, and all else follows from it."""

    def __init__(self, exercise: str, puzzle: Puzzle) -> None:
        self.exercise, self.puzzle = exercise, puzzle
        self.order: list[str] = []
        self.typed = w.Text(
            description="Your order",
            placeholder="type labels, or press Add; Enter checks",
            layout={"width": "420px"},
        )
        self.toggles = {x: _button("Add", f"Add or remove step {x}", 80) for x in puzzle.steps}
        self.lines: dict[str, w.Box] = {}  # a step's line in the proof, made on first use
        self.proof, self.verdict, self.paste = w.VBox(), _text(), _text()
        check, clear = _button("Check", "Check the proof so far", 80), _button("Clear", "Clear", 80)
        pool = []
        for label, toggle in self.toggles.items():
            toggle.on_click(partial(self._toggle, label))
            pool.append(_line(toggle, self._said(label)))
        check.on_click(self._check)
        clear.on_click(lambda _: self._set([]))
        self.typed.observe(self._refresh, "value")
        self.typed.on_msg(self._check)  # the only message that a text box sends is for Enter
        self._refresh()
        claim, controls = _text(draw_claim(puzzle.claim)), row(self.typed, check, clear)
        self.widget = w.VBox([claim, *pool, controls, self.proof, self.verdict, self.paste])

    def _said(self, label: str) -> w.HTML:
        return _text(draw_steps([(label, self.puzzle.steps[label].says)]))

    def _line_of(self, label: str) -> w.Box:
        if label not in self.lines:
            up, down = _button("↑", f"Move {label} up", 38), _button("↓", f"Move {label} down", 38)
            up.on_click(partial(self._move, label, -1))
            down.on_click(partial(self._move, label, 1))
            self.lines[label] = _line(up, down, self._said(label))
        return self.lines[label]

    def _set(self, order: list[str]) -> None:
        self.typed.value = " ".join(order)

    def _toggle(self, label: str, _: w.Button) -> None:
        others = [x for x in self.order if x != label]
        self._set(others if label in self.order else [*others, label])

    def _move(self, label: str, by: int, button: w.Button) -> None:
        others = [x for x in self.order if x != label]
        at = max(0, self.order.index(label) + by)
        self._set([*others[:at], label, *others[at:]])
        button.focus()  # moving a line on the page drops the keyboard's focus

    def _refresh(self, _: object = None) -> None:
        self.verdict.value = ""
        try:
            self.order = read_order(self.puzzle, self.typed.value)
        except Wrong as wrong:
            self.verdict.value = note(wrong.describe("Your order"), RED, code=True).html()
        for label, toggle in self.toggles.items():
            used = label in self.order
            toggle.description, toggle.button_style = ("Remove", "info") if used else ("Add", "")
        self.proof.children = [self._line_of(label) for label in dict.fromkeys(self.order)]
        answer = note(f'{self.exercise} = "{" ".join(self.order)}"', code=True)
        self.paste.value = stack(note("Paste this line into the answer cell:"), answer).html()

    def _check(self, *_: object) -> None:
        try:
            verify_proof(self.puzzle, self.typed.value)
            verdict = note("That is a proof. It counts once it is in the answer cell.", GREEN)
        except Wrong as wrong:
            verdict = note(wrong.describe("Your proof"), RED, code=True)
            with suppress(ValueError):  # too large to draw; the words are enough
                verdict = stack(verdict, side_by_side(*wrong.pictures()))
        self.verdict.value = verdict.html()
