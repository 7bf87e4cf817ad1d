from fractions import Fraction

import numpy as np

import huffkit
from huffkit import code_from_tree, tree_from_code
from huffkit.coding.rearranging import weighted_tree
from huffkit.proofs.assemble import puzzle_for


def mirrored(tree):
    return tuple(map(mirrored, tree[::-1])) if isinstance(tree, list) else tree


def renamed(tree, names):
    return [renamed(t, names) for t in tree] if isinstance(tree, list) else names.get(tree, tree)


def by_identity(tree, *changes):
    if isinstance(tree, list):
        return [by_identity(child, *changes) for child in tree]
    return next((new for old, new in changes if tree is old), tree)


def at(tree, path):
    return at(tree[int(path[0])], path[1:]) if path else tree


def huffman_tree(weights):
    return tree_from_code(huffkit.huffman_code(weights))


def contract_by_codes(tree, path):
    cut = len(path)
    code = code_from_tree(tree)
    return tree_from_code(
        {x: w[:cut] + w[cut + 1 :] if w.startswith(path) else w for x, w in code.items()}
    )


def contract_in_place(tree, path, child=lambda node: node[node[0] is None]):
    top, path = [tree], "0" + path
    at(top, path[:-1])[int(path[-1])] = child(at(top, path))
    return top[0]


def exchange(tree, x, y):
    code = code_from_tree(tree)
    code[x], code[y] = code[y], code[x]
    return tree_from_code(code)


def exchange_in_place(tree, x, y):
    code = code_from_tree(tree)
    for old, new in (x, y), (y, x):
        at(tree, code[old][:-1])[int(code[old][-1])] = new
    return tree


def exchange_skipping_falsy(tree, x, y):
    if not tree:
        return tree
    if isinstance(tree, list):
        return [exchange_skipping_falsy(child, x, y) for child in tree]
    return y if tree == x else x if tree == y else tree


def exchange_one_level(tree, x, y):
    return [c if isinstance(c, list) else {x: y, y: x}.get(c, c) for c in tree]


def lightest(weights):
    return sorted(weights, key=weights.get)[:2]


def deepest_pair(tree):
    code = code_from_tree(tree)
    return at(tree, max(reversed(code.values()), key=len)[:-1])


def together_moving_least(tree, weights):
    """Takes the last of any ties, and leaves a light letter that is in place where it is."""
    light, pair = lightest(dict(reversed(weights.items()))), deepest_pair(tree)
    for x, z in zip([x for x in light if x not in pair], [z for z in pair if z not in light][::-1]):
        tree = exchange(tree, x, z)
    return tree


def together_heavier_first(tree, weights):
    x, y = lightest(weights)
    tree = exchange(tree, y, deepest_pair(tree)[0])
    return exchange(tree, x, deepest_pair(tree)[1])


def together_stale(tree, weights):
    (x, y), (a, b) = lightest(weights), deepest_pair(tree)
    return exchange(exchange(tree, x, a), y, b)


def together_first_siblings(tree, weights):
    code = code_from_tree(tree)
    stem = next(w[:-1] for w in code.values() if w[-1] == "0" and w[:-1] + "1" in code.values())
    for x, bit in zip(lightest(weights), "01"):
        tree = exchange(tree, x, at(tree, stem + bit))
    return tree


def together_any_two_deepest(tree, weights):
    words = sorted(code_from_tree(tree).values(), key=lambda w: (-len(w), w[-1]))
    for x, word in zip(lightest(weights), words):
        tree = exchange(tree, x, at(tree, word))
    return tree


def together_by_sorting_all(tree, weights):
    words = sorted(code_from_tree(tree).values(), key=len, reverse=True)
    return tree_from_code(dict(zip(sorted(weights, key=weights.get), words)))


def together_by_weight_lookup(tree, weights):
    letter = {weight: x for x, weight in weights.items()}
    for side, weight in enumerate(sorted(weights.values())[:2]):
        tree = exchange(tree, letter[weight], deepest_pair(tree)[side])
    return tree


def together_ranking_by(key):
    def bring_together(tree, weights):
        order = sorted(weights, key=lambda x: key(weights[x], x))
        return together_heavier_first(tree, {x: rank for rank, x in enumerate(order)})

    return bring_together


def merge_by_identity(tree, weights, x, y, omega):
    small, fewer = merge(tree, weights, x, y, omega)
    return small if any(z is x for z in code_from_tree(tree)) else tree, fewer


def merge(tree, weights, x, y, omega):
    code = code_from_tree(tree)
    code[omega] = code.pop(x)[:-1]
    del code[y]
    weights[omega] = weights.pop(x) + weights.pop(y)
    return tree_from_code(code), weights


def expand(tree, omega, x, y):
    return renamed(tree, {omega: [y, x]})


def merge_mirrored(*args):
    tree, weights = merge(*args)
    return [mirrored(tree), {x: np.float64(weight) for x, weight in weights.items()}]


def expand_by_codes(tree, omega, x, y):
    code = code_from_tree(tree)
    stem = code.pop(omega)
    return tree_from_code({**code, x: stem + "0", y: stem + "1"})


def merge_one_order(tree, weights, x, y, omega):
    code = code_from_tree(tree)
    small, fewer = merge(tree, weights, x, y, omega)
    return small if code[x] < code[y] else tree, fewer


def merge_keeping_weights(tree, weights, x, y, omega):
    small, fewer = merge(tree, dict(weights), x, y, omega)
    return small, weights | fewer


def merge_to_the_larger(tree, weights, x, y, omega):
    small, fewer = merge(tree, dict(weights), x, y, omega)
    return small, fewer | {omega: max(weights[x], weights[y])}


def merge_afresh(*args):
    _, weights = merge(*args)
    return huffman_tree(weights) if len(weights) > 1 else args[-1], weights


def endless():
    tree = ["a", None]
    tree[1] = tree
    return tree


full, siblings, induction = (
    puzzle_for(f"{name}_proof").labels for name in ("full_tree", "siblings", "induction")
)
BOTH_CASES = "suppose if_parent parent_effect if_root root_effect"
BOTH_MOVES = "take deepest first first_cost full sibling second placed second_cost"
BOTH_TREES = "assume take rival rival_cost smaller our_cost"

RIGHT = {
    "contract_node": [
        contract_by_codes,
        contract_in_place,
        lambda tree, path: mirrored(contract_in_place(tree, path)),
    ],
    "full_tree_proof": [
        full(f"{BOTH_CASES} cheaper allowed done").lower(),
        full(f"spare {BOTH_CASES} allowed cheaper done").split(),
    ],
    "exchange_leaves": [exchange, exchange_in_place, lambda *args: mirrored(exchange(*args))],
    "exchange_change": [
        "(fy − fx)(dx − dy)",
        "f(x)d(y) + f(y)d(x) - f(x)d(x) - f(y)d(y)",
        r"-\left(f_{x} - f_{y}\right) \cdot [d_x - d_y]",
    ],
    "deepest_flaw": [
        {"step": "Step 3", "tree": ((0.1, 0.1), 0.1)},
        {"step": 3, "tree": [[2, [2, 2]], [3, Fraction(7, 2)]]},
    ],
    "bring_together": [
        together_moving_least,
        together_heavier_first,
        lambda *args: mirrored(together_heavier_first(*args)),
    ],
    "siblings_proof": [siblings(f"{BOTH_MOVES} optimal done").replace(" ", ", ")],
    "merge_and_expand": [(merge, expand), [merge_mirrored, expand_by_codes]],
    "induction_proof": [
        induction(f"{BOTH_TREES} hypothesis direct base done"),
        induction(f"{BOTH_TREES} suppose subtract hypothesis absurd base done").replace(" ", ""),
    ],
}

WRONG = {
    "contract_node": [
        (lambda t, path: contract_in_place(t, path) if path else t, "the root has no parent"),
        (lambda t, path: t, "comes back unchanged"),
        (lambda t, _: tree_from_code(huffkit.shorten(code_from_tree(t))), "every node with one"),
        (lambda t, path: contract_in_place(at(t, path), ""), "has to be the whole tree"),
        (lambda t, p: contract_in_place(t, p, lambda node: node[0]), "empty side is kept"),
        (lambda t, p: contract_in_place(t, p, lambda n: n[0] or n[1]), "the letter 0 is lost"),
        (lambda t, _: huffman_tree(dict.fromkeys(code_from_tree(t), 1)), "contract_node should"),
        (lambda t, path: endless(), "contains itself"),
        (lambda t, path: code_from_tree(t), "should give a tree of nested lists"),
    ],
    "full_tree_proof": [
        (full("suppose if_root root_effect cheaper done"), "not been shown in both cases"),
        (full("suppose if_root if_parent root_effect"), "a case is interrupted"),
        (full("suppose complete"), "full does not mean balanced"),
        (full(f"{BOTH_CASES} allowed cheaper"), "has not reached the claim"),
    ],
    "exchange_leaves": [
        (lambda t, x, y: renamed(renamed(t, {x: y}), {y: x}), "one letter replaces the other"),
        (lambda t, x, y: exchange(exchange(t, x, y), y, x), "swapped twice"),
        (lambda t, x, y: exchange_in_place(t, x, y) and None, "a `return` is missing"),
        (exchange_skipping_falsy, "the letter 0 is not treated like the others"),
        (lambda t, x, y: by_identity(t, (x, y), (y, x)), "compare letters with `==`"),
        (exchange_one_level, "exchange_leaves should"),
        (lambda t, x, y: huffman_tree(dict.fromkeys(code_from_tree(t), 1)), "trade places"),
        (
            lambda t, x, y: tree_from_code(
                weighted_tree(c := code_from_tree(t), dict.fromkeys(c, 1)).exchange(x, y).code
            ),
            "your own work",
        ),
    ],
    "exchange_change": [
        ("(f_x - f_y)(d_x - d_y)", "the sign is flipped"),
        ("fx dy - fx dx", "y moves too"),
        ("|fx - fy| |dx - dy|", "without its sign"),
        ("(f_x - f_y) / (d_y - d_x)", "comes to"),
        ("f_z * d_x", "'f_z' is not one of"),
    ],
    "deepest_flaw": [
        ({"step": 5, "tree": [1, [1, 1]]}, "Lemma 3 does give this"),
        ({"step": 3, "tree": [1, [2, 3]]}, "only about optimal trees"),
        ({"step": 3, "tree": [2, [1, 2]]}, "the claim holds for it"),
        ({"step": 3, "tree": [[1, None], 1]}, "is not an optimal tree"),
        ({"step": 3, "tree": [0, [0, 0]]}, "a positive number on each leaf"),
        ({"step": 3, "tree": ["a", ["b", "c"]]}, "a positive number on each leaf"),
        ({"step": 3, "tree": [1, 1, 1]}, "not a pair"),
        ({"step": 7, "tree": [1, [1, 1]]}, "from 1 to 6"),
    ],
    "bring_together": [
        (lambda tree, weights: huffman_tree(weights), "built afresh is not the construction"),
        (together_by_sorting_all, "other letters move"),
        (together_stale, "before the first one moved it"),
        (together_first_siblings, "another leaf is deeper"),
        (together_any_two_deepest, "under different parents"),
        (together_by_weight_lookup, "does not make two lightest letters siblings"),
        (together_ranking_by(lambda weight, x: (weight, x)), "TypeError"),
        (together_ranking_by(lambda weight, _: round(weight, 9)), "does not make two lightest"),
        (lambda tree, weights: tree, "does not make two lightest letters siblings"),
    ],
    "siblings_proof": [
        (siblings("take deepest sibling"), "a step that shows T to be full"),
        (siblings("take deepest first strictly"), "just as light"),
        (siblings(f"{BOTH_MOVES} done"), "that T″ is optimal"),
    ],
    "merge_and_expand": [
        ((merge_one_order, expand), "x may be the right child"),
        ((merge_keeping_weights, expand), "still among the weights"),
        ((merge_to_the_larger, expand), "the weight of x and y together"),
        ((merge_afresh, expand), "move nothing else"),
        ((lambda *args: merge(*args)[0], expand), "should give a pair"),
        ((lambda t, w, x, y, o: (renamed(t, {x: o, y: o}), w), expand), "both leaves are renamed"),
        ((merge, lambda t, o, x, y: t if t == o else expand(t, o, x, y)), "or the root"),
        ((merge, lambda t, o, x, y: [renamed(t, {o: x}), y]), "stops at expand"),
        ((merge_by_identity, expand), "compare letters with `==`"),
        ((merge, lambda t, o, x, y: by_identity(t, (o, [x, y]))), "compare letters with `==`"),
        (merge, "the pair of functions"),
    ],
    "induction_proof": [
        (induction("base take assume"), "n is not fixed"),
        (induction("base assume take every"), "some optimal tree, not every one"),
        (induction(f"{BOTH_TREES} hypothesis direct done"), "its base case"),
        (induction(f"base {BOTH_TREES} suppose subtract absurd done"), "T′ to be optimal"),
    ],
}
