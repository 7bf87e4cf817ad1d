"""What `merge` and `expand` promise."""

from collections.abc import Mapping

from huffkit.checks.failure import Slip
from huffkit.checks.values import as_number, brief, close, wrong_type
from huffkit.coding.codes import Code
from huffkit.coding.trees import Tree, tree_from_code
from huffkit.coding.weights import Symbol, Weights
from huffkit.exercises.lesson04 import cases, traits, witnesses
from huffkit.exercises.lesson04.constructions import (
    BY_IDENTITY,
    READY_MADE,
    as_tree_text,
    has_just,
    is_copy,
)
from huffkit.exercises.lesson04.trees import (
    draw,
    is_tree_of,
    letters,
    paths,
    read_tree,
)
from huffkit.proofs import Promise, lemma

Merged = tuple[Tree, dict[Symbol, float]]


def _read_merged(value: object) -> Merged:
    if not (isinstance(value, tuple | list) and len(value) == 2 and isinstance(value[1], Mapping)):
        raise wrong_type(value, "a pair: the new tree, then the new weights")
    return read_tree(value[0]), {x: as_number(weight) for x, weight in value[1].items()}


def _opened(small: Tree, omega: Symbol, x: Symbol, y: Symbol) -> Code:
    """The code that `small` stands for, if its leaf omega stands for x and y."""
    code = paths(small)
    stem = code.pop(omega)
    return {**code, x: stem + "0", y: stem + "1"}


def _merged_letters(weights: Weights, x: Symbol, y: Symbol, omega: Symbol) -> set[Symbol]:
    return {*weights, omega} - {x, y}


def _merging_slip(new: Merged, old: Tree, _: Weights, x: Symbol, y: Symbol, omega: Symbol) -> str:
    found = letters(new[0])
    if new[0] == old and is_copy(x, old):
        return BY_IDENTITY
    if new[0] == old and 0 not in (x, y, omega) and paths(old)[x].endswith("1"):
        return "the tree comes back unchanged: x may be the right child, as it is here"
    if new[0] == old:
        return "the tree comes back unchanged: the pair is not found, or its parent is not replaced"
    if found[omega] == 2:
        return Slip("both leaves are renamed, but it is their parent that becomes omega")
    return ""


def _closed(tree: Tree, x: Symbol, y: Symbol, omega: Symbol) -> Code:
    code = paths(tree)
    return {z: code[z] for z in code if z not in (x, y)} | {omega: code[x][:-1]}


def _summed(weights: Weights, x: Symbol, y: Symbol, omega: Symbol) -> Weights:
    return {z: weights[z] for z in weights if z not in (x, y)} | {omega: weights[x] + weights[y]}


def _merged(tree: Tree, weights: Weights, *names: Symbol) -> str:
    return brief((tree_from_code(_closed(tree, *names)), _summed(weights, *names)))


def _show_merged(new: Merged, old: Tree, weights: Weights, *names: Symbol) -> str:
    fault = witnesses.misplaced(new[0], _closed(old, *names))
    return f"{brief(new)}\n{fault or witnesses.misweighed(new[1], _summed(weights, *names))}"


def _weighed(new: Merged, _: Tree, weights: Weights, x: Symbol, y: Symbol, omega: Symbol) -> bool:
    whole = {**weights, omega: weights[x] + weights[y]}
    return all(close(weight, float(whole[z])) for z, weight in new[1].items())


MERGE = lemma(
    [
        Promise(
            lambda new, _, *rest: has_just(new[0], _merged_letters(*rest)),
            "should give a tree with omega in place of x and y, and each other letter once",
            _merging_slip,
        ),
        Promise(
            lambda new, old, _, x, y, omega: is_tree_of(old, _opened(new[0], omega, x, y)),
            "should put omega where the parent of x and y was, and move nothing else",
        ),
        Promise(
            lambda new, _, *rest: new[1].keys() == _merged_letters(*rest),
            "should give weights for just the leaves of the new tree",
            lambda new, _, __, x, y, ___: (
                Slip("x or y is still among the weights") if x in new[1] or y in new[1] else ""
            ),
        ),
        Promise(_weighed, "should give omega the weight of x and y together, and keep the others"),
    ],
    cases.MERGES,
    read=_read_merged,
    show=_show_merged,
    draw=lambda new, old, weights, x, y, omega: [
        draw(old, "given", (x, y), weights),
        draw(new[0], "yours", (omega,), new[1]),
    ],
    traits=traits.of_merge,
    expected=_merged,
    forbid=READY_MADE,
)


def _expanding_slip(new: Tree, old: Tree, omega: Symbol, *_: Symbol) -> str:
    if new == old and is_copy(omega, old):
        return BY_IDENTITY
    if new == old == omega:
        return "the tree comes back unchanged: omega may be any leaf, or the root"
    if new == old:
        return "the tree comes back unchanged: omega is not found, or is not replaced"
    return ""


EXPAND = lemma(
    [
        Promise(
            lambda new, old, omega, x, y: has_just(new, {*paths(old), x, y} - {omega}),
            "should give a tree with x and y in place of omega, and each other letter once",
            _expanding_slip,
        ),
        Promise(
            lambda new, old, *names: is_tree_of(new, _opened(old, *names)),
            "should hang x and y where omega was, and move nothing else",
        ),
    ],
    cases.EXPANSIONS,
    read=read_tree,
    show=lambda new, old, *names: witnesses.against(new, _opened(old, *names)),
    draw=lambda new, old, omega, x, y: [draw(old, "given", (omega,)), draw(new, "yours", (x, y))],
    traits=traits.of_expansion,
    expected=lambda tree, *names: as_tree_text(_opened(tree, *names)),
    forbid=READY_MADE,
)
