# %% [markdown]
# # 05 · Clustering by spanning tree
#
# Ten farms share a valley, and a cattle disease is on its way. The vet will divide them into three
# zones, with no traffic between one zone and another. But the disease also travels on the wind, so
# wherever two farms are in different zones, she wants them far apart. A plan is only as safe as
# its *nearest* two farms in different zones.
#
# **Which three zones are safest?** Look at the map below, and choose before you read on.
#
# There are 9,330 ways to divide ten farms into three zones. For a hundred farms the number has 47
# digits. By the end of this lesson you will be able to find the best one in a blink, with a greedy
# rule that also plans cable networks, and to prove that nothing beats it. {% if further %}You will
# also know when not to use it.{% endif %}

# %% given="setup"
import math
from itertools import combinations, pairwise

import networkx as nx

import huffkit
from huffkit import check
from huffkit.graphs.spanning import UnionFind

Point = tuple[float, ...]  # coordinates, such as (3, 4)
Edge = tuple[int, int, float]  # two vertices and a weight, such as (0, 2, 7.5)

# %% given="figures"
from huffkit.draw.clusters import draw_clusters, draw_methods, draw_world
from huffkit.draw.graphs import draw_components, draw_graph, draw_parents
from huffkit.draw.picture import side_by_side
from huffkit.graphs import sample_points
from huffkit.graphs.kmeans import k_means
from huffkit.widgets.clusters import cluster_explorer
from huffkit.widgets.fold import folded
from huffkit.widgets.kruskal import kruskal_explorer
from huffkit.widgets.proof import proof_builder

# %% tags=["folded"]
# Run this cell to draw the map.
farm_names = "ABCDEFGHIJ"
farm_points = [(0, 0), (1, 3), (3, 4), (6, 4), (8, 6), (10, 6), (5, 0), (8, -2), (13, 1), (14, 2)]
farms = dict(zip(farm_names, farm_points))

draw_clusters(farm_points, names=farm_names, title="ten farms")

# %% [markdown]
# ## Spacing
#
# Sorting things into groups, so that near things go together, is called **clustering**. The things
# might be photographs, genes or customers. All that we need is a **distance** between any two: a
# number that is never negative, is the same in both directions, and is 0 from a thing to itself.
# Our things are points, and our distance is the straight line, `math.dist(p, q)`.
#
# A **$k$-clustering** divides the points into exactly $k$ groups, its **clusters**, none of them
# empty. We write it as a list of **labels**, one for each point: equal labels mean the same
# cluster. Its **spacing** is the least distance between two points in *different* clusters.
#
# Here are two plans for the farms. The red line shows the spacing of each.

# %% tags=["folded"]
# Run this cell to draw two plans.
west_to_east = [0, 0, 0, 1, 1, 2, 1, 1, 2, 2]
along_the_ridge = [0, 0, 0, 0, 0, 0, 1, 1, 2, 2]

side_by_side(
    draw_clusters(farm_points, west_to_east, names=farm_names, title="west to east"),
    draw_clusters(farm_points, along_the_ridge, names=farm_names, title="along the ridge"),
)

# %% [markdown]
# The first plan has zones of similar size, but it separates the neighbours E and F. The second is
# much safer, although A and F share a zone and are far apart. Spacing pays no attention to
# distances *inside* a cluster. Our problem is to find a $k$-clustering of **maximum spacing**.
#
# ### Exercise 1: `spacing_by_hand` (2 points, going further)
#
# {% if personal %}
# Six houses stand along a straight road. The next cell says where, and gives a clustering of them.
# On paper:
#
# - `"given"`: what is the spacing of that clustering?
# {% else %}
# Six houses stand along a straight road, at kilometres 1, 3, 4, 8, 15 and 24. On paper:
#
# - `"given"`: what is the spacing of the clustering {1, 15}, {3, 4, 24}, {8}?
# {% endif %}
# - `"best"`: what is the largest spacing that any 3-clustering of the houses has?
#
# <details><summary>Hint 1</summary>
#
# Draw the road, and write the gap between each house and the next. Which gaps lie between houses of
# different clusters?
#
# </details>
# <details><summary>Hint 2</summary>
#
# To make three clusters, you must cut the road in at least two gaps. Which would you choose, and
# which of your cuts is then the spacing?
#
# </details>

# %% answer="spacing_by_hand"
spacing_by_hand = {"given": ..., "best": ...}
### BEGIN SOLUTION
spacing_by_hand = {"given": 2, "best": 7}
### END SOLUTION

# %% check="spacing_by_hand" points=2
check("spacing_by_hand", spacing_by_hand)

# %% [markdown] explain="spacing_by_hand"
# The gaps are 2, 1, 4, 7 and 9. In the given clustering, 3 and 4 are together, so the nearest pair
# that it separates is 1 and 3. For the best, cut the two widest gaps, which gives {1, 3, 4, 8},
# {15} and {24}. The narrower cut, 7, is the spacing.

# %% [markdown]
# ### Exercise 2: `spacing` (2 points, going further)
#
# Write `spacing(points, labels)`, where `labels[i]` is the label of `points[i]`.
#
# - There are from 1 to 40 points. They are tuples of ints or floats, all of one length: `(3,)` on a
#   line, `(3, 4)` in a plane, or longer. Two points may be equal and still have different labels.
# - The labels are any ints, or strings.
# - With only one cluster there is no pair to measure. Return `math.inf`, infinity.
# - Don't round the result, and don't call `huffkit.spacing` or anything else in
#   `huffkit.graphs.clustering`.
#
# <details><summary>Hint 1</summary>
#
# `combinations(range(len(points)), 2)` gives each pair of positions `i, j` once. `math.dist` works
# in any dimension.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Keep the least distance so far, starting from `math.inf`. Only pairs whose labels differ count.
#
# </details>


# %% answer="spacing"
def spacing(points: list[Point], labels: list) -> float:
    """The least distance between two points with different labels."""
    ### BEGIN SOLUTION
    pairs = combinations(range(len(points)), 2)
    gaps = [math.dist(points[i], points[j]) for i, j in pairs if labels[i] != labels[j]]
    return min(gaps, default=math.inf)
    ### END SOLUTION


# %% check="spacing" points=2
check("spacing", spacing)

# %% [markdown] explain="spacing"
# This is the definition, word for word. Working with positions keeps equal points apart, as a dict
# keyed by point would not. `default` covers the case of one cluster.

# %% [markdown]
# ## A detour: the cheapest network
#
# A greedy idea suggests itself. The nearest two farms are the greatest danger, so put them in one
# zone. Then do the same for the next nearest two, and so on. This rule is famous as the answer to
# another question, and we will understand it best there.
#
# Seven villages want to be connected by cable. Some pairs can be linked, each at its own cost. This
# is a **weighted graph**: the villages are its **vertices**, the possible links its **edges**, and
# the costs their **weights**. A **path** is a route along edges that repeats no vertex. Add one
# more edge, from its end back to its start, and you have a **cycle**.

# %% tags=["folded"]
# Run this cell to draw the villages and the possible cables.
costs = dict(AB=3, AC=5, BC=4, BD=9, BE=12, CD=8, CF=11, DE=10, DF=6, EF=7, EG=1, FG=2)
cables = [(u, v, cost) for (u, v), cost in costs.items()]
villages = dict(A=(0, 1), B=(1, 2), C=(1, 0), D=(2, 1), E=(3, 2), F=(3, 0), G=(4, 1))

draw_graph(cables, villages, title="what each cable would cost")

# %% [markdown]
# The network must be **connected**, with a path between any two villages. It has no use for a
# cycle, since any one edge of a cycle could go. Edges that connect all $n$ vertices and hold no
# cycle are a **spanning tree**. It has exactly one path between any two vertices, and $n - 1$
# edges; and any $n - 1$ edges that connect all the vertices are a spanning tree. One of least total
# weight is a **minimum spanning tree**, or **MST**.
#
# **Kruskal's algorithm** builds one. It starts with no edges and keeps some, one at a time.
# Vertices that the kept edges connect form a **component**; at first each vertex is alone in one.
#
# > Go through the edges from lightest to heaviest. If an edge joins two different components,
# > **keep** it. If not, it would close a cycle, so **skip** it.
#
# **Predict, then step through.** Which edge is the first to be skipped? Which is the last to be
# kept?

# %% tags=["still-tells"]
kruskal_explorer(cables, villages)

# %% [markdown]
# <details><summary>Answer</summary>
#
# AC is skipped first, because A and C are connected through B by then. The last edge kept is CD.
# Both C and D have cables already, but they are in different components, and that is all that
# matters. The tree weighs $1 + 2 + 3 + 4 + 6 + 8 = 24$.
#
# </details>
#
# ### Exercise 3: `kruskal_by_hand` (2 points)
#
# On paper, run Kruskal's algorithm on the graph below. Give the edges that it keeps, in the order
# in which it keeps them, as a list such as `["QR", "PS"]`. Give their total weight too.
#
# <details><summary>Hint 1</summary>
#
# Write the nine edges in order of weight. Thicken each one that you keep on a copy of the graph.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Skip an edge only if thick edges already lead from one of its ends to the other. Six vertices need
# five edges.
#
# </details>

# %% when="not personal"
tolls = dict(PQ=2, PS=7, QR=11, QS=6, QT=9, RT=5, RU=3, ST=8, TU=4)
roads = [(u, v, toll) for (u, v), toll in tolls.items()]
towns = dict(P=(0, 1), Q=(1, 2), R=(3, 2), S=(1, 0), T=(3, 0), U=(4, 1))

draw_graph(roads, towns, size=(320, 160))

# %% answer="kruskal_by_hand"
kruskal_by_hand = {"kept": ..., "weight": ...}
### BEGIN SOLUTION
kruskal_by_hand = {"kept": ["PQ", "RU", "TU", "QS", "ST"], "weight": 23}
### END SOLUTION

# %% check="kruskal_by_hand" points=2
check("kruskal_by_hand", kruskal_by_hand)

# %% [markdown] explain="kruskal_by_hand"
# PQ, RU and TU are kept. RT is skipped, as R and T are connected through U. QS is kept and PS is
# skipped. Every vertex now has an edge, but there are still two components, and ST joins them.
# The weight is $2 + 3 + 4 + 6 + 8 = 23$.

# %% [markdown]
# ## Why greed is safe: the cut property
#
# Kruskal never takes an edge back. How can it know that it won't regret one?
#
# Divide the vertices into two sides, in any way that leaves neither empty. That is a **cut**, and
# an edge **crosses** it if its ends are on different sides. Below, the cut has A, B and C on one
# side. Four edges cross it, and CD is the lightest of them. The spanning tree on the left does
# without CD. Adding CD closes a cycle, and taking BD out of that cycle leaves a lighter tree.

# %% tags=["folded"]
# Run this cell to draw the exchange.
sides = dict(A=0, B=0, C=0, D=1, E=1, F=1, G=1)
cut = {"groups": sides, "border": ("B", "D")}
both = [("A", "B", 3), ("B", "C", 4), ("D", "F", 6), ("E", "G", 1), ("F", "G", 2)]
before = {"kept": [*both, ("B", "D", 9)], "suspect": [("C", "D", 8)]}
after = {"kept": both, "marked": [("C", "D", 8)]}

side_by_side(
    draw_graph(cables, villages, looks=before, **cut, title="without CD: weight 25"),
    draw_graph(cables, villages, looks=after, **cut, title="CD in, BD out: weight 24"),
)

# %% [markdown]
# > **The cut property.** If an edge $e$ crosses a cut, and is lighter than every other edge that
# > crosses it, then every MST contains $e$.
#
# *Proof.* Suppose that an MST $T$ does not contain $e$. In $T$ there is a path between the two ends
# of $e$. It starts on one side of the cut and finishes on the other, so some edge $e'$ of the path
# crosses the cut. Put $e$ in and take $e'$ out. Any route that used $e'$ can go round by $e$ and
# the rest of the path, so the $n - 1$ edges still connect everything: they are a spanning tree. And
# it is lighter than $T$, since $e$ is lighter than $e'$. That is impossible for an MST. ∎
#
# This is an **exchange argument**, like swapping two leaves of a code tree.
#
# Now watch Kruskal keep an edge $e$. Put the component of one of its ends on one side of a cut, and
# all the rest on the other. Each edge met so far has both its ends in one component, so none of
# them crosses. Thus $e$ is the first edge to cross, and so the lightest. If all weights differ,
# each edge that Kruskal keeps is therefore in every MST.
#
# With ties there can be several MSTs, and Kruskal finds one of them. Take an MST that holds all the
# edges kept before $e$. If it lacks $e$, the same exchange brings $e$ in, adds no weight, and
# removes no kept edge, since none crosses the cut. So at every step *some* MST holds all the kept
# edges, and at the end they are that MST.
#
# ### Exercise 4: `cycle_claims` (2 points, going further)
#
# Here are two claims about cycles that sound just as good. Both are false.
#
# - `"lightest"`: if $e$ is on a cycle, and no edge of that cycle is lighter, then some MST contains
#   $e$.
# - `"heaviest"`: if $e$ is on a cycle, and no edge of that cycle is heavier, then no MST contains
#   $e$.
#
# Break each with a connected graph of your own and a cycle in it. The check runs the claim on your
# example, so any counterexample passes. Name the vertices with letters or ints, use at most 100
# edges, and join two vertices at most once and no vertex to itself. List the cycle's vertices in
# order. This example has the right form, but breaks neither claim:
#
# `{"edges": [("A", "B", 1), ("B", "C", 2), ("A", "C", 3)], "cycle": ["A", "B", "C"]}`
#
# <details><summary>Hint 1</summary>
#
# For the first claim, you want Kruskal to skip *every* edge of your cycle. Then the cycle's
# vertices must be connected more cheaply in some other way.
#
# </details>
# <details><summary>Hint 2</summary>
#
# For the second, read the words with care. Does "no edge is heavier" mean "every other edge is
# lighter"?
#
# </details>

# %% answer="cycle_claims"
cycle_claims = {
    "lightest": {"edges": ..., "cycle": ...},
    "heaviest": {"edges": ..., "cycle": ...},
}
### BEGIN SOLUTION
spokes = [("A", "X", 1), ("B", "X", 1), ("C", "X", 1)]
rim = [("A", "B", 2), ("B", "C", 3), ("A", "C", 4)]
cycle_claims = {
    "lightest": {"edges": spokes + rim, "cycle": ["A", "B", "C"]},
    "heaviest": {"edges": [("A", "B", 1), ("B", "C", 2), ("A", "C", 2)], "cycle": ["A", "B", "C"]},
}
### END SOLUTION

# %% check="cycle_claims" points=2
check("cycle_claims", cycle_claims)

# %% [markdown] explain="cycle_claims"
# In the first graph the three cheap spokes are the only MST, so no edge of the rim is in one, not
# even its lightest. An edge can be the lightest of one cycle and the heaviest of another. In the
# triangle 1, 2, 2, both edges of weight 2 are heaviest, and a spanning tree needs one of them.

# %% [markdown]
# ## Union-find
#
# For each edge, Kruskal asks whether two vertices are in one component. You can see that at a
# glance, but a program that searched the graph each time would be slow. It needs to keep track of
# sets that only ever merge, and the tool for that is **union-find**.
#
# Each set is stored as a tree of its own, which need not follow the graph's edges. Each item points
# to a **parent**, and the item at the top, the **root**, is its own parent. One list holds it all.
#
# - **find** an item's set: follow parents up to the root. Two items are in one set just if they
#   have the same root.
# - Make the **union** of two items' sets: find both roots and, if they differ, make one the parent
#   of the other.

# %%
side_by_side(
    draw_parents([0, 0, 0, 2, 4, 4], "parent = [0, 0, 0, 2, 4, 4]"),
    draw_parents([0, 0, 0, 2, 0, 4], "after the union of 3 and 5"),
)

# %% [markdown]
# The root of 3 is 0, and the root of 5 is 4. One change, `parent[4] = 0`, moves 4's whole set.
#
# A find takes as many steps as the item is deep, and careless unions can build one long chain. The
# cure is **union by size**: put the root of the smaller set under the root of the larger. An item
# then gets one step deeper only when its set at least doubles. Among $n$ items that can happen at
# most $\log_2 n$ times, so with a million items no find takes more than 19 steps.
#
# ### Exercise 5: `union_find` (3 points, going further)
#
# Write `union_find(n, pairs)`. The items 0 to $n - 1$ each start in a set of their own, and each
# pair `(a, b)` merges the sets of `a` and `b`. Return a list of the $n$ items' roots. Any choice of
# roots is right, as long as two items have the same one exactly when they end in the same set.
#
# - $n$ is from 1 to 500. There may be no pairs. A pair may be in one set already, and may even be
#   `(a, a)`.
# - Keep the trees shallow. On 500 items and 500 pairs, your function may run at most 80,000 lines
#   of Python, counting a line each time that it runs. Union by size needs about a tenth of that.
#   A method that goes through a whole string, such as `replace`, counts as $n$ lines.
# - Use nothing from networkx, SciPy or `huffkit.graphs.spanning`, which has a ready-made
#   `UnionFind`.
#
# <details><summary>Hint 1</summary>
#
# Start with `parent = list(range(n))`, and write a helper `find(x)` that climbs until it meets an
# item that is its own parent.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Keep a second list with the size of each root's set. In a union, change the parent of a *root*,
# and add its size to the other's.
#
# </details>
# <details><summary>Hint 3</summary>
#
# In the right-hand picture above, is `parent[5]` the root of 5?
#
# </details>


# %% answer="union_find"
def union_find(n: int, pairs: list[tuple[int, int]]) -> list[int]:
    """The root of each item, after the union of each pair."""
    ### BEGIN SOLUTION
    parent, size = list(range(n)), [1] * n

    def find(x):
        while parent[x] != x:
            x = parent[x]
        return x

    for a, b in pairs:
        small, large = find(a), find(b)
        if size[small] > size[large]:
            small, large = large, small
        if small != large:
            parent[small] = large
            size[large] += size[small]
    return [find(x) for x in range(n)]
    ### END SOLUTION


# %% check="union_find" points=3
check("union_find", union_find)

# %% [markdown] explain="union_find"
# A union links two roots, so that whole sets move. The last line needs `find`: an item's parent may
# have been a root once, and have gone under another since. Another way to keep trees shallow is
# **path compression**, in which a find re-points the items that it passes straight at the root.
# With both, the **amortised** time of a find is almost constant. One find may still be slow, but
# any long run of unions and finds takes almost constant time for each. That holds for every input:
# nothing is left to chance.

# %% [markdown]
# From here on you may use huffkit's `UnionFind`{% if union_find %}, whether or not you have written
# your own{% endif %}. Its `union` also tells you whether it merged anything.

# %%
sets = UnionFind(5)
print("merged:", sets.union(0, 1), sets.union(1, 2), sets.union(0, 2))
print("roots:", [sets.find(x) for x in range(5)])
print("number of sets:", sets.count)

# %% [markdown]
# ### Exercise 6: `kruskal` (3 points)
#
# Write `kruskal(n, edges)`, which returns the edges of an MST as a list of `(u, v, weight)`.
#
# - The vertices are 0 to $n - 1$, with $n$ from 1 to 40. `edges` is a list of `(u, v, weight)` in
#   no special order, and the graph is connected.
# - Weights are ints or floats, and may be equal, zero or negative. Several edges may join the same
#   two vertices.
# - Any MST will do, with its edges in any order and either way round.
# - You may use `UnionFind`. Don't call a ready-made spanning tree: `kruskal` or `kruskal_steps`
#   from `huffkit.graphs.spanning`, networkx's, or anything in `scipy.sparse.csgraph`.
#
# <details><summary>Hint 1</summary>
#
# Plain `sorted(edges)` sorts by `u`. To sort by weight, give it `key=lambda edge: edge[2]`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Let the sets of a `UnionFind(n)` be the components. What does it mean for an edge if `union`
# returns True?
#
# </details>


# %% answer="kruskal"
def kruskal(n: int, edges: list[Edge]) -> list[Edge]:
    """The edges of a minimum spanning tree."""
    ### BEGIN SOLUTION
    components, tree = UnionFind(n), []
    for u, v, weight in sorted(edges, key=lambda edge: edge[2]):
        if components.union(u, v):
            tree.append((u, v, weight))
    return tree
    ### END SOLUTION


# %% check="kruskal" points=3
check("kruskal", kruskal)

# %% [markdown] explain="kruskal"
# `union` tests and merges in one call. Only the order of the weights matters, so zero and negative
# ones need no special care. Of several edges between two vertices, a lightest is met first and the
# others are skipped.

# %% [markdown]
# For $m$ edges, the sort takes $O(m \log m)$ time, and the finds take no more. In everyday work you
# would ask the networkx library, which agrees with us about the villages:

# %%
network = nx.Graph()
network.add_weighted_edges_from(cables)
cheapest = nx.minimum_spanning_tree(network)

print("weight:", cheapest.size(weight="weight"))
print("the tree's path from A to E:", nx.shortest_path(cheapest, "A", "E"))

# %% [markdown]
# ## Stop early, and you have clusters
#
# Back to the farms. Make each point a vertex, and join *every* two by an edge whose weight is their
# distance; we will call it the edge's **length**. Our greedy idea, "put the nearest two together",
# is just Kruskal's algorithm on this graph. It starts with $n$ components, and each kept edge
# leaves one fewer.
#
# > Run Kruskal's algorithm, and **stop when $k$ components are left**. They are the clusters.
#
# This is called **single linkage**, since one short link is enough to merge two clusters. Had we
# gone on, we would have kept $k - 1$ more edges, the longest of the MST. So here is the same method
# from the other end: **build the MST, and cut its $k - 1$ longest edges**.
#
# One tree thus holds the answer for every $k$. A **dendrogram** shows them all. The points stand
# along the bottom, and each merge is a bar at the height of its edge's length. A level line between
# the bars meets one branch for each cluster.
#
# **Predict, then slide.** The cut edges are dashed, and the shortest of them is red. As $k$ grows,
# can the spacing ever rise? Can two farms that have been separated come together again?

# %%
cluster_explorer(farms, k=3)

# %% [markdown]
# <details><summary>Answer</summary>
#
# No, and no: each step cuts one more edge, no longer than the last, and splits one cluster in two.
# At $k = 3$ we get the plan along the ridge.
#
# </details>
#
# A dendrogram also helps you to choose $k$. Long upright stems mean that the clusters stay the same
# over a wide range of distances. How many clusters do these points have?

# %%
cluster_explorer(sample_points.blobs(80, [(0, 0), (4, 0.5), (1.5, 4), (8, 4.5)]), k=2)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Four: three merges stand far above the rest, and the spacing collapses at $k = 5$.
#
# </details>
#
# ### Exercise 7: `max_spacing_clusters` (3 points)
#
# Write `max_spacing_clusters(points, k)`. It returns a list with one label for each point, which
# makes a $k$-clustering of maximum spacing.
#
# - There are from 1 to 40 points, perhaps repeated. They are tuples of ints or floats, all of one
#   length: `(3,)` on a line, `(3, 4)` in a plane, or longer. $k$ is from 1 to the number of points.
# - Use exactly $k$ different labels, even if that means separating equal points. They may have any
#   values, such as ints or strings. If several clusterings are best, any of them will do.
# - You may use `UnionFind`, and any spanning tree function, yours or a library's. Don't call
#   `huffkit.max_spacing_clusters`, `huffkit.spacing`, or anything else in
#   `huffkit.graphs.clustering`, `scipy.cluster` or `sklearn.cluster`.
#
# <details><summary>Hint 1</summary>
#
# The vertices are the points' positions in the list. Make all the pairs `(i, j)`, and sort them by
# the distance between `points[i]` and `points[j]`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# A skipped edge merges nothing, so count components, not edges. Test the count *before* each union:
# if $k = n$, there is nothing to merge.
#
# </details>
# <details><summary>Hint 3</summary>
#
# A point's root makes a fine label.
#
# </details>


# %% answer="max_spacing_clusters"
def max_spacing_clusters(points: list[Point], k: int) -> list[int]:
    """A label for each point, making k clusters with the largest possible spacing."""
    ### BEGIN SOLUTION
    n = len(points)
    clusters = UnionFind(n)
    edges = [(math.dist(points[i], points[j]), i, j) for i, j in combinations(range(n), 2)]
    for _, i, j in sorted(edges):
        if clusters.count > k:
            clusters.union(i, j)
    return [clusters.find(i) for i in range(n)]
    ### END SOLUTION


# %% check="max_spacing_clusters" points=3
check("max_spacing_clusters", max_spacing_clusters)

# %% [markdown] explain="max_spacing_clusters"
# Each union lowers the count by one at most, so the count stops at exactly $k$, even among ties.
# Sorting all the pairs takes $O(n^2 \log n)$ time and $O(n^2)$ memory. huffkit's version finds an
# MST by Prim's algorithm, which grows one tree and always adds the point nearest to it. That is
# safe by the cut property too, and needs only $O(n^2)$ time and $O(n)$ memory.

# %% [markdown]
# {% if notebook and max_spacing_clusters %}Try your function on{% else %}Here are{% endif %} two
# rings, one inside the other. Spacing doesn't care what shape a cluster has.

# %%
cluster_explorer(sample_points.rings(), k=2, your_clusters=max_spacing_clusters)

# %% [markdown]
# ## Why no clustering does better
#
# > **The spacing theorem.** For $2 \le k \le n$, no $k$-clustering has a larger spacing than the
# > one that Kruskal's algorithm makes.
#
# Take the points 0, 1, 2 and 5 on a line, with $k = 2$. Kruskal keeps two edges of length 1 and
# stops with {0, 1, 2} and {5}, at spacing 3. A **rival** clustering might try {0, 1} and {2, 5}.
# But that separates the two ends of a kept edge, and its spacing is only 1.
#
# Is every rival caught like this? Say that a rival **splits** an edge if it gives the edge's two
# ends different labels. Suppose that it separates two points, $p$ and $q$, that share one of
# Kruskal's clusters. That alone proves little, for they may be far apart, like farms A and F. But
# follow the kept edges from A to F, with the plan "west to east" as the rival.

# %% tags=["folded"]
# Run this cell to draw the walk from A to F.
ridge = [(u, v, round(math.dist(farms[u], farms[v]), 1)) for u, v in pairwise("ABCDEF")]
zone = dict(zip(farms, west_to_east))

draw_graph(
    ridge,
    {farm: farms[farm] for farm in "ABCDEF"},
    looks={"marked": [(u, v, length) for u, v, length in ridge if zone[u] != zone[v]]},
    groups=zone,
    captions={farm: f"zone {zone[farm]}" for farm in farms},
    title="the rival splits the thick edges",
    size=(440, 240),
)

# %% [markdown]
# The walk starts in one zone and ends in another, so somewhere it must step over a border.
#
# ### Exercise 8: `split_edge` (2 points, going further)
#
# Turn that observation into a function. `split_edge(kept, rival, p, q)` returns an edge **on the
# path from `p` to `q`** that the rival splits. If there are several, any will do.
#
# - The points are numbered from 0, and there are at most 40. `kept` lists the edges that Kruskal
#   has kept, as `(u, v, length)`. They hold no cycle, and may form several components.
# - `rival[i]` is the rival's label for point `i`. There may be more than two labels.
# - `p` and `q` are in one component, and `rival[p] != rival[q]`.
# - Return `(u, v)` or `(u, v, length)`, either way round. You may use networkx.
#
# The check tries every shape of tree on up to four points, with every rival and every `p` and `q`,
# and then some larger cases. That is evidence, not proof.
#
# <details><summary>Hint 1</summary>
#
# First find the path. The networkx example under "Union-find" shows how to make a graph from a list
# of edges, and how to get a path in it.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `pairwise(path)` gives each vertex of the path together with the next. Compare their labels.
#
# </details>


# %% answer="split_edge"
def split_edge(kept: list[Edge], rival: list[int], p: int, q: int) -> tuple:
    """An edge on the path from p to q whose ends have different labels in the rival."""
    ### BEGIN SOLUTION
    forest = nx.Graph()
    forest.add_weighted_edges_from(kept)
    for u, v in pairwise(nx.shortest_path(forest, p, q)):
        if rival[u] != rival[v]:
            return u, v
    ### END SOLUTION


# %% check="split_edge" points=2
check("split_edge", split_edge)

# %% [markdown] explain="split_edge"
# With no cycle there is only one path from $p$ to $q$, so the shortest path is that path. The loop
# always returns: if each vertex had the same label as the next, $q$ would have the label of $p$.

# %% [markdown]
# ### Exercise 9: `spacing_proof` (3 points)
#
# Assemble a proof of the spacing theorem. Let $Z$ be the $k$-clustering at which Kruskal stops, and
# $s$ its spacing. Let $R$ be any *other* $k$-clustering of the same points. You must show that the
# spacing of $R$ is at most $s$.
#
# Choose steps from the pool below, and put them in order. Some of them are false. Start from the
# definitions alone and leave no gap: each step must follow from steps before it, a name must be
# introduced before it is used, no step is used twice, and the conclusion comes last. Any such order
# passes. Skipping a routine step costs little. A proof with a false step, or without one of the two
# inequalities that the conclusion rests on, earns at most half.
#
# Write the labels{% if notebook %} in the answer cell{% endif %}, as in `"C A B"`{% if notebook %};
# the widget shows the line to paste{% endif %}.
#
# <details><summary>Hint 1</summary>
#
# The proof has two strands, which meet in the conclusion. One finds a kept edge that $R$ splits.
# The other shows that kept edges are short.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Test a doubtful step on a few points on a line. Try equal gaps, and try a cluster that is long.
#
# </details>

# %% key="spacing_proof"
KEY = {
    "claim": "Kruskal's k-clustering Z has spacing s. Any other one, R, has spacing at most s.",
    "setup": (
        "from huffkit import spacing\n"
        "from huffkit.draw.clusters import draw_clusters\n"
        "def show(xs, Z, R):\n"
        "    points, names = [(x,) for x in xs], [str(x) for x in xs]\n"
        "    return [draw_clusters(points, labels, names=names, title=title, size=(260, 40))\n"
        "            for title, labels in (('Z', Z), ('R', R))]\n"
        "def gap(xs, labels):\n"
        "    return spacing([(x,) for x in xs], labels)\n"
        "def fits(xs, Z, R):\n"
        "    from huffkit import max_spacing_clusters\n"
        "    best = max_spacing_clusters([(x,) for x in xs], len(set(R)))\n"
        "    return Z == best and Z != R\n"
    ),
    "steps": {
        "within": {
            "says": "If each cluster of Z lay within one cluster of R, then R would be Z, "
            "since both have exactly k clusters.",
        },
        "pair": {
            "says": "Some cluster of Z holds two points, call them p and q, that R separates.",
            "needs": "within",
            "early": "nothing yet says why R must break up a cluster of Z",
        },
        "path": {
            "says": "Clusters of Z are components, so a path of kept edges leads from p to q.",
            "needs": "pair",
            "early": "p and q have not been introduced",
        },
        "edge": {
            "says": "R's label changes along the path, so R splits one of its edges. Call it e.",
            "needs": "path",
            "early": "there is no path yet",
        },
        "bound": {
            "says": "By the definition of spacing, the spacing of R is at most the length of e.",
            "needs": "edge",
            "weight": "essential",
            "early": "e has not been introduced",
        },
        "gap": {
            "says": "Let g be a shortest edge between different clusters of Z. Its length is s.",
            "weight": "routine",
        },
        "unmet": {
            "says": "Kruskal stopped before it met g, since each edge that it did meet has both "
            "ends in one cluster of Z.",
            "needs": "gap",
            "weight": "routine",
            "early": "g has not been introduced",
        },
        "short": {
            "says": "Kruskal meets edges shortest first, so each kept edge has length at most s.",
            "needs": "unmet",
            "weight": "essential",
            "early": "nothing yet shows that an edge of length s comes after all the kept ones",
        },
        "done": {
            "says": "Therefore the spacing of R is at most s.",
            "needs": "bound short",
            "early": "the conclusion needs a length that lies between the spacing of R and s",
        },
        "strictly": {
            "says": "Kruskal meets edges shortest first, so each kept edge is shorter than s.",
            "false": "lengths can tie: on 0, 1, 2 with k = 2, the kept edge and s are both 1",
            "counterexample": {
                "let": "xs, Z, R = [0, 1, 2], [0, 0, 1], [0, 1, 1]",
                "given": "fits(xs, Z, R)",
                "claim": "xs[1] - xs[0] < gap(xs, Z)",
                "draw": "show(xs, Z, R)[0]",
            },
        },
        "near": {
            "says": "p and q lie in one cluster of Z, so the distance between them is at most s.",
            "false": "a cluster can be long: on 0, 2, 4, 7 with k = 2, s is 3, yet 0 and 4 share "
            "a cluster",
            "counterexample": {
                "let": "xs, Z, R, p, q = [0, 2, 4, 7], [0, 0, 0, 1], [0, 0, 1, 1], 0, 2",
                "given": "fits(xs, Z, R) and Z[p] == Z[q] and R[p] != R[q]",
                "claim": "xs[q] - xs[p] <= gap(xs, Z)",
                "draw": "show(xs, Z, R)",
            },
        },
        "equal": {
            "says": "By the definition of spacing, the spacing of R equals the length of e.",
            "false": "R may separate a nearer pair too: on 0, 3, 4, 9, e can run from 0 to 3 while "
            "R also separates 3 from 4",
            "counterexample": {
                "let": "xs, Z, R = [0, 3, 4, 9], [0, 0, 0, 1], [0, 1, 0, 1]",
                "given": "fits(xs, Z, R) and Z[0] == Z[1] and R[0] != R[1]",
                "claim": "gap(xs, R) == xs[1] - xs[0]",
                "draw": "show(xs, Z, R)",
            },
        },
        "every": {
            "says": "R is not Z, so R breaks up each cluster of Z that has two or more points.",
            "false": "R need break up only one: on 0, 1, 5, 6 it can leave 5 and 6 together",
            "counterexample": {
                "let": "xs, Z, R = [0, 1, 5, 6], [0, 0, 1, 1], [0, 1, 1, 1]",
                "given": "fits(xs, Z, R) and Z[2] == Z[3]",
                "claim": "R[2] != R[3]",
                "draw": "show(xs, Z, R)",
            },
        },
        "only": {
            "says": "Therefore the spacing of R is less than s.",
            "false": "Z is a best clustering, but not always the only one: on 0, 1, 2 with k = 2, "
            "a rival ties",
            "counterexample": {
                "let": "xs, Z, R = [0, 1, 2], [0, 0, 1], [0, 1, 1]",
                "given": "fits(xs, Z, R)",
                "claim": "gap(xs, R) < gap(xs, Z)",
                "draw": "show(xs, Z, R)",
            },
        },
    },
    "ends": "done",
}

# %%
proof_builder("spacing_proof")

# %% answer="spacing_proof"
spacing_proof = ...
### BEGIN SOLUTION
spacing_proof = "B M A N H E I J L"
### END SOLUTION

# %% check="spacing_proof" points=3
check("spacing_proof", spacing_proof)

# %% [markdown] explain="spacing_proof"
# If each cluster of $Z$ lay within one cluster of $R$, the two would be the same, as both have $k$
# clusters. So $R$ separates two points $p$ and $q$ of one cluster of $Z$. Kept edges lead from $p$
# to $q$, and $R$ splits one of them, $e$. So the spacing of $R$ is at most the length of $e$.
#
# Next, take a shortest edge $g$ between clusters of $Z$. Kruskal has not met it, or its ends would
# be in one component. So each kept edge, $e$ included, is no longer than $g$, whose length is $s$.
# Together:
#
# $$\text{spacing of } R \;\le\; \text{length of } e \;\le\; s.$$
#
# The two strands can come in either order, or be interleaved.

# %% [markdown]
# {% if not spacing_proof %}That step is along a kept edge, and no kept edge is longer than
# Kruskal's spacing. So the theorem holds.{% endif %}
#
# Mind what the theorem says: a rival's spacing is *no larger*. It need not be smaller. The points
# 0, 1 and 2 have three 2-clusterings, and all have spacing 1, even {0, 2} and {1}, which Kruskal
# would never make. Notice too that the proof uses no geometry. It works for any distance: between
# words, genes or people.
#
# ### Exercise 10: `cycle_property_proof` (3 points, marked by a TA, going further)
#
# Now a proof in your own words. {% if cycle_claims %}The second claim of Exercise 4 can be
# mended:{% else %}The cut property has a twin:{% endif %}
#
# > **The cycle property.** In a connected graph, if an edge $e$ is on a cycle, and is heavier than
# > every other edge of that cycle, then no MST contains $e$.
#
# Prove it by an exchange argument{% if notebook %}, in the cell below{% endif %}. Other weights may
# tie. You may use the facts about spanning trees in this lesson. You earn one point for each of
# these:
#
# 1. saying what you assume, and which edges you exchange, with a reason why the new edge exists;
# 2. showing that the result is a spanning tree;
# 3. comparing the weights and concluding, with the place where you need "heavier" and not merely
#    "no lighter".
#
# A complete proof by another method earns all three. If you are on your own, compare yours with the
# proof of the cut property, point by point{% if notebook %}, and then with
# `huffkit.solution("cycle_property_proof")`{% endif %}.
#
# <details><summary>Hint 1</summary>
#
# Suppose that an MST contains $e$, and take $e$ out. What is left? You have made a cut.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Not just any edge of the cycle will repair the tree. Walk round the rest of the cycle, from one
# end of $e$ to the other. Where must you cross the cut?
#
# </details>

# %% [markdown] written="cycle_property_proof" points=3
# ### BEGIN SOLUTION
# **Model answer.** Suppose that an MST $T$ contains $e$, whose ends are $u$ and $v$. Taking $e$ out
# of $T$ leaves two components, one with $u$ and one with $v$. The rest of the cycle is a path from
# $u$ to $v$ that avoids $e$. It starts in one component and ends in the other, so one of its edges,
# $e'$, joins the two. Let $T'$ be $T$ without $e$ and with $e'$.
#
# Each of the two components is connected and has no cycle, and $e'$ is the only edge of $T'$
# between them. So $T'$ connects all the vertices and has no cycle: it is a spanning tree.
#
# As $e'$ is another edge of the cycle, it is strictly lighter than $e$. So $T'$ is strictly lighter
# than $T$, which contradicts the choice of $T$. (If $e'$ could weigh the same as $e$, then $T'$
# would merely be another MST.) Hence no MST contains $e$.
#
# **Rubric.** One point each; half a point for the right step with no reason.
#
# 1. Assumes an MST that contains $e$, removes $e$, and shows that another edge of the cycle joins
#    the two components. No point for "any other edge of the cycle", or for any edge of it that is
#    not in $T$: such an edge may lie within one component. That removing $e$ leaves two components
#    needs no proof.
# 2. Shows that the result is a spanning tree: connected, and with $n - 1$ edges or no cycle.
# 3. Uses the strict inequality to get a lighter tree, and concludes by contradiction.
#
# A complete proof by another method earns 3. "Kruskal skips $e$" earns 1 by itself, since it speaks
# of one MST only; it earns 3 with a proof that Kruskal can produce every MST. An example alone
# earns 0.
# ### END SOLUTION

# %% [markdown]
# ## When the best spacing is the wrong goal (going further)
#
# The theorem promises the largest spacing. It does not promise the clusters that you wanted.
#
# A popular alternative is **k-means**, which looks for compact clusters: it tries to make the
# squared distances from the points to their cluster's centre small in total. Its usual algorithm
# improves a guess step by step, and may miss the best answer.
#
# **Predict** what each method does, for $k = 2$, with two interlocking half moons; with two blobs
# and a thin bridge between them; and with two blobs and one stray point.

# %% tags=["folded"]
# Run this cell to try both methods on the three sets of points.
two_blobs = sample_points.blobs(80, [(0, 0), (4, 0)])
bridge = [(1 + i / 5, 0) for i in range(11)]

folded(
    draw_methods(
        {
            "moons": (sample_points.moons(), 2),
            "bridge": (two_blobs + bridge, 2),
            "stray point": ([*two_blobs, (8, 1)], 2),
        },
        {"single linkage": huffkit.max_spacing_clusters, "k-means": k_means},
    )
)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Single linkage follows the moons, where k-means can only draw a straight border. But the same gift
# is its weakness. A few points in a row join two blobs into one, which is called **chaining**. And
# one stray point, an **outlier**, takes a whole cluster for itself.
#
# </details>
#
# Whatever you think of its clusters, single linkage has made no mistake: they do have the largest
# spacing. For the vet that is the right goal, since a disease *can* hop along a chain of farms. For
# finding types of customer it seldom is.
#
# ## Real data (going further)
#
# networkx comes with a graph of 77 characters from Victor Hugo's *Les Misérables*. An edge's
# weight counts how often two of them appear together. Here heavy means close, so Kruskal takes the
# *heaviest* edge first. We stop it when the weights fall below 10, and leave out everyone who is
# still alone.

# %%
novel = nx.les_miserables_graph()
backbone = nx.maximum_spanning_tree(novel)
strong = [(u, v, times) for u, v, times in backbone.edges(data="weight") if times >= 10]

draw_components(strong)

# %% [markdown]
# Knowing nothing of the plot, it finds three circles: the one around Valjean, the students of the
# barricade, and the bishop with his housekeeper. {% if notebook %}Change the 10 to 9,
# and{% else %}With 9 in place of the 10,{% endif %} one edge chains the students to Valjean's
# circle. It is the friendship of Marius and Courfeyrac.
#
# Last, the world. The time zone database names some 400 places. We treat them as points in space,
# on the surface of the globe, and ask for six clusters.
#
# **Predict:** will they be the continents?

# %%
folded(draw_world(sample_points.places(), k=6))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Not at all. Follow the kept edges: islands and polar settlements are stepping stones that chain
# the continents together. The other five clusters go to remote outliers. Both weaknesses are in one
# picture.
#
# </details>
#
# ## Recap
#
# - The spacing of a clustering is the least distance between points in different clusters.
# - Kruskal's algorithm keeps each edge, lightest first, that joins two components. The cut property
#   makes the result an MST, and union-find makes it fast.
# - Stopped at $k$ components, it gives a clustering of maximum spacing. So does cutting the $k - 1$
#   longest edges of an MST.
# - Maximum spacing finds clusters of any shape. But a chain of points can join two clusters, and
#   one stray point can take a cluster for itself.
#
# If the dendrogram looked familiar, that is no accident. You have now met one idea twice:
#
# | | Huffman | Single linkage |
# |---|---|---|
# | starts with | each symbol alone | each point alone |
# | always merges | the two lightest trees | the two nearest clusters |
# | keeps track with | a priority queue | sorted edges and union-find |
# | its merges form | the code tree | the dendrogram |
# | no rival has | a lower ABL | a larger spacing |
#
# Neither ever undoes a merge, and in both it takes a proof to know that it never needs to.
#
# ## Read next
#
# - Jon Kleinberg and Éva Tardos, *Algorithm Design*, sections 4.5 to 4.7. Spanning trees,
#   union-find and clustering, with Prim's algorithm beside Kruskal's.
# - Joseph Kruskal, "On the Shortest Spanning Subtree of a Graph and the Traveling Salesman Problem"
#   (1956). The original, in three pages.
# - Robert Tarjan, "Efficiency of a Good But Not Linear Set Union Algorithm" (1975). Just how close
#   to constant the amortised time of union-find is.
# - Jon Kleinberg, "An Impossibility Theorem for Clustering" (2002). Three things that anyone would
#   ask of a clustering method, and a proof that none can give all three.
