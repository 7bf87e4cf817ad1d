"""Exchange and merge a tree's leaves, and watch the ABL."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import ipywidgets as w

from huffkit.checks.guard import attempt
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.rearranging import WeightedTree, weighted_tree
from huffkit.coding.trees import Tree, tree_from_code
from huffkit.coding.weights import Symbol, Weights
from huffkit.draw.picture import Picture, note, side_by_side, stack
from huffkit.draw.rearranging import draw_weighted
from huffkit.draw.style import BLUE, GREEN, MUTED, RED, number, visible
from huffkit.widgets.explorer import Explorer, row, safely

MAX_SYMBOLS = 16


class _Move(NamedTuple):
    before: WeightedTree
    after: WeightedTree
    leaves: tuple[Symbol, ...]  # those that the move involves, before it or after
    words: str
    is_exchange: bool = False


def swap_and_merge(
    code: Code,
    weights: Weights,
    *,
    merging: bool = True,
    your_exchange: Callable[[Tree, Symbol, Symbol], Tree] | None = None,
) -> Explorer:
    """Choose two leaves, and exchange or merge them. The trees before and after are shown.

    Without `merging` there are only exchanges. `your_exchange` is run on each one, and compared.
    """
    start = weighted_tree(code, weights)
    if not 2 <= len(code) <= MAX_SYMBOLS:
        raise ValueError(f"this widget takes 2 to {MAX_SYMBOLS} symbols, not {len(code)}")
    best = weighted_tree(huffman_code(weights), weights).abl

    def view(move: _Move | None) -> Picture:
        tree = move.after if move else start
        pictures = [_draw_move(move) if move else draw_weighted(start, "At the start")]
        if move and move.is_exchange and your_exchange is not None:
            pictures.append(safely(_compare, your_exchange, move))
        return stack(*pictures, _ledger(tree, best)) if merging else stack(*pictures)

    def still() -> Picture:
        lightest = min(code, key=start.shares.__getitem__)
        *_, sibling, deepest = sorted(code, key=lambda x: (len(code[x]), code[x]))
        if merging and code[sibling][:-1] == code[deepest][:-1]:
            return view(_merge(start, sibling, deepest))
        return _draw_move(_exchange(start, lightest, sibling if lightest == deepest else deepest))

    return Explorer(lambda: _build(start, view, merging), still)


def _build(start: WeightedTree, view: Callable[[_Move | None], Picture], merging: bool) -> w.Widget:
    history: list[_Move] = []
    narrow = {"layout": {"width": "110px"}, "style": {"description_width": "15px"}}
    x, y = (w.Dropdown(description=name, **narrow) for name in "xy")
    shown = w.HTML(layout={"min_width": "0", "max_width": "100%"})

    def now() -> WeightedTree:
        return history[-1].after if history else start

    def show(*remarks: Picture) -> None:
        leaves = [leaf for leaf in now().shares if leaf in now().code]
        for chooser, fallback in (x, leaves[-1]), (y, leaves[0]):
            chosen = chooser.value if chooser.value in leaves else fallback
            chooser.options = [(visible(leaf), leaf) for leaf in leaves]
            chooser.index = leaves.index(chosen)
        shown.value = stack(*remarks, safely(view, history[-1] if history else None)).html()

    def act(action: Callable[[], object], _: w.Button) -> None:
        try:
            action()
        except ValueError as error:
            show(note(f"{error}.", RED))
        else:
            show()

    actions: dict[str, Callable[[], object]] = {
        "Exchange": lambda: history.append(_exchange(now(), x.value, y.value)),
        "Merge": lambda: history.append(_merge(now(), x.value, y.value)),
        "Expand x": lambda: history.append(_expand(now(), x.value)),
        "Undo": lambda: history and history.pop(),
        "Restart": history.clear,
    }
    buttons = []
    for name, action in actions.items():
        if merging or name not in ("Merge", "Expand x"):
            buttons.append(w.Button(description=name, layout={"width": "95px"}))
            buttons[-1].on_click(partial(act, action))
    show()
    return w.VBox([row(x, y, *buttons), shown])


def _shown(value: Fraction) -> str:
    return number(float(value))


def _exchange(tree: WeightedTree, x: Symbol, y: Symbol) -> _Move:
    if x == y:
        raise ValueError("Choose two different leaves")
    after = tree.exchange(x, y)
    moves = "; ".join(
        f"{visible(z)} (share {_shown(tree.shares[z])}) "
        f"goes from depth {len(tree.code[z])} to {len(after.code[z])}"
        for z in (x, y)
    )
    return _Move(tree, after, (x, y), f"{moves}.", is_exchange=True)


def _merge(tree: WeightedTree, x: Symbol, y: Symbol) -> _Move:
    if x == y:
        raise ValueError("Choose two different leaves")
    after = tree.merge(x, y)
    *_, omega = after.inside
    words = f"{visible(x)} and {visible(y)} become {omega}, of share {_shown(after.shares[omega])}."
    return _Move(tree, after, (x, y, omega), words)


def _expand(tree: WeightedTree, omega: Symbol) -> _Move:
    after, (x, y) = tree.expand(omega), tree.inside[omega]
    return _Move(tree, after, (x, y, omega), f"{omega} opens into {visible(x)} and {visible(y)}.")


def _draw_move(move: _Move) -> Picture:
    change = move.after.abl - move.before.abl
    effect = f"{'rises' if change > 0 else 'falls'} by {_shown(abs(change))}"
    trees = [
        draw_weighted(tree, name, [x for x in move.leaves if x in tree.code])
        for name, tree in (("Before", move.before), ("After", move.after))
    ]
    words = f"{move.words} The ABL {effect if change else 'stays the same'}."
    return stack(side_by_side(*trees), note(words, BLUE))


def _ledger(tree: WeightedTree, best: Fraction) -> Picture:
    whole = tree.abl + tree.set_aside
    total = f"The ABL is {_shown(whole)}."
    if tree.inside:
        parts = f"{_shown(tree.abl)} + {_shown(tree.set_aside)} = {_shown(whole)}"
        total = f"With every meta-letter expanded again, the ABL would be {parts}."
    if whole == best:
        return note(f"{total} That equals Huffman's.", GREEN)
    return note(f"{total} Huffman's is {_shown(best)}.", MUTED)


def _unordered(tree: Tree, levels: int) -> object:
    """A value that is equal for two trees if only the order of children differs."""
    if isinstance(tree, list | tuple) and len(tree) == 2 and levels:
        return frozenset(_unordered(child, levels - 1) for child in tree)
    return brief(tree)


def _compare(your_exchange: object, move: _Move) -> Picture:
    yours = attempt(your_exchange, tree_from_code(move.before.code), *move.leaves)
    levels = min(max(map(len, move.after.code.values())), MAX_SYMBOLS)
    agrees = _unordered(yours, levels) == _unordered(tree_from_code(move.after.code), levels)
    verdict = "agrees" if agrees else "does not agree"
    return note(f"Your function gives {brief(yours)}, which {verdict}.", GREEN if agrees else RED)
