"""Huffman's algorithm at work: the forest, a heap, and the two queues."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from huffkit.coding.huffman import huffman_merges
from huffkit.coding.trees import Tree, code_from_tree
from huffkit.coding.weights import Weight, Weights, checked_weights
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import SANS, Sheet, text_width
from huffkit.draw.style import BLUE, GREEN, MUTED, ORANGE, PAPER, number, tint, visible
from huffkit.draw.trees import put_tree

MAX_SYMBOLS = 30


class Weighed(NamedTuple):
    """A tree of a forest, with the weight of its root."""

    tree: Tree
    weight: Weight

    @property
    def name(self) -> str:
        """Its leaves, from left to right."""
        return " ".join(map(visible, code_from_tree(self.tree)))


def leaves(weights: Weights, most: int = MAX_SYMBOLS) -> list[Weighed]:
    """A forest with a one-leaf tree for each symbol."""
    checked = checked_weights(weights)
    if len(checked) > most:
        raise ValueError(f"{len(checked):,} symbols are too many: the limit here is {most}")
    if None in checked:
        raise ValueError("the symbol None cannot be a leaf: in a tree it marks a missing child")
    return [Weighed(*item) for item in checked.items()]


def huffman_forests(weights: Weights) -> list[list[Weighed]]:
    """The queue before any merge and after each. Its first two trees are the next to be merged.

    >>> [[tree.weight for tree in queue] for queue in huffman_forests(dict(a=4, b=2, c=3))]
    [[2, 3, 4], [4, 5], [9]]
    """
    start, merges = leaves(weights), huffman_merges(weights)
    if not merges:
        return [start]
    # Trees stand in the order in which they will be taken, so ties fall as they do in the merges.
    line = [
        tree
        for m in merges
        for tree in (Weighed(m.left, m.left_weight), Weighed(m.right, m.right_weight))
    ]
    line.append(Weighed([merges[-1].left, merges[-1].right], merges[-1].weight))
    merged = [place for place, (tree, _) in enumerate(line) if isinstance(tree, list)]
    return [
        [line[place] for place in range(2 * step, len(line)) if place not in merged[step:]]
        for step in range(len(start))
    ]


def draw_forest(
    forest: Sequence[Weighed],
    weights: Weights,
    marks: Mapping[int, str] | None = None,
    title: str = "",
) -> Picture:
    """Trees in a row. `marks` colours roots by place. A finished tree shows its codewords."""
    sheet, x = Sheet(), 0.0
    for i, (tree, _) in enumerate(forest):
        mark = {"": marks[i]} if marks and i in marks else {}
        code, done = code_from_tree(tree), len(forest) == 1
        x = 22 + put_tree(sheet, code, weights, at=(x, 0), marks=mark, codewords=done)
    if title:
        sheet.title(title)
    trees = "; ".join(f"{tree.name} weighing {number(tree.weight)}" for tree in forest)
    return sheet.picture(f"{title + '. ' if title else ''}Trees: {trees}.")


def draw_heap(heap: Sequence[Weight]) -> Picture:
    """A list as heapq sees it: the children of place i are at 2i + 1 and 2i + 2."""
    if not 1 <= len(heap) <= 31:
        raise ValueError(f"a heap is drawn for 1 to 31 entries, not {len(heap):,}")
    size = max(30, 12 + max(text_width(number(weight)) for weight in heap))
    sheet, wide = Sheet(), (size + 16) * 2 ** (len(heap).bit_length() - 1)

    def where(i: int) -> tuple[float, float]:
        level = (i + 1).bit_length() - 1
        return wide * (i + 1.5 - 2**level) / 2**level, 46 * level

    for i in range(1, len(heap)):
        sheet.line(where((i - 1) // 2), where(i), width=1)
    for i, weight in enumerate(heap):
        fill, edge = (PAPER, MUTED) if i else (tint(ORANGE), ORANGE)
        for x, y, radius in ((*where(i), 12), (wide + 50 + size * i, 46, 0)):
            sheet.box(x, y, size, 24, fill=fill, edge=edge, radius=radius)
            sheet.text(x, y, number(weight))
    sheet.text(wide + 50 - size / 2, 20, "the list", anchor="start", colour=MUTED, font=SANS)
    entries = ", ".join(map(number, heap))
    return sheet.picture(f"The heap {entries}, as a tree with the lightest entry on top.")


def draw_two_queues(weights: Weights) -> Picture:
    """The waiting leaves and the waiting merged trees before each merge, the next two marked."""
    queues = huffman_forests(weights)
    size = 14 + max(text_width(number(tree.weight)) for queue in queues for tree in queue)
    starts = {False: 0.0, True: max(170, size * len(weights) + 30)}
    end = starts[True] + max(130, size * (len(weights) // 2) + 20)
    sheet, said = Sheet(), []
    for x, name in zip([*starts.values(), end], ("leaves", "merged trees", "next merge")):
        sheet.text(x, -28, name, anchor="start", bold=True, font=SANS)
    for step, queue in enumerate(queues):
        y, going = 32 * step, len(queue) > 1
        for merged, colour in ((False, BLUE), (True, GREEN)):
            places = [i for i, t in enumerate(queue) if isinstance(t.tree, list) == merged]
            for column, i in enumerate(places):
                x, taken = starts[merged] + size * (column + 0.5), going and i < 2
                edge = ORANGE if taken else colour
                shape = 12 if merged else 3
                sheet.box(x, y, size - 5, 24, fill=tint(edge), edge=edge, radius=shape, thick=taken)
                sheet.text(x, y, number(queue[i].weight), bold=taken)
        if going:
            a, b = queue[0].weight, queue[1].weight
            said.append(f"{number(a)} + {number(b)} = {number(a + b)}")
            sheet.text(end, y, said[-1], anchor="start")
    return sheet.picture(f"Two sorted queues, whose fronts give the merges {'; '.join(said)}.")
