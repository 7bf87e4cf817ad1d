"""Answers with the bugs of real learners' programs, written afresh by a model."""

import heapq
import math

import numpy as np


def talks_in_turn(order, fits=lambda start, end: start >= end):
    """The textbook loop, which starts from the first talk."""

    def select_intervals(intervals):
        first, *rest = order(intervals)[0], *order(intervals)[1:]
        chosen = [first]
        for talk in rest:
            if fits(talk[0], chosen[-1][1]):
                chosen.append(talk)
        return chosen

    return select_intervals


def by_end(talks):
    return sorted(talks, key=lambda talk: talk[1])


def never_touching(intervals):
    chosen, free = [], -math.inf
    for start, end in by_end(intervals):
        if start > free:
            chosen.append((start, end))
            free = end
    return chosen


def table_read_at_minus_one(intervals):
    row = by_end(intervals)
    latest = [len([1 for other in row if other[1] <= talk[0]]) - 1 for talk in row]
    best = [0] * (len(row) + 1)
    for i, j in enumerate(latest):
        best[i] = max(best[j] + 1, best[i - 1])
    best.pop()  # so that position -1 is the last entry, where 0 was meant
    chosen, i = [], len(row) - 1
    while i >= 0:
        is_taken = best[latest[i]] + 1 >= best[i - 1]
        if is_taken:
            chosen.append(row[i])
        i = latest[i] if is_taken else i - 1
    return chosen


def change_in_turn(order):
    """No sort, and no test for a dead end."""

    def greedy_change(coins, amount):
        handed = []
        for coin in order(coins):
            handed.extend([coin] * (amount // coin))
            amount %= coin
        return handed

    return greedy_change


class Workshop:
    loads = []  # noqa: RUF012

    def __init__(self, size):
        self.size = size
        self.loads += [0] * size

    def add(self, job):
        self.loads[self.loads.index(min(self.loads[: self.size]))] += job


def makespan_on_shared_loads(jobs, machines):
    shop = Workshop(machines)
    for job in jobs:
        shop.add(job)
    return max(shop.loads)


def kruskal_moving_a_vertex(n, edges):
    parent, kept = {v: v for v in range(n)}, []

    def find(v):
        return v if parent[v] == v else find(parent[v])

    for edge in sorted(edges, key=lambda edge: edge[2]):
        if find(edge[0]) != find(edge[1]):
            parent[edge[1]] = parent[edge[0]]
            kept.append(edge)
    return kept


def fano(distance=lambda left, total: abs(total - 2 * left), lone="0", leaf="", deepest=None):
    """`distance` scores a cut, and the least wins. `leaf` ends each codeword of a larger table."""

    def shannon_fano_code(weights):
        def split(row):
            if len(row) == 1:
                return {row[0]: leaf}
            sums = [sum(weights[x] for x in row[:i]) for i in range(1, len(row) + 1)]
            scores = [distance(left, sums[-1]) for left in sums[:-1]]
            cut = scores.index(min(scores)) + 1
            halves = {"0": split(row[:cut]), "1": split(row[cut:])}
            return {x: bit + word for bit in halves for x, word in halves[bit].items()}

        code = split(sorted(weights, key=lambda x: -weights[x]))
        if deepest:
            per_length = [0] * deepest
            for word in code.values():
                per_length[max(len(word), 1) - 1] += 1
        return code if len(code) > 1 else dict.fromkeys(code, lone)

    return shannon_fano_code


def past_half(left, total):
    """The first cut that reaches half wins, or else the last."""
    return (0, left) if 2 * left >= total else (1, -left)


class Node:
    def __init__(self, weight, symbol=None, children=()):
        self.weight, self.symbol, self.children = weight, symbol, children

    def __lt__(self, other):
        return self.weight < other.weight


class Unordered(Node):
    def __lt__(self, other):
        return False


CODEWORDS = {}


def huffman(node=Node, shared=False, names=False):
    def huffman_code(weights):
        if len(weights) == 1:
            return {x: "0" for x in weights}  # noqa: C420
        heap = []
        for x in weights:
            heapq.heappush(heap, node(weights[x], x))
        while len(heap) > 1:
            a, b = heapq.heappop(heap), heapq.heappop(heap)
            name = a.symbol + b.symbol if names else None
            heapq.heappush(heap, node(a.weight + b.weight, name, (a, b)))
        code, waiting = CODEWORDS if shared else {}, [(heap[0], "")]
        for tree, path in waiting:
            waiting += zip(tree.children, (path + "0", path + "1"))
            if not tree.children:
                code[tree.symbol] = path
        return code

    return huffman_code


def entropy_with_a_guard(weights):
    total = sum(weights.values())
    return sum(-w / total * math.log2(w / total + 1e-10) for w in weights.values())


def entropy_by_numpy(weights):
    shares = np.array([*weights.values()]) / sum(weights.values())
    return -np.sum(shares * np.log2(shares))


def decode_skipping_one_bit(bits, code):
    symbol_of, letters, start = dict(zip(code.values(), code)), [], 0
    if len(bits) < 2:
        return ""
    for end in range(1, len(bits) + 1):
        if bits[start:end] in symbol_of:
            letters.append(symbol_of[bits[start:end]])
            start = end
    if start < len(bits):
        raise ValueError(bits[start:])
    return "".join(letters)


def decode_from_257(codes):
    table, phrases = {n: bytes([n]) for n in range(256)}, []
    for i, code in enumerate(codes):
        if i:
            table[256 + i] = phrases[-1] + table.get(code, phrases[-1])[:1]
        phrases.append(table[code])
    return b"".join(phrases)


def encode_by_searching(data):
    table, codes, current = [(None, n) for n in range(256)], [], None
    for byte in data:
        found = None
        for number in range(len(table)):
            if table[number] == (current, byte):
                found = number
        if found is None:
            codes.append(current)
            table.append((current, byte))
        current = byte if found is None else found
    return [*codes, current] if data else []


def pack_with_zero_bytes(bits):
    padded = bits + "0" * (-len(bits) % 8)
    return b"".join(bytes(int(padded[i : i + 8], 2)) for i in range(0, len(padded), 8))


def encode_with_zero_bytes(data):
    table, codes, phrase = {bytes(n): n for n in range(256)}, [], b""
    for n in data:
        if phrase + bytes(n) not in table:
            codes.append(table[phrase])
            table[phrase + bytes(n)], phrase = len(table), b""
        phrase += bytes(n)
    return [*codes, table[phrase]] if data else []


def union_by_replacing(n, pairs):
    labels = "".join(map(chr, range(n)))
    for a, b in pairs:
        labels = labels.replace(labels[a], labels[b])
    return [ord(label) for label in labels]


def fewest_clashes_first(intervals):
    def clashing(talk):
        return [other for other in intervals if other[0] < talk[1] and talk[0] < other[1]]

    chosen = []
    while intervals:
        chosen.append(min(intervals, key=lambda talk: len(clashing(talk))))
        gone = clashing(chosen[-1])
        intervals = [talk for talk in intervals if talk not in gone]
    return chosen


def change_waiting_for_a_coin(coins, amount):
    handed = []
    while amount > 0:
        for coin in sorted(coins, reverse=True):
            if coin <= amount:
                handed.append(coin)
                amount -= coin
                break
    return handed
