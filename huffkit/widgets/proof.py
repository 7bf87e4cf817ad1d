"""The widget for assembling a proof."""

import ipywidgets as w

from huffkit.checks.failure import Wrong
from huffkit.draw.picture import Picture, note
from huffkit.draw.style import RED
from huffkit.proofs.declared import declaration
from huffkit.proofs.draw import draw_pool
from huffkit.proofs.pool import read_pool
from huffkit.widgets.explorer import Explorer


def proof_builder(exercise: str, answer: object = None) -> Explorer:
    """The exercise's pool of steps, the proof so far, and the line to paste as the answer.

    The proof starts as `answer` or, without one, as what the exercise's answer cell holds.
    """

    def still() -> Picture:
        try:
            return draw_pool(read_pool(declaration(exercise)))
        except Wrong as wrong:
            return note(wrong.describe(exercise), RED)

    def build() -> w.Widget:
        # Imported here, so that a grader, which shows nothing, never loads anywidget.
        from huffkit.widgets.proof_board import ProofBoard

        # The board's style sheet hides this, so it is seen only where the board can't be shown.
        fallback = w.HTML(explorer.still().html())
        fallback.add_class("hk-proof-still")
        try:
            return w.VBox([fallback, ProofBoard(exercise, answer)])
        except (Wrong, ValueError) as error:
            message = error.describe(exercise) if isinstance(error, Wrong) else str(error)
            return w.HTML(note(message, RED).html())

    explorer = Explorer(build, still)
    return explorer
