import math
from collections import defaultdict
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.sparse.csgraph import minimum_spanning_tree

import huffkit
from huffkit.graphs import spanning
from huffkit.graphs.spanning import UnionFind
from huffkit.proofs.assemble import puzzle_for


def weight(edge):
    return edge[2]


def all_edges(points, distance=math.dist):
    pairs = combinations(range(len(points)), 2)
    return sorted(((i, j, distance(points[i], points[j])) for i, j in pairs), key=weight)


def flat(p, q):
    return math.dist(p[:2], q[:2])


def blocks(p, q):
    return sum(abs(a - b) for a, b in zip(p, q))


# spacing


def gaps(points, labels, distance=math.dist):
    return [d for i, j, d in all_edges(points, distance) if labels[i] != labels[j]]


def least(values):
    return min(values, default=math.inf)


def spacing_by_numpy(points, labels):
    points, labels = np.array(points, float), np.array(labels)
    table = np.linalg.norm(points[:, None] - points, axis=2)
    return np.where(labels[:, None] != labels, table, np.inf).min()


def spacing_by_groups(points, labels):
    groups = defaultdict(list)
    while points:
        groups[labels.pop()].append(points.pop())
    pairs = combinations(groups.values(), 2)
    return least(math.dist(p, q) for a, b in pairs for p in a for q in b)


def spacing_from_merges(offset):
    def spacing(points, labels):
        sets, edges, used = UnionFind(len(points)), all_edges(points), 0
        while sets.count > len(set(labels)):
            sets.union(*edges[used][:2])
            used += 1
        return [0, *map(weight, edges), math.inf][used + offset]

    return spacing


def spacing_by_identity(points, labels):
    return least(d for i, j, d in all_edges(points) if labels[i] is not labels[j])


# union_find


def forest(link, finish=True):
    def union_find(n, pairs):
        parent, size = list(range(n)), [1] * n

        def find(x):
            while parent[x] != x:
                x = parent[x]
            return x

        for a, b in pairs:
            if find(a) != find(b):
                child, top = link(a, b, find, size)
                parent[child] = top
                size[top] += size[child]
        return [find(x) for x in range(n)] if finish else parent

    return union_find


def by_size(a, b, find, size):
    return sorted([find(b), find(a)], key=size.__getitem__)


def compressing(n, pairs):
    parent = {}

    def find(x):
        if parent.setdefault(x, x) != x:
            parent[x] = find(parent[x])
        return parent[x]

    for a, b in pairs:
        parent[find(a)] = find(b)
    return tuple(map(find, range(n)))


def moving_the_smaller_list(n, pairs):
    members = [[x] for x in range(n)]
    for a, b in pairs:
        small, large = sorted([members[a], members[b]], key=len)
        if small is not large:
            large += small
            for x in small:
                members[x] = large
    return np.array([group[0] for group in members])


def relabelling(n, pairs):
    roots = list(range(n))
    for a, b in pairs:
        old, new = roots[a], roots[b]
        roots = [new if root == old else root for root in roots]
    return roots


def borrowed_sets(n, pairs):
    sets = UnionFind(n)
    for a, b in pairs:
        sets.union(a, b)
    return sets.labels()


# kruskal


def taking(n, edges):
    sets = UnionFind(n)
    return [edge for edge in edges if sets.union(edge[0], edge[1])]


def lightest_first(n, edges):
    return taking(n, sorted(edges, key=weight))


def prim(n, edges):
    inside = {n - 1}
    while len(inside) < n:
        u, v, w = min((e for e in edges if (e[0] in inside) != (e[1] in inside)), key=weight)
        inside |= {u, v}
        yield [v, u, w]


def with_networkx_sets(n, edges):
    sets, tree = nx.utils.UnionFind(), set()
    edges.sort(key=weight, reverse=True)
    while edges:
        u, v, w = edges.pop()
        if sets[u] != sets[v]:
            sets.union(u, v)
            tree.add((u, v, w))
    return tree


def visited(n, edges):
    seen, tree = set(), []
    for u, v, w in sorted(edges, key=weight):
        if u not in seen or v not in seen:
            seen |= {u, v}
            tree.append((u, v, w))
    return tree


def graph_of(edges):
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    return graph


def scipy_tree(n, edges):
    table = np.zeros((n, n))
    for u, v, w in edges:
        table[u, v] = w
    tree = minimum_spanning_tree(table).tocoo()
    return list(zip(tree.row, tree.col, tree.data))


# max_spacing_clusters


def merging(n, edges, k):
    sets = UnionFind(n)
    for i, j, _ in edges:
        if sets.count > k:
            sets.union(i, j)
    return sets


def linking(distance=math.dist, extra=0):
    return lambda ps, k: merging(len(ps), all_edges(ps, distance), k + extra).labels()


def cutting_the_tree(points, k):
    n = len(points)
    tree = spanning.kruskal(n, all_edges(points)[::-1])
    return [f"zone {label}" for label in spanning.components(n, tree[: n - k])]


def lumping(points, k):
    """Has the best spacing, in clusters that Kruskal need never make."""
    n = len(points)
    best = least(gaps(points, linking()(points, k)))
    labels = spanning.components(n, [e for e in all_edges(points) if e[2] < best])
    return np.array(labels) % k


def by_threshold(points, k):
    n = len(points)
    tree = lightest_first(n, all_edges(points))
    limit = tree[n - k - 1][2] if k < n else -1
    return spanning.components(n, [e for e in tree if e[2] <= limit])


def as_groups(points, k):
    labels = linking()(points, k)
    return [[p for p, x in zip(points, labels) if x == label] for label in range(k)]


def labelled_by_members(kind):
    def max_spacing_clusters(points, k):
        labels = linking()(points, k)
        return [kind(i for i, x in enumerate(labels) if x == label) for label in labels]

    return max_spacing_clusters


def counting_too_late(points, k):
    sets = UnionFind(len(points))
    for i, j, _ in all_edges(points):
        sets.union(i, j)
        if sets.count == k:
            break
    return sets.labels()


def keyed_by_point(points, k):
    label_of = dict(zip(points, linking()(points, k)))
    return [label_of[point] for point in points]


# split_edge


def path_of(kept, p, q):
    return nx.shortest_path(graph_of(kept), p, q)


def by_search(kept, rival, p, q, came_from=None, latest=None):
    if p == q:
        return latest
    for edge in kept:
        if p in edge[:2] and came_from not in edge[:2]:
            step = edge[0] + edge[1] - p
            found = by_search(kept, rival, step, q, p, edge if rival[p] != rival[step] else latest)
            if found:
                return found
    return None


def from_the_far_end(kept, rival, p, q):
    return next([u, v] for u, v in pairwise(path_of(kept, q, p)) if rival[v] != rival[q])


def split_by_identity(kept, rival, p, q):
    return next((u, v) for u, v in pairwise(path_of(kept, p, q)) if rival[u] is not rival[v])


def two_labels_only(kept, rival, p, q):
    for u, v in pairwise(path_of(kept, p, q)):
        if (rival[u], rival[v]) == (rival[p], rival[q]):
            return u, v
    return None


# cycle_claims and spacing_proof


def example(text, cycle):
    return {"edges": [(e[0], e[1], int(e[2:])) for e in text.split()], "cycle": cycle}


def claims(lightest=None, heaviest=None):
    return {
        "lightest": lightest or example("AB1 BD2 AD3 AC4 CD5 BC6", "ADC"),
        "heaviest": heaviest or example("AB1 BC2 AC2", ["A", "B", "C", "A"]),
    }


def proof(steps):
    return puzzle_for("spacing_proof").labels(steps)


RIGHT = {
    "spacing_by_hand": [{"best": 7.0, "given": np.int64(2)}],
    "spacing": [spacing_by_numpy, spacing_by_groups],
    "kruskal_by_hand": [
        {"kept": "qp, ur, t-u, QS, TS", "weight": 23.0},
        {"kept": [("P", "Q", 2), ("U", "R"), ["T", "U"], "QS", "ST"], "weight": 23},
    ],
    "cycle_claims": [
        claims(),
        claims(heaviest={"edges": [(0, 1, -0.5), [1, 2, -0.5], (2, 0, -0.5)], "cycle": (2, 1, 0)}),
    ],
    "union_find": [forest(by_size), compressing, moving_the_smaller_list],
    "kruskal": [prim, with_networkx_sets, lambda n, edges: np.array(lightest_first(n, edges))],
    "max_spacing_clusters": [
        cutting_the_tree,
        lumping,
        *map(labelled_by_members, (set, frozenset, list)),
    ],
    "split_edge": [by_search, from_the_far_end],
    "spacing_proof": [
        proof("gap unmet short within pair path edge bound done"),
        proof("within gap pair unmet path edge short bound done"),
    ],
}

WRONG = {
    "spacing_by_hand": [
        ({"given": 1, "best": 7}, "two houses of the same cluster"),
        ({"given": 2, "best": 9}, "the narrower one is the spacing"),
        ({"given": 2, "best": 4}, "can be kept inside a cluster"),
        ({"given": 2, "best": 5}, "can share a cluster"),
    ],
    "spacing": [
        (spacing_from_merges(0), "the last distance that was merged"),
        (spacing_from_merges(1), "the next distance after the last merge"),
        (lambda ps, ls: least(gaps(ps, ls)) ** 2, "the square of the distance"),
        (lambda ps, ls: least(map(weight, all_edges(ps))), "within one cluster are counted"),
        (lambda ps, ls: max(gaps(ps, ls), default=math.inf), "the largest distance"),
        (lambda ps, ls: min(gaps(ps, ls)), "with one cluster there is no pair"),
        (lambda ps, ls: min(gaps(ps, ls), default=0), "with one cluster there is no pair"),
        (lambda ps, ls: least(filter(None, gaps(ps, ls))), "a distance of 0 is passed over"),
        (lambda ps, ls: least(gaps(ps, ls, flat)), "only the first two coordinates"),
        (lambda ps, ls: least(gaps(ps, ls, blocks)), "not the straight-line distance"),
        (lambda ps, ls: round(least(gaps(ps, ls)), 4), "rounded"),
        (lambda ps, ls: min([1e9, *gaps(ps, ls)]) if gaps(ps, ls) else math.inf, "1000000000"),
        (spacing_by_identity, "compared with `is`"),
        (lambda ps, ls: huffkit.spacing(ps, ls), "your own work"),
    ],
    "kruskal_by_hand": [
        ({"kept": ["PQ", "RU", "TU", "QS"], "weight": 15}, "both been seen is still kept"),
        ({"kept": ["PQ", "RU", "TU", "RT", "QS"], "weight": 20}, "keeps RT, whose ends"),
        ({"kept": ["PQ", "QS", "ST", "TU", "RU"], "weight": 23}, "in the wrong order"),
        ({"kept": ["PQ", "RU", "TU", "QS", "QT"], "weight": 24}, "finds a lighter one"),
        ({"kept": ["PQ", "RU", "TU", "QS", "ST"], "weight": 20}, "they hold a cycle"),
        ({"kept": ["PU"], "weight": 23}, "not an edge of the graph"),
    ],
    "cycle_claims": [
        (claims(lightest=example("AB1 BC2 AC3", "ABC")), "and some MST contains it"),
        (claims(lightest=example("AB1 BC1 AC1", "ABC")), "and some MST contains it"),
        (claims(heaviest=example("AB1 BC2 AC3", "ABC")), "and no MST contains it"),
        (claims(heaviest=example("AB2 BC2 AC2 AX1 BX1 CX1", "ABC")), "and no MST contains it"),
        (claims(heaviest=example("AB1 BC2 AC2 XY1", "ABC")), "not connected"),
        (claims(heaviest=example("AB1 BC2", "ABC")), "where there is no edge"),
        (claims(heaviest=example("AB1 BC2", "ABA")), "three or more different vertices"),
        (claims(heaviest=example("AB1 BA1 BC1 AC1", "ABC")), "joins two vertices twice"),
    ],
    "union_find": [
        (forest(by_size, finish=False), "a parent need not be a root"),
        (forest(lambda a, b, find, size: (a, find(b))), "link the two roots"),
        (forest(lambda a, b, find, size: (b, a)), "link the two roots"),
        (forest(lambda a, b, find, size: (find(a), find(b))), "too much work"),
        (forest(lambda a, b, find, size: (find(b), find(a))), "too much work"),
        (forest(lambda a, b, find, size: sorted([find(a), find(b)])[::-1]), "too much work"),
        (forest(lambda *args: by_size(*args)[::-1]), "too much work"),
        (relabelling, "too much work"),
        (lambda n, pairs: [0] * n, "in different sets, but have the same root"),
        (borrowed_sets, "your own work"),
    ],
    "kruskal": [
        (visited, "both its ends have been seen"),
        (lambda n, es: lightest_first(n, [e for e in es if e[2]]), "0 is read as no edge"),
        (lambda n, es: lightest_first(n, [e for e in es if e[2] > 0]), "0 or less are left out"),
        (lambda n, es: sorted(es, key=weight)[: n - 1], "no test for cycles"),
        (lambda n, es: sorted(es, key=weight), "every edge is kept"),
        (lambda n, es: lightest_first(n, es)[:-1], "one edge early"),
        (taking, "a sort is missing"),
        (lambda n, es: taking(n, sorted(es)), "sorted by their first vertex"),
        (lambda n, es: taking(n, sorted(es, key=weight, reverse=True)), "heaviest first"),
        (lambda n, es: lightest_first(n, {e[:2]: e for e in es}.values()), "overwrites"),
        (lambda n, es: taking(n, sorted(es, key=lambda e: abs(e[2]))), "not a minimum one"),
        (lambda n, es: taking(n, sorted(es, key=lambda e: int(e[2]))), "not a minimum one"),
        (lambda n, es: taking(n, sorted(es, key=lambda e: round(e[2], 9))), "not a minimum one"),
        (lambda n, es: [e[:2] for e in lightest_first(n, es)], "the weight is left out"),
        (lambda n, es: [(w, u, v) for u, v, w in lightest_first(n, es)], "weight comes first"),
        (lambda n, es: sum(map(weight, lightest_first(n, es))), "a list of edges"),
        (lambda n, es: spanning.kruskal(n, es), "your own work"),
        (lambda n, es: nx.minimum_spanning_tree(graph_of(es)).edges(data="weight"), "own work"),
        (scipy_tree, "your own work"),
    ],
    "max_spacing_clusters": [
        (linking(extra=1), "stops one step early"),
        (linking(extra=-1), "one step too far"),
        (linking(flat), "only the first two coordinates"),
        (linking(blocks), "not the straight-line distance"),
        (by_threshold, "all the pairs at one distance"),
        (
            lambda ps, k: spanning.components(len(ps), all_edges(ps)[: len(ps) - k]),
            "already in one cluster is counted",
        ),
        (
            lambda ps, k: merging(len(ps), [e for e in all_edges(ps) if e[2]], k).labels(),
            "0 is read as no edge",
        ),
        (lambda ps, k: merging(len(ps), all_edges(ps), k).parent, "need not be a root"),
        (as_groups, "the groups themselves"),
        (counting_too_late, "with k = n there is nothing to merge"),
        (keyed_by_point, "wrong number of clusters"),
        (lambda ps, k: [i % k for i in range(len(ps))], "is possible"),
        (lambda ps, k: huffkit.max_spacing_clusters(ps, k), "your own work"),
        (lambda ps, k: fcluster(linkage(ps), k, "maxclust"), "your own work"),
    ],
    "split_edge": [
        (lambda kept, rival, p, q: (p, q), "no kept edge need join them directly"),
        (lambda kept, rival, p, q: path_of(kept, p, q)[:2], "the rival puts in one cluster"),
        (
            lambda kept, rival, p, q: next(e for e in kept if rival[e[0]] != rival[e[1]]),
            "not on the path from p to q",
        ),
        (two_labels_only, "your test passes over an edge"),
        (split_by_identity, "the rival puts in one cluster"),
    ],
    "spacing_proof": [
        (proof("within pair path edge bound gap unmet short only"), "not always the only one"),
        (proof("within pair path edge bound gap unmet strictly done"), "lengths can tie"),
        (proof("within pair near done"), "a cluster can be long"),
        (proof("within pair path edge bound done"), "does not follow yet"),
    ],
}
