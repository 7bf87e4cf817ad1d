"""The kernel's half of the proof widget. It judges; proof_board.js draws and moves the steps."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from huffkit.checks.failure import Wrong
from huffkit.draw.picture import side_by_side
from huffkit.proofs.assemble import explain, read_order
from huffkit.proofs.declared import declaration
from huffkit.proofs.draw import typeset
from huffkit.proofs.pool import Key, is_blind, read_pool
from huffkit.proofs.puzzle import Puzzle, read_puzzle

_newest: dict[str, "ProofBoard"] = {}  # for each exercise, the board that was last shown


def _source(*names: str) -> str:
    return "\n".join(Path(__file__).with_name(name).read_text(encoding="utf-8") for name in names)


class ProofBoard(anywidget.AnyWidget):
    """The page sets `order` and `checking`, and the kernel answers in `review`."""

    _esm = _source("proof_drawing.js", "proof_dragging.js", "proof_board.js")
    _css = _source("proof_board.css")

    pool: Any = traitlets.Dict().tag(sync=True)
    order: Any = traitlets.List().tag(sync=True)
    answered: Any = traitlets.List().tag(sync=True)  # the labels in the answer cell
    checking: Any = traitlets.Bool().tag(sync=True)  # whether a verdict is wanted
    review: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, exercise: str, answer: object = None) -> None:
        self._exercise, self._key = exercise, declaration(exercise)
        answered = _in_answer_cell(exercise, self._key)
        if answer is None or answer is ...:
            start = answered or self._unsaved_order()
        else:
            start = read_order(read_pool(self._key), answer)
        order = list(dict.fromkeys(start))
        super().__init__(
            pool=_shown_pool(exercise, self._key),
            order=order,
            answered=answered,
            review=review(self._key, order, checking=False),
        )
        self.observe(self._review, ["order", "checking", "pool"])
        self._take_over()

    def _unsaved_order(self) -> list[str]:
        """The work on the board that this one replaces, when its cell is run again."""
        previous = _newest.get(self._exercise)
        return list(previous.order) if previous and previous._key == self._key else []

    def _take_over(self) -> None:
        """From now on this board follows the notebook, in place of any earlier one."""
        if not (shell := _shell()):
            return
        if previous := _newest.get(self._exercise):
            with suppress(ValueError):  # it is no longer registered
                shell.events.unregister("post_run_cell", previous._follow_notebook)
        _newest[self._exercise] = self
        shell.events.register("post_run_cell", self._follow_notebook)

    def _review(self, _: object) -> None:
        self.review = review(self._key, self.order, checking=self.checking)

    def _follow_notebook(self, _: object = None) -> None:
        """Keep up with the student's labels and answer cell, but never overwrite unsaved work."""
        try:
            key = declaration(self._exercise)
        except (Wrong, ValueError):  # the student's id is gone, and the check will say so
            return
        untouched = self.order in ([], list(dict.fromkeys(self.answered)))
        with self.hold_trait_notifications(), self.hold_sync():
            if key != self._key:
                new_label = {text: label for label, text in read_pool(key).steps.items()}
                old_text = read_pool(self._key).steps
                self.order = [new_label[old_text[label]] for label in self.order]
                self._key, self.pool = key, _shown_pool(self._exercise, key)
            answered = _in_answer_cell(self._exercise, key)
            if answered and answered != self.answered and untouched:
                self.order, self.checking = list(dict.fromkeys(answered)), False
            self.answered = answered


def _shell() -> Any:
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None


def _in_answer_cell(exercise: str, key: Key) -> list[str]:
    """The labels in the notebook's variable of this name; none if it holds something else."""
    shell = _shell()
    value = shell.user_ns.get(exercise) if shell else None
    if isinstance(value, str | list | tuple):
        with suppress(Wrong):
            return read_order(read_pool(key), value)
    return []


def _shown_pool(exercise: str, key: Key) -> dict[str, Any]:
    claim, steps = read_pool(key)
    return {
        "exercise": exercise,
        "claim": typeset(claim),
        "steps": {label: typeset(text) for label, text in steps.items()},
        "blind": is_blind(key),
    }


def review(key: Key, order: Sequence[str], *, checking: bool) -> dict[str, Any]:
    """How to indent this order and, if asked for, its verdict. A blind key gives neither."""
    if is_blind(key):
        return {"order": list(order), "scopes": [], "verdict": None}
    puzzle = read_puzzle(key)
    verdict = _verdict(puzzle, order) if checking and order else None
    return {"order": list(order), "scopes": _scopes(puzzle, order), "verdict": verdict}


def _scopes(puzzle: Puzzle, order: Sequence[str]) -> list[dict[str, Any]]:
    """The first and last position of each scope, in the order in which they open."""
    around = puzzle.scopes_around(order)
    spans = []
    for scope in dict.fromkeys(scope for scopes in around for scope in scopes):
        inside = [at for at, scopes in enumerate(around) if scope in scopes]
        closed = scope.is_over(order[: inside[-1] + 1], later=[])
        spans.append({"kind": scope.kind, "first": inside[0], "last": inside[-1], "closed": closed})
    return spans


def _verdict(puzzle: Puzzle, order: Sequence[str]) -> dict[str, Any]:
    """`at` is the position of the bad step. The other texts are HTML."""
    fault = puzzle.fault(order)
    if fault is None:
        return {"kind": "proof", "says": "That is a proof."}
    wrong = explain(puzzle, order, fault)
    says = f"Your proof {wrong.problem}."
    if fault.kind == "unfinished":
        return {"kind": "unfinished", "says": says}
    reasons = []
    if wrong.likely:
        reasons.append(f"Why: {typeset(wrong.likely)}.")
    if wrong.expected:
        reasons.append(f"It needs, {wrong.expected}.")
    pictures = ""
    with suppress(ValueError):  # too large to draw; the words are enough
        pictures = side_by_side(*wrong.pictures()).html()
    return {
        "kind": "fault",
        "says": says,
        "at": fault.at,
        "why": " ".join(reasons),
        "pictures": pictures,
    }
