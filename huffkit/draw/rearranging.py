"""Pictures for the proof that Huffman is optimal."""

from collections import Counter
from collections.abc import Collection
from itertools import permutations
from typing import TYPE_CHECKING

from huffkit.coding.codes import Code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import abl
from huffkit.coding.rearranging import WeightedTree, full_shapes, towards_huffman, weighted_tree
from huffkit.coding.weights import Symbol, Weights, probabilities
from huffkit.draw.chart import chart
from huffkit.draw.picture import Picture
from huffkit.draw.style import BLUE, GREEN, MUTED, ORANGE, RED, number
from huffkit.draw.trees import draw_tree

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_LISTED = 6  # letters; seven have 665,280 full trees


def draw_weighted(tree: WeightedTree, name: str, marked: Collection[Symbol] = ()) -> Picture:
    """A tree with its shares, under its name and ABL. The `marked` leaves stand out."""
    return draw_tree(
        tree.code,
        {x: float(tree.shares[x]) for x in tree.code},
        title=f"{name}: ABL {number(float(tree.abl))}",
        marks={tree.code[x]: ORANGE for x in marked},
    )


def draw_costed(
    code: Code, weights: Weights, name: str, marked: Collection[Symbol] = ()
) -> Picture:
    """As `draw_weighted`, from a code and its weights.

    >>> draw_costed({"a": "0", "b": "1"}, {"a": 3, "b": 1}, "T")
    [T: ABL 1: A code tree with leaves a at 0, b at 1.]
    """
    return draw_weighted(weighted_tree(code, weights), name, marked)


def draw_all_trees(weights: Weights) -> Picture:
    """How many full trees for these weights have each ABL, with Huffman's marked."""
    if not 2 <= len(weights) <= MAX_LISTED:
        raise ValueError(f"every tree can be listed for 2 to {MAX_LISTED} letters only")
    shares, best = probabilities(weights).values(), abl(huffman_code(weights), weights)

    def paint(figure: "Figure") -> None:
        costs = Counter(
            round(sum(f * len(word) for f, word in zip(dealt, words)), 2)
            for words in full_shapes(len(weights))
            for dealt in permutations(shares)
        )
        axes = figure.subplots()
        colours = [GREEN if cost == round(best, 2) else BLUE for cost in costs]
        axes.bar(list(costs), list(costs.values()), width=0.008, color=colours)
        tip, top = (best, costs[round(best, 2)]), 1.2 * max(costs.values())
        arrow = {"arrowstyle": "->", "color": MUTED}
        axes.annotate(f"Huffman\n{best:.3g}", tip, (best, top), ha="center", arrowprops=arrow)
        axes.set(xlabel="ABL", ylabel="trees", ylim=(0, 1.25 * top))
        axes.margins(x=0.07)
        axes.set_title(f"All {costs.total():,} full trees for {len(weights)} letters")

    return chart(f"Bars of all full trees by ABL. None is left of Huffman's, {best:.3g}.", paint)


def draw_descent(codes: dict[str, Code], weights: Weights) -> Picture:
    """Each named full tree's ABL, with its meta-letters expanded, after each round of the proof."""
    best = abl(huffman_code(weights), weights)

    def paint(figure: "Figure") -> None:
        axes = figure.subplots()
        for (name, code), style in zip(codes.items(), ["-", "-.", ":"] * len(codes)):
            costs = [float(tree.abl + tree.set_aside) for tree in towards_huffman(code, weights)]
            axes.plot(costs, style, label=f"{name}, from {costs[0]:.3f}")
        axes.axhline(best, color=RED, linestyle="--", linewidth=1, label=f"Huffman, {best:.3f}")
        axes.set(xlabel="rounds of bringing together and merging", ylabel="ABL, all expanded")
        axes.legend()

    alt = f"The ABL by round, from {' and '.join(codes)}. It never rises, and ends at {best:.3f}."
    return chart(alt, paint)
