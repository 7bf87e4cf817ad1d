"""The check of `cycle_claims`: two claims about cycles, each run on the student's graph."""

from collections.abc import Callable, Iterable

from huffkit.checks.paper import Verify, paper_exercises, parts
from huffkit.draw.graphs import Link, draw_graph, edge_name
from huffkit.draw.picture import Picture
from huffkit.exercises.lesson05.connection import pieces
from huffkit.exercises.lesson05.forms import FORMS, Example, read_example
from huffkit.proofs import counterexample


def _bypassed(edge: Link, others: Iterable[Link]) -> bool:
    return edge[1] in pieces([edge[0]], others)


def in_some_mst(edge: Link, edges: list[Link]) -> bool:
    """It is, unless lighter edges alone join its ends."""
    return not _bypassed(edge, (other for other in edges if other[2] < edge[2]))


def _claim(extreme: Callable[..., float], word: str, in_a_tree: bool) -> Verify:
    """The claim that each lightest (or heaviest) edge of the cycle is in some MST (or in none)."""

    def chosen(example: Example) -> list[Link]:
        weight = extreme(edge[2] for edge in example.cycle)
        return [edge for edge in example.cycle if edge[2] == weight]

    def holds(example: Example) -> bool:
        return all(in_some_mst(edge, example.edges) == in_a_tree for edge in chosen(example))

    def show(example: Example) -> str:
        where = "some MST contains" if in_a_tree else "no MST contains"
        return f"{edge_name(chosen(example)[0])} is a {word} edge of the cycle, and {where} it"

    def draw(example: Example) -> list[Picture]:
        edge = chosen(example)[0]
        order = sorted(example.edges, key=lambda other: (other[2], other != edge))
        tree = [e for i, e in enumerate(order) if not _bypassed(e, order[:i])]
        looks = {"kept": tree, "marked" if in_a_tree else "suspect": [edge]}
        return [draw_graph(example.edges, looks=looks, title="an MST, in thick lines")]

    return counterexample(holds, read=read_example, show=show, draw=draw)


_CLAIMS = {"lightest": _claim(min, "lightest", True), "heaviest": _claim(max, "heaviest", False)}

EXERCISES = paper_exercises(FORMS, {"cycle_claims": parts(_CLAIMS)})
