"""Code trees. A node is named by its path from the root: "" is the root, "01" is left, right."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from huffkit.coding.codes import Code, require_prefix_code
from huffkit.coding.weights import Weight, Weights
from huffkit.draw.picture import Picture
from huffkit.draw.sheet import Sheet, text_width
from huffkit.draw.style import BLUE, FAINT, MUTED, ORANGE, PAPER, number, tint, visible

LEVEL = 48  # pixels from a node down to its children
GAP = 12  # the least space between neighbours
MAX_NODES = 2_000


@dataclass
class _Node:
    label: str = ""
    captions: list[str] = field(default_factory=list)  # the lines under a leaf
    is_leaf: bool = False
    weight: Weight = 0
    x: float = 0

    @property
    def width(self) -> float:
        return max(24, text_width(self.label) + 10) if self.label else 10

    @property
    def room(self) -> float:
        return max([self.width, 24, *(text_width(line, 11) for line in self.captions)])


def _nodes(code: Code, weights: Weights | None, codewords: bool) -> dict[str, _Node]:
    nodes: dict[str, _Node] = {}
    for symbol, word in code.items():
        if weights is not None and symbol not in weights:
            raise ValueError(f"the symbol {symbol!r} has a codeword but no weight")
        for depth in range(len(word) + 1):
            nodes.setdefault(word[:depth], _Node()).weight += weights[symbol] if weights else 0
        if len(nodes) > MAX_NODES:
            raise ValueError(f"the tree is too large to draw: the limit is {MAX_NODES:,} nodes")
        leaf = nodes[word]
        leaf.label, leaf.is_leaf = visible(symbol), True
        leaf.captions = [number(leaf.weight)] if weights else []
        if codewords and word:
            leaf.captions.append(word)
    for node in nodes.values():
        if weights and not node.is_leaf:
            node.label = number(node.weight)
    return nodes


def _place(nodes: dict[str, _Node]) -> None:
    """Set each x. Sibling subtrees slide together until their outlines are GAP apart."""
    outlines: dict[str, list[tuple[float, float]]] = {}  # a subtree's extent, level by level
    offset = {"": 0.0}  # from the parent
    for path in sorted(nodes, key=len, reverse=True):
        node = nodes[path]
        own = (-node.room / 2, node.room / 2)
        left, right = outlines.pop(path + "0", []), outlines.pop(path + "1", [])
        half = max([40.0, *(a[1] - b[0] + GAP for a, b in zip(left, right))]) / 2
        offset[path + "0"], offset[path + "1"] = -half, half
        outlines[path] = [own] * (2 if node.captions else 1)  # captions hang into the next level
        for depth in range(max(len(left), len(right))):
            edges = [x - half for x in left[depth]] if depth < len(left) else []
            edges += [x + half for x in right[depth]] if depth < len(right) else []
            outlines[path].append((min(edges), max(edges)))
    for path in sorted(nodes, key=len)[1:]:
        nodes[path].x = nodes[path[:-1]].x + offset[path]


def put_tree(
    sheet: Sheet,
    code: Code,
    weights: Weights | None = None,
    *,
    at: tuple[float, float] = (0, 0),
    marks: Mapping[str, str] | None = None,
    trail: Collection[str] = (),
    codewords: bool = False,
) -> float:
    """Draw a tree with its left edge and its root's height `at` a point; return its right edge.

    See `draw_tree` for the other arguments.
    """
    require_prefix_code(code)
    nodes = _nodes(code, weights, codewords)
    _place(nodes)
    shift = at[0] - min(node.x - node.room / 2 for node in nodes.values())
    where = {path: (node.x + shift, at[1] + LEVEL * len(path)) for path, node in nodes.items()}
    for path in filter(None, nodes):
        (x0, y0), (x1, y1) = where[path[:-1]], where[path]
        walked = any(end.startswith(path) for end in trail)
        sheet.line((x0, y0), (x1, y1), colour=ORANGE if walked else MUTED, width=4 if walked else 1)
        x, y = (x0 + x1) / 2, (y0 + y1) / 2
        sheet.box(x, y, 10, 13, edge="none")
        sheet.text(x, y, path[-1], size=11, colour=MUTED, bold=walked)
    for path, node in nodes.items():
        _put_node(sheet, node, *where[path], (marks or {}).get(path))
    return max(node.x + node.room / 2 for node in nodes.values()) + shift


def _put_node(sheet: Sheet, node: _Node, x: float, y: float, mark: str | None) -> None:
    colour = mark or (BLUE if node.is_leaf else MUTED)
    fill = tint(colour) if mark or node.is_leaf else PAPER if node.label else FAINT
    height = 24 if node.label else 16 if mark else 10
    radius = 4 if node.is_leaf else height / 2
    width = max(node.width, height)
    sheet.box(x, y, width, height, fill=fill, edge=colour, radius=radius, thick=bool(mark))
    if node.label:
        sheet.text(x, y, node.label, size=13 if node.is_leaf else 12, bold=node.is_leaf)
    for i, line in enumerate(node.captions):
        sheet.text(x, y + 22 + 13 * i, line, size=11, colour=BLUE if i else MUTED)


def draw_tree(
    code: Code,
    weights: Weights | None = None,
    *,
    title: str = "",
    marks: Mapping[str, str] | None = None,
    trail: Collection[str] = (),
    codewords: bool = False,
) -> Picture:
    """A prefix code's tree.

    With `weights`, each node shows the weight below it. `marks` colours nodes by path, `trail`
    lights up the edges that lead to the paths in it, and `codewords` writes them under leaves.

    >>> draw_tree({"a": "0", " ": "1"})
    [A code tree with leaves a at 0, ␣ at 1.]
    """
    sheet = Sheet()
    put_tree(sheet, code, weights, marks=marks, trail=trail, codewords=codewords)
    if title:
        sheet.title(title)
    leaves = ", ".join(f"{visible(s)} at {word or 'the root'}" for s, word in code.items())
    return sheet.picture(f"{title + ': ' if title else ''}A code tree with leaves {leaves}.")
