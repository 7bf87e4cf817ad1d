"""Building a tree from the bottom up: by Huffman's rule, step by step, or by your own."""

import ipywidgets as w

from huffkit.coding.huffman import huffman_merges
from huffkit.coding.weights import Weight, Weights
from huffkit.draw.forest import Weighed, draw_forest, huffman_forests, leaves
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.style import GREEN, MUTED, ORANGE, number
from huffkit.exercises.lesson03.costs import slack
from huffkit.widgets.explorer import Explorer, row, stepper

MAX_GAME_SYMBOLS = 12
MAX_STILL_STEPS = 7


def huffman_stepper(weights: Weights) -> Explorer:
    """Huffman's queue of trees, lightest first, one merge at a time."""
    queues, merges = huffman_forests(weights), huffman_merges(weights)
    last = len(merges)

    def forest(step: int) -> Picture:
        title = f"After merge {step}" if step else "At the start"
        marks = dict.fromkeys((0, 1), ORANGE) if step < last else {}
        return draw_forest(queues[step], weights, marks, title)

    def words(step: int) -> Picture:
        if not merges:
            return note("A lone symbol needs no merge. It gets one bit.", GREEN)
        if step == last:
            total = sum(merge.weight for merge in merges)
            made = " + ".join(number(merge.weight) for merge in merges)
            return note(f"One tree is left. Its cost is {made} = {number(total)}.", GREEN)
        queue = ", ".join(number(tree.weight) for tree in queues[step])
        _, _, a, b, both = merges[step]
        return note(
            f"The queue is {queue}. Next, the two lightest merge: "
            f"{number(a)} + {number(b)} = {number(both)}.",
            ORANGE,
        )

    def still() -> Picture:
        steps = range(last + 1) if last <= MAX_STILL_STEPS else (0, last // 2, last)
        return stack(side_by_side(*map(forest, steps)), words(last))

    live = stepper(lambda step: stack(words(step), forest(step)), last)
    return Explorer(lambda: live.widget, still)


class _Game:
    """The forests so far, of which the last is in play, and the tree picked first."""

    def __init__(self, weights: Weights) -> None:
        self.weights = dict(weights)
        self.history = [leaves(weights, MAX_GAME_SYMBOLS)]
        self.paid: list[Weight] = []
        self.picked: int | None = None
        self.best = sum(merge.weight for merge in huffman_merges(weights))

    def pick(self, place: int) -> None:
        """Pick a tree, put it back, or join it to the one picked before."""
        if self.picked is None or self.picked == place:
            self.picked = place if self.picked is None else None
            return
        forest, (i, j) = list(self.history[-1]), sorted((self.picked, place))
        right, left = forest.pop(j), forest[i]
        forest[i] = Weighed([left.tree, right.tree], left.weight + right.weight)
        self.history.append(forest)
        self.paid.append(forest[i].weight)
        self.picked = None

    def keep(self, joins: int) -> None:
        """Take back all but the first `joins` joins."""
        del self.history[max(joins, 0) + 1 :], self.paid[max(joins, 0) :]
        self.picked = None

    def forest(self, title: str = "") -> Picture:
        """The trees in play."""
        marks = {} if self.picked is None else {self.picked: ORANGE}
        return draw_forest(self.history[-1], self.weights, marks, title)

    def score(self) -> Picture:
        """The bits paid so far and, at the end, how they compare with the best."""
        total = sum(self.paid)
        sums = number(total)
        if len(self.paid) > 1:
            sums = f"{' + '.join(map(number, self.paid))} = {sums}"
        if len(self.history[-1]) > 1:
            ask = "Pick two trees to join." if self.picked is None else "Now pick its partner."
            return note(f"{ask} Bits so far: {sums}. The target is {number(self.best)}.", MUTED)
        if total <= self.best + slack(self.weights.values()):
            return note(f"This tree costs {sums} bits. No tree does better.", GREEN)
        return note(f"This tree costs {sums} bits. It can be done in {number(self.best)}.", ORANGE)


def tree_game(weights: Weights) -> Explorer:
    """Join any two trees until one is left, and try to match the optimal cost."""
    if len(leaves(weights, MAX_GAME_SYMBOLS)) < 2:
        raise ValueError("the game needs at least two symbols to join")

    def build() -> w.Widget:
        game, box = _Game(weights), w.HTML(layout={"min_width": "0", "max_width": "100%"})
        trees = [w.Button(layout={"width": "auto", "min_width": "64px"}) for _ in weights]
        undo, again = (w.Button(description=d) for d in ("Undo", "Start again"))

        def redraw(_: object = None) -> None:
            forest = game.history[-1]
            for i, button in enumerate(trees):
                button.layout.display = None if i < len(forest) else "none"
                button.disabled = i >= len(forest) or len(forest) == 1
                button.button_style = "warning" if i == game.picked else ""
                if i < len(forest):
                    button.description = f"{forest[i].name} ({number(forest[i].weight)})"
            undo.disabled = again.disabled = not game.paid
            box.value = stack(game.score(), game.forest()).html()

        for button in trees:
            button.on_click(lambda clicked: game.pick(trees.index(clicked)))
        undo.on_click(lambda _: game.keep(len(game.paid) - 1))
        again.on_click(lambda _: game.keep(0))
        for button in (*trees, undo, again):
            button.on_click(redraw)
        redraw()
        return w.VBox([row(undo, again), row(*trees), box])

    def still() -> Picture:
        game = _Game(weights)
        start = game.forest("The pieces")
        while len(game.history[-1]) > 1:  # neighbours pair off, whatever they weigh
            for place in range(len(game.history[-1]) // 2):
                game.pick(place)
                game.pick(place + 1)
        return stack(side_by_side(start, game.forest("One attempt")), game.score())

    return Explorer(build, still)
