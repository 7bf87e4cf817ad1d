import bisect
import heapq
import itertools
import math
import operator
from collections import deque
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from queue import PriorityQueue

import numpy as np

import huffkit

weight_of = operator.itemgetter(0)
insort = partial(bisect.insort, key=weight_of)
falling = partial(sorted, reverse=True)


def walk(tree, path=""):
    if not isinstance(tree, list):
        return {tree: path or "0"}
    return walk(tree[0], path + "0") | walk(tree[1], path + "1")


# Huffman, right and fast


def by_heap(weights, convert=lambda w: w, tidy=lambda heap: None, start=heapq.heapify):
    serial = itertools.count()
    heap = [(convert(w), -next(serial), x) for x, w in weights.items()]
    start(heap)
    while len(heap) > 1:
        (a, _, left), (b, _, right) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (a + b, -next(serial), [right, left]))
        tidy(heap)
    return walk(heap[0][2])


def by_heap_of_shares(weights):
    total = sum(weights.values())
    print(f"total {float(total):.2f}")
    return by_heap({x: w / total for x, w in weights.items()})


@dataclass(order=True)
class Node:
    weight: float
    symbol: object = field(default=None, compare=False)
    children: tuple = field(default=(), compare=False)


def by_priority_queue(weights, is_leaf=lambda node: node.symbol is not None):
    queue = PriorityQueue()
    for x, w in weights.items():
        queue.put(Node(w, x))
    while queue.qsize() > 1:
        a, b = queue.get(), queue.get()
        queue.put(Node(a.weight + b.weight, None, (a, b)))
    code, stack = {}, [(queue.get(), "")]
    while stack:
        node, path = stack.pop()
        if is_leaf(node):
            code[node.symbol] = path or "1"
        stack += [(child, path + bit) for child, bit in zip(node.children, "01")]
    return code


def by_prefixing(weights, grow=lambda bit, word: bit + word, lone="0"):
    code = dict.fromkeys(weights, "")
    heap = [(w, i, [x]) for i, (x, w) in enumerate(weights.items())]
    heapq.heapify(heap)
    while len(heap) > 1:
        low, high = heapq.heappop(heap), heapq.heappop(heap)
        for bit, (_, _, group) in zip("01", (low, high)):
            for x in group:
                code[x] = grow(bit, code[x])
        heapq.heappush(heap, (low[0] + high[0], low[1], low[2] + high[2]))
    return {x: word or lone for x, word in code.items()}


def by_two_queues(weights):
    leaves, merged = sorted(((w, x) for x, w in weights.items()), key=weight_of), []

    def take():
        fronts = [queue[0][0] if queue else math.inf for queue in (leaves, merged)]
        return (leaves if fronts[0] < fronts[1] else merged).pop(0)

    while len(leaves) + len(merged) > 1:
        (a, left), (b, right) = take(), take()
        merged.append((a + b, [left, right]))
    return walk(take()[1])


def by_list(weights, put=insort, reverse=False, add=operator.add):
    queue = sorted(((w, x) for x, w in weights.items()), key=weight_of, reverse=reverse)
    while len(queue) > 1:
        (a, left), (b, right) = queue.pop(0), queue.pop(0)
        put(queue, (add(a, b), [left, right]))
    return walk(queue[0][1])


# Huffman, right but slow


def sort_again(queue, node):
    queue.append(node)
    queue.sort(key=weight_of)


def slide_in_from_the_back(queue, node):
    place = len(queue)
    while place and queue[place - 1][0] > node[0]:
        place -= 1
    queue.insert(place, node)


def by_scanning(weights):
    trees, sums = list(weights), list(weights.values())

    def take():
        place = sums.index(min(sums))
        return sums.pop(place), trees.pop(place)

    while len(trees) > 1:
        (a, left), (b, right) = take(), take()
        sums.append(a + b)
        trees.append([left, right])
    return walk(trees[0])


def by_recursion(weights, name=lambda x, y: object(), forget=dict.pop):
    if len(weights) <= 2:
        return dict(zip(weights, "10"))
    x, y = heapq.nsmallest(2, weights, key=weights.get)
    omega = name(x, y)
    weights[omega] = weights.pop(x) + weights.pop(y)
    code = by_recursion(weights, name, forget)
    stem = forget(code, omega)
    return {**code, x: stem + "1", y: stem + "0"}


def by_heap_and_relabelling(weights):
    code, owner = dict.fromkeys(weights, ""), {x: i for i, x in enumerate(weights)}
    heap = sorted((w, i) for i, w in enumerate(weights.values()))
    while len(heap) > 1:
        (a, i), (b, j) = heapq.heappop(heap), heapq.heappop(heap)
        for x in code:
            if owner[x] in (i, j):
                code[x], owner[x] = "01"[owner[x] == j] + code[x], i
        heapq.heappush(heap, (a + b, i))
    return {x: word or "0" for x, word in code.items()}


def sorted_then_hidden(weights):
    return by_scanning({x: float(weights[x]) for x in sorted(weights, key=weights.get)})


# Huffman, wrong


def in_front(queue, node):
    queue.insert(0, node)


def comparing_trees(weights):
    heap = [(w, x) for x, w in weights.items()]
    heapq.heapify(heap)
    while len(heap) > 1:
        (a, left), (b, right) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (a + b, [left, right]))
    return walk(heap[0][1])


def unary(weights):
    ranked = sorted(weights, key=weights.get, reverse=True)
    return {x: "1" * rank + "0" for rank, x in enumerate(ranked)}


def remembering(build):
    table = {}
    return lambda weights: table.update(build(weights)) or table


def by_bitarray(weights):
    from bitarray.util import huffman_code

    return {x: word.to01() for x, word in huffman_code(weights).items()}


def by_dahuffman(weights):
    from dahuffman import HuffmanCodec

    table = HuffmanCodec.from_frequencies(weights, eof=next(iter(weights))).get_code_table()
    return {x: f"{value:0{length}b}" for x, (length, value) in table.items()}


# Fano


def most_even(row):
    return min(range(1, len(row)), key=lambda i: abs(sum(row[:i]) - sum(row[i:])))


def passing_half(row):
    passed = (i for i in range(1, len(row)) if 2 * sum(row[:i]) >= sum(row))
    return next(passed, len(row) - 1)


def beyond_half(row):
    passed = (i for i in range(1, len(row)) if 2 * sum(row[:i]) > sum(row))
    return next(passed, len(row) - 1)


def fano(weights, cut=most_even, order=falling, lone="0"):
    def divide(row):
        if len(row) == 1:
            return row[0]
        at = cut([weights[x] for x in row])
        return [divide(row[:at]), divide(row[at:])]

    if len(weights) == 1:
        return dict.fromkeys(weights, lone)
    return walk(divide(order(weights, key=weights.get)))


def fano_on_shares_from_the_light_end(weights):
    total = sum(weights.values())
    code, groups = dict.fromkeys(weights, ""), [sorted(weights, key=weights.get)]
    for group in groups:
        if len(group) > 1:
            sums = np.cumsum([float(weights[x] / total) for x in group])
            at = 1 + int(np.argmin(abs(sums[:-1] - sums[-1] / 2)))
            for i, x in enumerate(group):
                code[x] += "01"[i >= at]
            groups += [group[:at], group[at:]]
    return {x: word or "1" for x, word in code.items()}


def last_of_the_most_even(row):
    *lefts, total = itertools.accumulate(Fraction(w) if type(w) is float else w for w in row)
    gaps = [abs(total - 2 * left) for left in lefts]
    return len(gaps) - gaps[::-1].index(min(gaps))


# Two queues


def merges_by_indices(counts):
    sums, i, j = [], 0, 0
    for _ in counts[1:]:
        pair = 0
        for _ in range(2):
            if j == len(sums) or (i < len(counts) and counts[i] < sums[j]):
                pair, i = pair + counts[i], i + 1
            else:
                pair, j = pair + sums[j], j + 1
        sums.append(pair)
    return sums


def bits_by_best_pair(counts):
    leaves, merged, bits = deque(sorted(counts)), deque(), 0
    while len(leaves) + len(merged) > 1:
        fronts = [(q[i], q) for q in (leaves, merged) for i in range(min(2, len(q)))]
        (_, first), (_, second) = sorted(fronts, key=weight_of)[:2]
        merged.append(first.popleft() + second.popleft())
        bits += merged[-1]
    return bits


def bits_while_leaves_last(counts):
    leaves, merged, bits = deque(counts), deque(), 0
    while leaves:
        pair = [min(filter(None, (leaves, merged)), key=weight_of).popleft() for _ in range(2)]
        merged.append(sum(pair))
        bits += merged[-1]
    return bits


def bits_by(build):
    def bits(counts):
        code = build(dict(enumerate(counts)))
        return sum(w * len(code[i]) for i, w in enumerate(counts))

    return bits


def code(words):
    return dict(zip("abcdef", words.split()))


SHALLOW, DEEP = code("111 110 011 010 00 10"), code("1111 1110 10 110 00 01")
FAST = [by_heap, by_heap_of_shares, by_priority_queue, by_prefixing, by_two_queues, by_list]
RESORTING = partial(by_list, put=sort_again)

RIGHT = {
    "fano_by_hand": [code("0001 11 0000 01 001 10")],
    "shannon_fano_code": [
        fano,
        fano_on_shares_from_the_light_end,
        lambda weights: fano(dict(reversed(weights.items())), cut=last_of_the_most_even),
    ],
    "huffman_by_hand": [{"bits": 120.0, "merges": (7, 13, 21, np.int64(29), 50)}],
    "huffman_code": [*FAST, RESORTING, by_scanning, by_recursion, partial(by_heap, convert=float)],
    "two_best_codes": [{"deep": DEEP, "shallow": SHALLOW}],
    "fano_loses": [
        [15, 7, 6, 6, 5],
        (2, 2, 5, 2, 2),
        dict(a=0.35, b=0.17, c=0.17, d=0.16, e=0.15),
        [Fraction(299, 100), 1, 1, 1, 1],
        np.array([5, 2, 2, 2, 2]),
    ],
    "far_above_the_floor": [[0.001, 0.999], [1000, 1, 1], {"a": 10**30, "b": 1}],
    "fast_huffman_code": FAST,
    "two_queue_bits": [
        lambda counts: sum(merges_by_indices(counts)),
        bits_by_best_pair,
        bits_by(by_two_queues),
    ],
}

WRONG = {
    "fano_by_hand": [
        (code("110 00 111 100 101 01"), "21 against 9"),
        (code("000 001 010 011 10 11"), "not a cut of the list sorted by weight"),
        (code("1110 00 1111 10 11 01"), "not prefix-free"),
        (dict(a=1110, b=0, c=1111, d=10, e=110, f=1), "a string in quotes"),
    ],
    "shannon_fano_code": [
        (partial(fano, cut=passing_half), "only one of the two cuts"),
        (partial(fano, cut=beyond_half), "only one of the two cuts"),
        (partial(fano, cut=passing_half, order=sorted), "only one of the two cuts"),
        (partial(fano, cut=lambda row: len(row) // 2), "cut in the middle"),
        (partial(fano, cut=lambda row: max(1, most_even(row) - 1)), "one place away"),
        (partial(fano, order=lambda symbols, key: list(symbols)), "a sort is missing"),
        (partial(fano, lone=""), "give it one bit"),
        (partial(fano, lone="00"), "a lone symbol one bit"),
        (lambda w: fano({x: round(w[x], 6) or 1 for x in w}), "does not follow Fano's rule"),
        (huffkit.shannon_code, "this is Shannon's code"),
        (by_heap, "this is Huffman's code"),
        (huffkit.equal_subsets_code, "this is the equal-subsets code"),
        (remembering(fano), "kept from one call to the next"),
        (huffkit.shannon_fano_code, "your own work"),
    ],
    "huffman_by_hand": [
        ({"merges": [7, 13, 22, 34, 50], "bits": 126}, "wait its turn"),
        ({"merges": [7, 15, 28, 22, 50], "bits": 122}, "goes wrong at merge 2"),
        ({"merges": [0.14, 0.26, 0.42, 0.58, 1], "bits": 120}, "give them as counts"),
        ({"merges": [7, 13, 21, 29], "bits": 120}, "until a single tree is left"),
        ({"merges": [7, 13, 21, 29, 50], "bits": 2.4}, "that is the ABL"),
        ({"merges": [7, 13, 21, 29, 50], "bits": 70}, "the last merge"),
    ],
    "huffman_code": [
        (comparing_trees, "two weights tie"),
        (lambda w: by_heap({x: w[x] for x in sorted(w)}), "the symbols themselves are compared"),
        (partial(by_prefixing, lone=""), "give it one bit"),
        (lambda w: by_heap(w) if len(w) > 1 else {}, "only when there is only one symbol"),
        (unary, "4 bits in all; 3 are possible"),
        (unary, "for each place in the ranking"),
        (partial(by_list, put=in_front), "73 bits in all; 68 are possible"),
        (partial(by_list, put=in_front), "went to the front of the queue"),
        (partial(by_list, put=list.append), "went to the back of the queue"),
        (partial(by_list, put=in_front, reverse=True), "the two heaviest"),
        (partial(by_list, add=lambda a, b: a + a), "not the sum"),
        (partial(by_heap, start=list), "call heapq.heapify first"),
        (remembering(by_heap), "kept from one call to the next"),
        (partial(by_priority_queue, is_leaf=lambda node: node.symbol), "taken for no symbol"),
        (partial(by_prefixing, grow=lambda bit, word: word + bit), "backwards"),
        (partial(by_recursion, name=lambda x, y: (x, y)), "it is these symbols that go wrong"),
        (partial(by_recursion, name=lambda x, y: f"{x}{y}"), "it is these symbols that go wrong"),
        (partial(by_recursion, name=lambda x, y: "ω"), "gets the same name"),
        (partial(by_recursion, forget=dict.get), "an inner node is left"),
        (lambda w: by_heap({x: n for n, x in {n: x for x, n in w.items()}.items()}), "mixed up"),
        (partial(by_heap, convert=int), "is not optimal yet"),
        (partial(by_heap, convert=lambda w: round(w, 10)), "is not optimal yet"),
        (lambda w: {x: word[-64:] for x, word in by_heap(w).items()}, "not prefix-free"),
        (lambda w: {x: word + "0" for x, word in by_heap(w).items()}, "only one child"),
        (huffkit.shannon_fano_code, "this is Fano's code"),
        (huffkit.fixed_length_code, "fixed-length"),
        (lambda w: print(by_heap(w)), "`return` is missing"),
        (huffkit.huffman_code, "your own work"),
        (by_bitarray, "your own work"),
        (by_dahuffman, "your own work"),
    ],
    "two_best_codes": [
        ({"shallow": SHALLOW, "deep": SHALLOW}, "no deeper"),
        ({"shallow": DEEP, "deep": SHALLOW}, "wrong way round"),
        ({"shallow": SHALLOW, "deep": code("00000 00001 0001 001 01 1")}, "54 bits in all"),
        ({"shallow": code("0 1 00 01 10 11"), "deep": DEEP}, "not prefix-free"),
    ],
    "fano_loses": [
        ([0.32, 0.25, 0.20, 0.18, 0.05], "both take 2.23 bits"),
        ([3, 1, 1, 1, 1], "from 15 to 16 bits"),
        ([3 / 7, 1 / 7, 1 / 7, 1 / 7, 1 / 7], "only if a tie is broken badly"),
        ([125, 93, 80, 76, 73, 71, 65, 61, 55, 41, 40, 31, 27], "from 2 to 8 weights"),
        ([5, 2, 2, 2, 0], "is zero"),
    ],
    "far_above_the_floor": [
        ([9, 1], "a gap of 0.5310"),
        ([1], "from 2 to 8 weights"),
        ([1, math.nan], "is NaN"),
    ],
    "fast_huffman_code": [
        (RESORTING, "goes through the whole queue"),
        (by_scanning, "goes through the whole queue"),
        (by_recursion, "goes through the whole queue"),
        (partial(by_list, put=slide_in_from_the_back), "goes through the whole queue"),
        (partial(by_heap, tidy=heapq.heapify), "goes through the whole queue"),
        (by_heap_and_relabelling, "a loop goes through all the symbols"),
        (sorted_then_hidden, "turned into other numbers"),
        (lambda w: by_scanning(dict(zip(w, np.array([*w.values()]).tolist()))), "cannot count"),
        (comparing_trees, "two weights tie"),
        (partial(by_list, put=list.append), "went to the back of the queue"),
        (huffkit.huffman_code, "your own work"),
    ],
    "two_queue_bits": [
        (bits_by(by_heap), "too many comparisons"),
        (bits_by(by_list), "too many comparisons"),
        (bits_by(partial(by_heap, convert=float)), "turned into other numbers"),
        (bits_by(partial(by_list, put=list.append)), "went to the back of the queue"),
        (lambda counts: merges_by_indices(counts)[-1], "the root's weight alone"),
        (lambda counts: sum(merges_by_indices(counts)[:-1]), "is left out"),
        (lambda counts: sum(merges_by_indices(counts)) / sum(counts), "this is the ABL"),
        (bits_while_leaves_last, "stops too soon"),
        (lambda counts: int(sum(merges_by_indices(counts))), "is not right yet"),
        (bits_by(huffkit.huffman_code), "your own work"),
    ],
}
