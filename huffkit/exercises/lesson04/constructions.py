"""What each construction promises. Which child is left and which is right never matters."""

from collections.abc import Iterable, Iterator
from itertools import permutations
from typing import Any

from huffkit.checks.failure import Slip, Wrong
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree, tree_from_code
from huffkit.coding.weights import Symbol, Weights
from huffkit.draw.picture import Picture
from huffkit.draw.style import number
from huffkit.exercises.lesson04 import cases, traits, witnesses
from huffkit.exercises.lesson04.trees import (
    depths,
    draw,
    families,
    is_tree_of,
    leaves,
    letters,
    paths,
    read_tree,
    shape,
)
from huffkit.proofs import Promise, lemma

READY_MADE = ["huffkit.coding.rearranging"]
BY_IDENTITY = Slip(
    "the tree comes back unchanged: compare letters with `==`, as `is` can miss equal ones"
)


def as_tree_text(code: Code) -> str:
    """The tree of a code, as a student would type it."""
    return brief(tree_from_code(code))


def is_copy(letter: Symbol, tree: Tree) -> bool:
    """Whether a word is on a leaf only as an equal value, and not as the same object."""
    return len(str(letter)) > 1 and all(leaf is not letter for leaf, _ in leaves(tree))


def has_just(tree: Tree, wanted: Iterable[Symbol]) -> bool:
    """Whether each of these letters is on one leaf, and no other letter is."""
    found, wanted = [x for x, _ in leaves(tree)], set(wanted)
    return len(found) == len(wanted) and set(found) == wanted


def _letter_slip(new: Tree, old: Tree, *_: object) -> str:
    found, wanted = letters(new), letters(old)
    if wanted.keys() - found.keys() == {0}:
        return "the letter 0 is lost: it counts as false, so test for a missing child by `is None`"
    if found.keys() - wanted.keys():
        return "a leaf holds something that is not one of the letters"
    if found[0] > 1:
        return "the letter 0 is not treated like the others: it is an int, and counts as false"
    if sum(count > 1 for count in found.values()) > 1:
        return "a whole subtree is copied, where one leaf should move"
    if max(found.values()) > 1:
        return "a letter is on two leaves: it was copied to its new place, and not moved"
    if "-" in shape(new) and shape(new).count("-") >= shape(old).count("-") > 0:
        return "a node's empty side is kept in place of its child"
    return "part of the tree is lost: the result has to be the whole tree, with one change"


SAME_LETTERS = Promise(
    lambda new, old, *_: has_just(new, paths(old)),
    "should keep each letter on exactly one leaf",
    _letter_slip,
)


# contract_node


def _read_contracted(value: object) -> Tree:
    if value is None:
        likely = "a `return` is missing, or a node's empty side is kept in place of its child"
        raise Wrong("should give a tree", yours="None", likely=likely)
    return read_tree(value)


def _contracted(tree: Tree, path: str) -> Code:
    return {x: path + w[len(path) + 1 :] if w.startswith(path) else w for x, w in leaves(tree)}


def _lifted(new: Tree, old: Tree, path: str) -> bool:
    return depths(new) == {x: len(word) for x, word in _contracted(old, path).items()}


def _lifting_slip(new: Tree, old: Tree, path: str) -> str:
    if new == old:
        if not path:
            return "the tree comes back unchanged: the root has no parent, so return its child"
        return "the tree comes back unchanged: the node's parent must get the child in its place"
    if "-" not in shape(new) and shape(old).count("-") > 1:
        return Slip("every node with one child is contracted, not just the one at the path")
    return ""


CONTRACT = lemma(
    [
        SAME_LETTERS,
        Promise(
            _lifted, "should lift just the letters below the node, by one level", _lifting_slip
        ),
        Promise(
            lambda new, old, _: not families(paths(new)) - families(paths(old)),
            "has the right depths, but rearranges the rest of the tree",
        ),
    ],
    cases.CONTRACTIONS,
    read=_read_contracted,
    show=lambda new, old, path: witnesses.against(new, _contracted(old, path)),
    draw=lambda new, old, path: [draw(old, "given", node=path), draw(new, "yours")],
    traits=traits.of_contraction,
    expected=lambda tree, path: as_tree_text(_contracted(tree, path)),
)


# exchange_leaves


def _exchanged(code: Code, x: Symbol, y: Symbol) -> Code:
    return code | {x: code[y], y: code[x]}


def _traded(new: Tree, old: Tree, x: Symbol, y: Symbol) -> bool:
    return is_tree_of(new, _exchanged(paths(old), x, y))


def _trading_slip(new: Tree, old: Tree, x: Symbol, y: Symbol) -> str:
    if new == old and is_copy(x, old):
        return BY_IDENTITY
    if new == old:
        return "the tree comes back unchanged: the letters are never reached, or are swapped twice"
    if shape(new) != shape(old):
        return "the shape has changed: an exchange keeps it, and a tree built afresh is no exchange"
    return ""


def _one_way_slip(new: Tree, old: Tree, x: Symbol, y: Symbol) -> str:
    for lost, kept in ((x, y), (y, x)):
        if 0 not in (x, y) and list(leaves(new)) == [
            (kept if z == lost else z, path) for z, path in leaves(old)
        ]:
            return Slip(
                "one letter replaces the other, but is not replaced by it, or is changed back"
            )
    return _letter_slip(new, old)


EXCHANGE = lemma(
    [
        SAME_LETTERS._replace(likely=_one_way_slip),
        Promise(_traded, "should make x and y trade places, and move nothing else", _trading_slip),
    ],
    cases.EXCHANGES,
    read=read_tree,
    show=lambda new, old, x, y: witnesses.against(new, _exchanged(paths(old), x, y)),
    draw=lambda new, old, x, y: [draw(old, "given", (x, y)), draw(new, "yours", (x, y))],
    forbid=READY_MADE,
    traits=traits.of_exchange,
    expected=lambda tree, x, y: as_tree_text(_exchanged(paths(tree), x, y)),
)


# bring_together


def _sibling_pairs(code: Code, deepest: bool = True) -> list[list[Symbol]]:
    least = max(map(len, code.values())) if deepest else 1
    children: dict[str, list[Symbol]] = {}
    for x, word in code.items():
        if len(word) >= least:
            children.setdefault(word[:-1], []).append(x)
    return [pair for pair in children.values() if len(pair) == 2]


def _light_pairs(tree: Tree, weights: Weights, deepest: bool = True) -> list[list[Symbol]]:
    """The pairs of sibling leaves that hold two lightest letters."""
    least = sorted(weights.values())[:2]
    pairs = _sibling_pairs(paths(tree), deepest)
    return [pair for pair in pairs if sorted(weights[x] for x in pair) == least]


def _gathering_slip(new: Tree, old: Tree, weights: Weights) -> str:
    if _light_pairs(new, weights, deepest=False):
        return "they are siblings, but another leaf is deeper"
    depth, least = depths(new), sorted(weights.values())[:2]
    bottom = sorted(weights[x] for x in depth if depth[x] == max(depth.values()))
    if bottom[:2] == least:
        return "both are at the greatest depth, but under different parents"
    code = paths(old)
    if any(paths(new) == _undone(code, weights, pair) for pair in _sibling_pairs(code)):
        return Slip(
            "the second exchange relies on where a letter was before the first one moved it"
        )
    return ""


def _undone(code: Code, weights: Weights, pair: list[Symbol]) -> Code | None:
    """The result of naming both partners before the first exchange, where that goes wrong."""
    x, y = sorted(weights, key=weights.__getitem__)[:2]
    if {x, y} == set(pair) or not {x, y} & set(pair):
        return None
    a, b = pair if x == pair[1] or y == pair[0] else pair[::-1]
    once = code | {x: code[a], a: code[x]}
    return once | {y: once[b], b: once[y]}


def _outcomes(old: Code, light: list[Symbol]) -> Iterator[Code]:
    """Each result of exchanging these letters into a pair of deepest sibling leaves."""
    for pair in _sibling_pairs(old):
        arriving, leaving = [x for x in light if x not in pair], [x for x in pair if x not in light]
        for order in permutations(leaving):
            yield old | {z: old[w] for xy in zip(arriving, order) for z, w in (xy, xy[::-1])}


def _by_two_exchanges(new: Tree, old: Tree, weights: Weights) -> bool:
    found, place = paths(new), paths(old)
    codes = [code for light in _light_pairs(new, weights) for code in _outcomes(place, light)]
    # Most answers keep left and right as they were, and that is quicker to see.
    parents = {x: word[:-1] for x, word in found.items()}
    if any(parents == {x: word[:-1] for x, word in code.items()} for code in codes):
        return True
    return any(is_tree_of(new, code) for code in codes)


def _gathered(tree: Tree, weights: Weights) -> str:
    light = sorted(weights, key=weights.__getitem__)[:2]
    return f"a tree such as {as_tree_text(next(_outcomes(paths(tree), light)))}"


def _bits(tree: Tree, weights: Weights) -> Any:
    return sum(weights[x] * len(path) for x, path in leaves(tree))


def _draw_gathering(new: Tree, old: Tree, weights: Weights) -> list[Picture]:
    light = tuple(x for x in weights if weights[x] <= sorted(weights.values())[1])
    pictures = []
    for name, tree in ("given", old), ("yours", new):
        if has_just(tree, weights):
            name += f": ABL {number(float(_bits(tree, weights) / sum(weights.values())))}"
        pictures.append(draw(tree, name, light, weights))
    return pictures


BRING_TOGETHER = lemma(
    [
        SAME_LETTERS,
        Promise(
            lambda new, _, weights: _light_pairs(new, weights),
            "does not make two lightest letters siblings at the greatest depth",
            _gathering_slip,
        ),
        Promise(
            _by_two_exchanges,
            "changes more than the lemma's two exchanges do",
            "other letters move too: a tree that is sorted or built afresh is not the construction",
        ),
    ],
    cases.GATHERINGS,
    read=read_tree,
    show=witnesses.gathered,
    draw=_draw_gathering,
    traits=traits.of_gathering,
    expected=_gathered,
    forbid=READY_MADE,
)
