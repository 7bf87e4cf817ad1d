# %% [markdown]
# # 04 · Why Huffman is optimal
#
# Huffman's algorithm merges the two lightest letters, never looks back, and claims that no prefix
# code in the world does better. Should you believe it? Fano's rule sounds just as sensible, and in
# lesson 03 it lost.
#
# For five letters we can simply look. They have 1,680 full trees, and the chart below shows the
# ABL, the average bits per letter, of every one. But 26 letters have more than $10^{39}$, and the
# next set of weights would start the search all over again. **How can you beat every rival without
# meeting them?**
#
# The trick is to let a rival hand you its tree, and to turn that tree into Huffman's by small
# moves, none of which makes it dearer. By the end of this lesson you will know those moves, and
# have the whole proof that is built from them. You will also know how to make an *exchange
# argument*, the standard way to show that a greedy algorithm is right.

# %% given="setup"
import huffkit
from huffkit import check, code_from_tree, tree_from_code

Letter = str | int
Tree = list | Letter | None  # a node [left, right], a leaf, or None for a missing child
Weights = dict[Letter, float]

# %% given="figures"
from huffkit.data import english
from huffkit.draw.picture import side_by_side, stack
from huffkit.draw.rearranging import draw_all_trees, draw_costed, draw_descent
from huffkit.draw.style import ORANGE
from huffkit.draw.trees import draw_tree
from huffkit.proofs.draw import draw_flawed_proof
from huffkit.widgets.fold import folded
from huffkit.widgets.proof import proof_builder
from huffkit.widgets.swap_merge import swap_and_merge

# %%
weights = {"a": 0.32, "b": 0.25, "c": 0.20, "d": 0.18, "e": 0.05}

draw_all_trees(weights)

# %% [markdown]
# ## The plan
#
# Fix $n \ge 2$ letters, each with a positive **share** $f_x$; the shares add up to 1. In this
# lesson a **tree** is a binary tree with one letter on each leaf, and each letter on one leaf. A
# letter's **depth** $d_x$ is the number of edges from the root down to it. The tree's cost is
#
# $$\text{ABL}(T) = \sum_x f_x \, d_x ,$$
#
# and a tree is **optimal** if no tree for the same letters and shares costs less. There can be
# several. Two nodes with the same parent are **siblings**.
#
# A **lemma** is a small theorem that serves a larger one. We need five, and then one induction.
#
# | Step | What it gives us |
# |---|---|
# | 1. Leaves | We may think about trees in place of codes |
# | 2. Full trees | An optimal tree wastes no branch |
# | 3. Exchange | What it costs when two letters trade places |
# | 4. Siblings | Huffman's first merge is safe |
# | 5. Merging | What remains is the same problem, one letter smaller |
# | 6. Induction | So every merge is safe |
#
# ## Step 1: leaves give a prefix code
#
# Read the path from the root to a letter, with 0 for left and 1 for right, and you have its
# codeword.
#
# **Predict:** below, **d** has the codeword `110`. Where would a letter have to sit to get the
# codeword `11`?

# %%
example = code_from_tree([["a", "b"], ["c", ["d", "e"]]])

draw_tree(example, trail=["110"], codewords=True)

# %% [markdown]
# <details><summary>Answer</summary>
#
# On the parent of **d** and **e**, which is on the way to **d**. But that node is not a leaf.
#
# </details>
#
# > **Lemma 1.** Every tree gives a prefix code, and every prefix code comes from a tree.
#
# *Proof.* The codeword of $x$ begins the codeword of another letter $y$ exactly when the path to
# $y$ passes through $x$. In a tree $x$ is a leaf, so no path goes on through it, and the code is
# prefix-free. Conversely, draw the paths of a prefix code's words. No path passes through the end
# of another, so each letter ends up on a leaf of its own. ∎
#
# A codeword's length is its letter's depth, so the code and the tree have the same ABL. To beat
# every prefix code, it is enough to beat every tree.
#
# ## Step 2: an optimal tree is full
#
# A tree is **full** if each node that is not a leaf has two children. (Some books say "complete".
# More often that means a tree filled level by level, which is far more than we ask.)
#
# The orange node below has only one child. Every **c**, **d** and **e** spends a bit there on a
# choice that is no choice. To **contract** such a node is to remove it and let its child take its
# place.
#
# **Predict:** by how much will the ABL fall if we contract it?

# %%
wasteful = code_from_tree([["a", "b"], [None, ["c", ["d", "e"]]]])

draw_tree(wasteful, weights, title="Before: ABL 2.66", marks={"1": ORANGE})

# %%
folded(draw_costed(example, weights, "After", marked="cde"))

# %% [markdown]
# <details><summary>Answer</summary>
#
# By 0.43, the share of the letters that were below the node.
#
# </details>
#
# {% if contract_node or exchange_leaves or bring_together or merge_and_expand %}
# A proof that says "now change the tree like this" describes a program, and we can **run the
# lemma**: write the program, and test that it keeps the lemma's promise. The checks in this lesson
# try every shape of full tree with up to 6 leaves, and some larger ones. That is good at catching a
# forgotten case. But **small cases are evidence, not proof**: they say nothing about a tree of
# 1,000 leaves. Only an argument can do that.
#
# **Rules for all the functions in this lesson.**
#
# - A tree is a nested list, as in lesson 02: a node is `[left, right]`, a leaf is its letter, and a
#   missing child is `None`. Trees have at most about 20 leaves.
# - Letters are strings or ints, and one tree may hold both. The int `0` is a letter like any other.
# - *Return* the resulting tree. You may build a new one or change the one that you were given.
#   Which of two siblings is on the left never matters.
# - You may use `code_from_tree`, which gives each letter's path, and `tree_from_code`, which goes
#   back. You may not use `huffkit.coding.rearranging`, which drives the widgets.
# {% endif %}
#
# ### Exercise 1: `contract_node` (2 points, going further)
#
# Write `contract_node(tree, path)`. The string `path` leads from the root to a node with exactly
# one child; `""` is the root itself. Return the tree with that node contracted. If other nodes have
# one child too, leave them as they are.
#
# For example, `contract_node(["a", [None, "b"]], "1")` is `["a", "b"]`.
#
# <details><summary>Hint 1</summary>
#
# If the path is empty, you are at the node: the answer is whichever child `is not None`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Otherwise `int(path[0])` says which child to go into. Contract inside that child, with the rest of
# the path, and keep the other child as it is.
#
# </details>


# %% answer="contract_node"
def contract_node(tree: Tree, path: str) -> Tree:
    """The tree in which the node at `path` has given its place to its only child."""
    ### BEGIN SOLUTION
    left, right = tree
    if path == "":
        return right if left is None else left
    if path[0] == "0":
        return [contract_node(left, path[1:]), right]
    return [left, contract_node(right, path[1:])]
    ### END SOLUTION


# %% check="contract_node" points=2
check("contract_node", contract_node)

# %% [markdown] explain="contract_node"
# Walk down the path, rebuilding each node on the way, and at its end return the child in place of
# the node. The test is `is None`, since the letter `0` also counts as false. Every letter below the
# node loses one bit of its codeword and no other letter changes, so the ABL falls whatever the
# shares are.

# %% [markdown]
# Contracting a node lifts every letter below it, so we expect this:
#
# > **Lemma 2.** For $n \ge 2$ letters, every optimal tree is full.
#
# {% if not full_tree_proof %}
# We take this lemma without a full proof.
# {% endif %}
#
# {% if full_tree_proof or siblings_proof or induction_proof %}
# **How to assemble a proof.** You get a shuffled pool of steps. Some are false, and some may be
# true but not needed. Choose steps and put them in order, so that:
#
# - each step comes after the steps that introduce its names and state the facts that it uses,
#   however obvious these seem (earlier lemmas may be used freely);
# - every scope that you open is closed, and only its closing step is used after it;
# - no step is used twice, and the conclusion comes last.
#
# A **scope** is a stretch of a proof that stands under an assumption. "Suppose that…" opens one,
# and the step that names the contradiction closes it. "Case: …" opens one, and the step that says
# what happens in that case closes it. Close one case before you open the next. What you say inside
# a scope may be true only there, and that is why it can't be used outside.
#
# Any such order passes. A near miss earns part of the points, and skipping a routine step costs
# little. A proof with a false step, or without a case or another essential step, earns at most
# half.
#
# {% if notebook %}
# Drag steps into your proof below. Then press **Copy answer line**, and paste it into the answer
# cell: only what is in that cell is saved. You can also work on paper and type an answer such as
# `"C A B"`.
# {% else %}
# An answer is the labels of your steps, such as `"C A B"`.
# {% endif %}
# {% endif %}
#
# ### Exercise 2: `full_tree_proof` (2 points)
#
# Assemble a proof of Lemma 2.
#
# <details><summary>Hint 1</summary>
#
# It is a proof by contradiction. Start by supposing that the lemma fails, and find a tree that is
# too good to exist.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The node may be the root, or have a parent. Finish one case before you open the other. Then you
# need two things of the new tree: that it is allowed, and that it is cheaper.
#
# </details>

# %%
proof_builder("full_tree_proof")

# %% key="full_tree_proof"
KEY = {
    "claim": "For n ≥ 2 letters, every optimal tree is full.",
    "setup": "from huffkit import is_full\n"
    "from huffkit.coding.rearranging import weighted_tree as tree\n"
    "from huffkit.draw.rearranging import draw_weighted as draw",
    "steps": {
        "suppose": {
            "says": "Suppose that some optimal tree T has a node u with exactly one child, v.",
            "opens": "supposition",
        },
        "if_root": {
            "says": "Case: u is the root. Delete u, and let T′ be the tree whose root is v.",
            "needs": "suppose",
            "opens": "case",
            "early": "T, u and v have not been introduced",
        },
        "root_effect": {
            "says": "With v as the new root, every letter is one level higher in T′ than in T.",
            "needs": "if_root",
            "closes": "if_root",
            "early": "no earlier step has made v the root",
        },
        "if_parent": {
            "says": "Case: u has a parent, p. Delete u, and let T′ be the tree in which v hangs "
            "from p in its place.",
            "needs": "suppose",
            "opens": "case",
            "early": "T, u and v have not been introduced",
        },
        "parent_effect": {
            "says": "With v hung from p, the letters at or below v are one level higher in T′ "
            "than in T, and the others stay level.",
            "needs": "if_parent",
            "closes": "if_parent",
            "early": "no earlier step has hung v from p",
        },
        "allowed": {
            "says": "In both cases, T′ is a tree for the same letters: each is still on a leaf of "
            "its own.",
            "needs": "root_effect parent_effect",
            "weight": "routine",
            "early": "it speaks of both cases, and they have not both been worked out",
        },
        "cheaper": {
            "says": "In both cases some letter has risen and none has sunk. Shares are positive, "
            "so ABL(T′) < ABL(T).",
            "needs": "root_effect parent_effect",
            "weight": "essential",
            "early": "what happens to the depths has not been shown in both cases",
        },
        "done": {
            "says": "A tree for the same letters costs less than the optimal T. That is a "
            "contradiction, so every optimal tree is full.",
            "needs": "allowed cheaper",
            "closes": "suppose",
            "early": "a contradiction needs a tree that is shown to be both allowed and cheaper",
        },
        "spare": {
            "says": "A full tree with n leaves has n − 1 other nodes.",
            "weight": "routine",
        },
        "by_one": {
            "says": "In both cases every letter is one level higher in T′ than in T, so ABL(T′) = "
            "ABL(T) − 1.",
            "false": "only the letters below the node rise, so the saving is their share",
            "counterexample": {
                "let": "w = dict(a=3, b=1)\n"
                "T, U = tree(dict(a='0', b='10'), w), tree(dict(a='0', b='1'), w)",
                "given": "not is_full(T.code) and is_full(U.code)",
                "claim": "T.abl - U.abl == 1",
                "draw": "draw(T, 'before', 'b'), draw(U, 'after', 'b')",
            },
        },
        "at_once": {
            "says": "In both cases the node u is gone, so T′ is a full tree.",
            "false": "another node may have one child too",
            "counterexample": {
                "let": "w = dict(a=1, b=1)\n"
                "T, U = tree(dict(a='00', b='11'), w), tree(dict(a='0', b='11'), w)",
                "given": "U.code == T.code | {'a': T.code['a'][:-1]}",
                "claim": "is_full(U.code)",
                "draw": "draw(T, 'before', 'a'), draw(U, 'after', 'a')",
            },
        },
        "converse": {
            "says": "A full tree has no node to contract, so every full tree is optimal.",
            "false": "that is the converse of the claim, and a full tree can put a heavy letter "
            "deep",
            "counterexample": {
                "let": "T = tree(dict(a='00', b='01', c='1'), dict(a=7, b=2, c=1))",
                "given": "is_full(T.code)",
                "claim": "T.is_optimal()",
                "draw": "draw(T, 'full', 'a'), draw(T.exchange('a', 'c'), 'cheaper', 'a')",
            },
        },
        "complete": {
            "says": "In an optimal tree, the depths of any two leaves differ by at most 1.",
            "false": "full does not mean balanced: uneven shares call for uneven depths",
            "counterexample": {
                "let": "T = tree(dict(a='0', b='10', c='110', d='111'), dict(a=6, b=2, c=1, d=1))",
                "given": "T.is_optimal()",
                "claim": "len(T.code['d']) - len(T.code['a']) <= 1",
                "draw": "draw(T, 'optimal', 'ad')",
            },
        },
    },
    "ends": "done",
}

# %% answer="full_tree_proof"
full_tree_proof = ...
### BEGIN SOLUTION
full_tree_proof = "E L M B I F H K"
### END SOLUTION

# %% check="full_tree_proof" points=2
check("full_tree_proof", full_tree_proof)

# %% [markdown] explain="full_tree_proof"
# Suppose that an optimal tree $T$ has a node $u$ with one child, $v$. If $u$ is the root, delete it
# and make $v$ the root: every letter rises a level. If $u$ has a parent, hang $v$ from that parent:
# the letters at or below $v$ rise, and the others stay. Either way we have a tree for the same
# letters in which some letter has risen and none has sunk. It costs less than $T$, which is
# impossible.
#
# The two cases may come in either order, and so may the two facts about the new tree.

# %% [markdown]
# Why $n \ge 2$? A lone letter needs one bit, as an empty codeword could not show how often it was
# sent. So its tree is a root with one child, which must not be contracted.
#
# Contraction also settles a point that is easy to miss: **an optimal tree exists**. Any tree can be
# contracted until it is full, getting cheaper on the way. There are only finitely many full trees
# for $n$ letters, and the cheapest of them is optimal.
#
# ## Step 3: exchanging two leaves
#
# To **exchange** two letters is to let them trade places. The tree keeps its shape.
#
# **Predict, then try.** Which single exchange saves the most in the tree below? Which one costs the
# most? How low can exchanges alone take it?

# %% when="book"
draw_costed(code_from_tree(["c", ["e", ["a", ["d", "b"]]]]), weights, "A rival")

# %% tags=["still-tells"]
rival = code_from_tree(["c", ["e", ["a", ["d", "b"]]]])

swap_and_merge(rival, weights, merging=False)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Exchanging **e** and **b** saves the most, 0.40, and exchanging **c** and **e** costs the most,
# 0.15. Exchanges alone get down to 2.34, with the letters in order of weight. That is still above
# Huffman's 2.23, because this shape is not the best one. Step 5 will mend that.
#
# </details>
#
# In an exchange, one letter sinks by just as many levels as the other rises. The ABL pays for the
# one and is repaid for the other, each according to its share. So:
#
# > **Lemma 3.** Let $f_x \le f_y$ and $d_x \le d_y$. Then exchanging $x$ and $y$ does not raise the
# > ABL. If $f_x < f_y$ and $d_x < d_y$, it lowers the ABL.
#
# {% if exchange_change %}One line of algebra proves the lemma, and exercise 4 asks you for
# it.{% endif %}
#
# ### Exercise 3: `exchange_leaves` (2 points, going further)
#
# Write `exchange_leaves(tree, x, y)`, which returns the tree with the letters `x` and `y` exchanged
# and all else as it was. Both letters are in the tree, which need not be full. If `x` equals `y`,
# nothing changes.
#
# <details><summary>Hint 1</summary>
#
# Deal with a leaf first: `x` becomes `y`, `y` becomes `x`, and anything else stays.
# `isinstance(tree, list)` tells a node from a leaf.
#
# </details>
# <details><summary>Hint 2</summary>
#
# For a node, do the exchange in both children. Make one pass: turning every `x` into `y` and then
# every `y` into `x` loses a letter.
#
# </details>


# %% answer="exchange_leaves"
def exchange_leaves(tree: Tree, x: Letter, y: Letter) -> Tree:
    """The tree in which x and y have traded places."""
    ### BEGIN SOLUTION
    if isinstance(tree, list):
        return [exchange_leaves(child, x, y) for child in tree]
    return {x: y, y: x}.get(tree, tree)
    ### END SOLUTION


# %% check="exchange_leaves" points=2
check("exchange_leaves", exchange_leaves)

# %% [markdown] explain="exchange_leaves"
# Copy the tree, and rename the two leaves on the way. Each leaf is looked at once, so a renamed
# letter is never renamed back. Swapping two entries of `code_from_tree(tree)` does the same.

# %% [markdown]
# ### Exercise 4: `exchange_change` (2 points)
#
# In $T$, the letter $x$ has share $f_x$ and depth $d_x$, and $y$ has share $f_y$ and depth $d_y$.
# Exchanging them gives $T'$. Find a formula for $\text{ABL}(T') - \text{ABL}(T)$ that holds
# whichever letter is heavier or deeper.
#
# Write it as a string in `f_x`, `f_y`, `d_x` and `d_y`, such as `"2 * f_x * (d_y + 1)"`. Any
# equivalent form passes. Then factorise it, and see why Lemma 3 follows.
#
# <details><summary>Hint 1</summary>
#
# All the other letters add the same to both sums, and cancel. What do $x$ and $y$ add before the
# exchange, and what after it?
#
# </details>
# <details><summary>Hint 2</summary>
#
# A letter takes its share along, and gets the other's depth. So in $T'$ the letter $x$ adds
# $f_x d_y$.
#
# </details>

# %% key="exchange_change"
KEY = {
    "variables": {"f_x": "share", "f_y": "share", "d_x": "whole", "d_y": "whole"},
    "right": "(f_x - f_y) * (d_y - d_x)",
    "wrong": {
        "(f_x - f_y) * (d_x - d_y)": "the sign is flipped: the change is new minus old",
        "f_x * (d_y - d_x)": "only the move of x is counted; y moves too",
        "f_y * (d_x - d_y)": "only the move of y is counted; x moves too",
        "(f_x + f_y) * (d_y - d_x)": "both letters move the same way; one rises as the other sinks",
        "(f_x + f_y) * (d_x - d_y)": "both letters move the same way; one sinks as the other rises",
        "f_x * d_y + f_y * d_x": "that is what the two add afterwards; take away what they added",
        "f_x - f_y": "that is the change for a move of one level only",
        "abs((f_x - f_y) * (d_y - d_x))": "that is the size of the change, without its sign",
        "0": "the letters trade depths, but each keeps its own share",
    },
}

# %% answer="exchange_change"
exchange_change = ...
### BEGIN SOLUTION
exchange_change = "(f_x - f_y) * (d_y - d_x)"
### END SOLUTION

# %% check="exchange_change" points=2
check("exchange_change", exchange_change)

# %% [markdown] explain="exchange_change"
# Only two terms of the sum change:
#
# $$\text{ABL}(T') - \text{ABL}(T) = (f_x d_y + f_y d_x) - (f_x d_x + f_y d_y)
# = (f_x - f_y)(d_y - d_x).$$
#
# If $f_x \le f_y$ and $d_x \le d_y$, the first factor is at most 0 and the second at least 0, so
# the product is at most 0. If neither factor is 0, the product is negative. That is Lemma 3.

# %% [markdown]
# ## Step 4: the two lightest letters
#
# Light letters belong deep down, then. It is tempting to conclude that in an optimal tree every
# lightest letter is at the very bottom. But that is false.
#
# ### Exercise 5: `deepest_flaw` (2 points)
#
# Below is a wrong proof of a false claim. Give two things:
#
# - `"step"`: the number of the one step that does not follow from those before it.
# - `"tree"`: a counterexample to the claim. Write it as a tree with each letter's *weight* on its
#   leaf, such as `[[1, 2], [3, 4]]`: from 2 to 26 positive numbers. Any optimal tree that breaks
#   the claim passes.
#
# <details><summary>Hint 1</summary>
#
# Read each inequality on its own. Is it `<` or `≤` that the words before it justify?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Can there be more than one lightest letter? Try three letters: their full tree has one shallow
# leaf, and someone has to sit there.
#
# </details>

# %%
draw_flawed_proof("deepest_flaw")

# %% key="deepest_flaw"
KEY = {
    "claim": "In every optimal tree, every lightest letter is at the greatest depth.",
    "setup": "from huffkit.coding.rearranging import weighted_tree as tree\n"
    "from huffkit.draw.rearranging import draw_weighted as draw",
    "steps": [
        {
            "says": "Suppose that T is optimal, and that a lightest letter x is not at the "
            "greatest depth.",
            "sound": "a proof by contradiction may start by supposing that the claim fails",
        },
        {
            "says": "Let z be a letter at the greatest depth. Then d_x < d_z, so z is not x.",
            "sound": "some leaf is deepest, and x was supposed not to be",
        },
        {
            "says": "As x is a lightest letter and z is another letter, f_x < f_z.",
            "false": "z may be just as light as x",
            "counterexample": {
                "let": "T = tree(dict(x='0', y='10', z='11'), dict(x=1, y=1, z=1))",
                "given": "T.is_optimal() and T.shares['x'] == min(T.shares.values())"
                " and len(T.code['x']) < len(T.code['z'])",
                "claim": "T.shares['x'] < T.shares['z']",
                "draw": "draw(T, 'optimal', 'xz')",
            },
        },
        {
            "says": "Exchange x and z. The result, T′, is a tree for the same letters.",
            "sound": "an exchange keeps the shape, and leaves one letter on each leaf",
        },
        {
            "says": "By Lemma 3, ABL(T′) < ABL(T).",
            "sound": "Lemma 3 does give this, if the inequalities before it are right. Are they?",
        },
        {
            "says": "So T is not optimal after all. This contradiction proves the claim.",
            "sound": "a cheaper tree, if there really were one, would contradict the supposition",
        },
    ],
}

# %% answer="deepest_flaw"
deepest_flaw = {"step": ..., "tree": ...}
### BEGIN SOLUTION
deepest_flaw = {"step": 3, "tree": [1, [1, 1]]}
### END SOLUTION

# %% check="deepest_flaw" points=2
check("deepest_flaw", deepest_flaw)

# %% [markdown] explain="deepest_flaw"
# The third step forgets ties: all that we know is $f_x \le f_z$. With equal shares the exchange
# saves nothing, and there is no contradiction. For the weights 1, 1, 1 every full tree is optimal,
# and each has a lightest letter at depth 1 and the other two at depth 2.

# %% [markdown]
# {% if deepest_flaw %}The repair is{% else %}Ties break it, and the repair is{% endif %} to ask for
# less. We don't need *every* optimal tree to agree with Huffman's first merge. One is enough.
#
# Call $x$ and $y$ **two lightest letters** if $f_x \le f_y$ and no other letter is lighter than
# $y$. If there is a choice, any such pair will do.
#
# > **Lemma 4.** Let $x$ and $y$ be two lightest letters. In *some* optimal tree, they are siblings
# > at the greatest depth.
#
# The idea is to take a full tree, find two sibling leaves at the bottom, and move $x$ and $y$ there
# by two exchanges. Here **e** trades with **b**, and then **d** with **a**.

# %% tags=["folded"]
# Run this cell to draw the two exchanges.
side_by_side(
    draw_costed(code_from_tree([["e", "d"], ["c", ["b", "a"]]]), weights, "T", marked="ed"),
    draw_costed(code_from_tree([["b", "d"], ["c", ["e", "a"]]]), weights, "T′", marked="ed"),
    draw_costed(code_from_tree([["b", "a"], ["c", ["e", "d"]]]), weights, "T″", marked="ed"),
)

# %% [markdown]
# ### Exercise 6: `bring_together` (3 points, going further)
#
# Write `bring_together(tree, weights)`. The tree is full, has at least two leaves, and need not be
# optimal. `weights` gives each letter a positive int, float or Fraction, and there may be ties.
#
# Choose two sibling leaves at the greatest depth, and exchange two lightest letters into them.
# Return the result. Ties may be settled in any way. Only those two letters, and the ones that they
# displace, may move. So building an optimal tree from scratch fails: the proof needs a change to
# the *given* tree.
#
# {% if exchange_leaves %}
# You may call your `exchange_leaves`. If you do, this exercise depends on that one being right.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# `code_from_tree(tree)` gives each letter's path. A longest path leads to a deepest leaf, and its
# sibling's path differs only in the last bit. `sorted(weights, key=weights.get)` lists the letters
# from lightest to heaviest.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Fix the two *places* first, not the letters in them. One of the two lightest may be in one of
# those places already, and the first exchange may move it. So look up who is in the second place
# only after the first exchange.
#
# </details>


# %% answer="bring_together"
def bring_together(tree: Tree, weights: Weights) -> Tree:
    """The tree after two exchanges that make two lightest letters deepest siblings."""
    ### BEGIN SOLUTION
    code = code_from_tree(tree)
    parent = max(code.values(), key=len)[:-1]
    for light, bit in zip(sorted(weights, key=weights.get), "01"):
        there = next(z for z in code if code[z] == parent + bit)
        code[light], code[there] = code[there], code[light]
    return tree_from_code(code)
    ### END SOLUTION


# %% check="bring_together" points=3
check("bring_together", bring_together)

# %% [markdown] explain="bring_together"
# The parent of a deepest leaf has two children, because the tree is full, and both are leaves. The
# lightest letter goes to its left child, and the next lightest to its right child. Each exchange is
# with whoever is there *at that moment*, so the second cannot disturb the first, even when a light
# letter starts in one of the two places.

# %% [markdown]
# A proof must show that these moves can always be made, and that they never cost
# anything.{% if not siblings_proof %} Lemma 2 gives the first, and Lemma 3 the second.{% endif %}
#
# ### Exercise 7: `siblings_proof` (3 points)
#
# Assemble a proof of Lemma 4, by the rules in Step 2.
#
# <details><summary>Hint 1</summary>
#
# Follow the picture: find two places, make one exchange, and then make the other. Why is there a
# second place at all?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Each exchange needs its own reason for not raising the ABL. The conclusion needs two facts about
# the last tree: where $x$ and $y$ are, and that it is optimal.
#
# </details>

# %%
proof_builder("siblings_proof")

# %% key="siblings_proof"
KEY = {
    "claim": "Let x and y be two lightest letters, with f_x ≤ f_y. In some optimal tree, they "
    "are siblings at the greatest depth.",
    "setup": "from huffkit import is_full\n"
    "from huffkit.coding.rearranging import weighted_tree as tree\n"
    "from huffkit.draw.rearranging import draw_weighted as draw",
    "steps": {
        "take": {"says": "Let T be an optimal tree."},
        "full": {
            "says": "By Lemma 2, T is full.",
            "needs": "take",
            "weight": "routine",
            "early": "T has not been introduced",
        },
        "deepest": {
            "says": "Let P be the place of a deepest leaf of T.",
            "needs": "take",
            "early": "T has not been introduced",
        },
        "sibling": {
            "says": "As T is full, P has a sibling, Q. It is a leaf too, or else some leaf would "
            "be deeper than P.",
            "needs": "full deepest",
            "early": "it needs the place P, and a step that shows T to be full",
        },
        "first": {
            "says": "Make T′ from T by exchanging x with the letter at P, which may be x itself.",
            "needs": "deepest",
            "early": "the place P has not been chosen",
        },
        "first_cost": {
            "says": "In T, the letter at P is at least as heavy as x and at least as deep. By "
            "Lemma 3, ABL(T′) ≤ ABL(T).",
            "needs": "first",
            "weight": "essential",
            "early": "T′ has not been built",
        },
        "second": {
            "says": "Make T″ from T′ by exchanging y with the letter at Q, which may be y itself.",
            "needs": "first sibling",
            "early": "it needs both the tree T′ and the place Q",
        },
        "second_cost": {
            "says": "In T′, the letter at Q is not x, so it is at least as heavy as y. It is also "
            "at least as deep. By Lemma 3, ABL(T″) ≤ ABL(T′).",
            "needs": "second",
            "weight": "essential",
            "early": "T″ has not been built",
        },
        "placed": {
            "says": "In T″, x is at P and y is at Q.",
            "needs": "second",
            "weight": "routine",
            "early": "T″ has not been built",
        },
        "optimal": {
            "says": "The two inequalities give ABL(T″) ≤ ABL(T). No tree costs less than T, so T″ "
            "is optimal too.",
            "needs": "first_cost second_cost",
            "early": "each of the two exchanges must be shown not to raise the ABL",
        },
        "done": {
            "says": "So T″ is an optimal tree in which x and y are siblings at the greatest depth.",
            "needs": "placed optimal",
            "early": "it must be shown both where x and y are in T″, and that T″ is optimal",
        },
        "strictly": {
            "says": "Exchanging x with a deeper letter always makes a tree strictly cheaper.",
            "false": "if the deeper letter is just as light, the ABL stays the same",
            "counterexample": {
                "let": "T = tree(dict(x='0', a='10', y='11'), dict(x=1, y=1, a=3))\n"
                "U = T.exchange('x', 'y')",
                "given": "T.shares['x'] == min(T.shares.values())"
                " and len(T.code['x']) < len(T.code['y'])",
                "claim": "U.abl < T.abl",
                "draw": "draw(T, 'before', 'xy'), draw(U, 'after', 'xy')",
            },
        },
        "any_leaf": {
            "says": "As T is full, the sibling of y in T is a leaf too.",
            "false": "that is sure only for a deepest leaf, and y may be higher up",
            "counterexample": {
                "let": "T = tree(dict(y='0', x='10', a='11'), dict(x=1, y=2, a=2))",
                "given": "T.is_optimal() and T.shares['x'] <= T.shares['y'] <= T.shares['a']",
                "claim": "'1' in T.code.values()",
                "draw": "draw(T, 'optimal', 'y')",
            },
        },
        "just_two": {
            "says": "As T is optimal, it has exactly two leaves at its greatest depth.",
            "false": "the deepest level can hold several pairs of siblings",
            "counterexample": {
                "let": "T = tree(dict(x='00', a='01', y='10', b='11'), dict(x=4, y=5, a=5, b=6))",
                "given": "T.is_optimal()",
                "claim": "sum(len(word) == 2 for word in T.code.values()) == 2",
                "draw": "draw(T, 'optimal', 'xyab')",
            },
        },
        "any_deeper": {
            "says": "Exchanging y with a letter that is at least as deep never raises the ABL.",
            "false": "the other letter may be x, which can be lighter than y",
            "counterexample": {
                "let": "T = tree(dict(y='0', a='10', x='11'), dict(x=1, y=4, a=5))\n"
                "U = T.exchange('y', 'x')",
                "given": "T.shares['x'] <= T.shares['y'] <= T.shares['a']"
                " and len(T.code['x']) >= len(T.code['y'])",
                "claim": "U.abl <= T.abl",
                "draw": "draw(T, 'before', 'xy'), draw(U, 'after', 'xy')",
            },
        },
    },
    "ends": "done",
}

# %% answer="siblings_proof"
siblings_proof = ...
### BEGIN SOLUTION
siblings_proof = "E C M K J I H A O G N"
### END SOLUTION

# %% check="siblings_proof" points=3
check("siblings_proof", siblings_proof)

# %% [markdown] explain="siblings_proof"
# Take an optimal tree $T$, and the place $P$ of a deepest leaf. By Lemma 2 it has a sibling $Q$,
# which must be a leaf as well. Exchange $x$ with the letter at $P$, which is at least as heavy and
# at least as deep, so by Lemma 3 the ABL does not rise. Then exchange $y$ with the letter now at
# $Q$. That letter is not $x$, so it is at least as heavy as $y$, and again the ABL does not rise.
# The result costs no more than an optimal tree, so it is optimal, and it has $x$ and $y$ at $P$ and
# $Q$.
#
# Speaking of places spares us separate cases for $x$ or $y$ being down there already.

# %% [markdown]
# That was an **exchange argument**: take any optimal solution, and change it, at no cost, until it
# agrees with the greedy choice.
#
# ## Step 5: merging
#
# Let $x$ and $y$ be sibling leaves of $T$. To **merge** them is to cut both off and make their
# parent a leaf: the **meta-letter** $\omega$, with the share $f_\omega = f_x + f_y$. That gives a
# tree $T'$ for one letter fewer. To **expand** $\omega$ is to hang $x$ and $y$ below it again.
#
# **Predict, then try.** Merge **d** and **b** {% if notebook %}below{% else %}in the rival tree of
# Step 3{% endif %}. Does the fall in the ABL depend on how deep they were?
#
# {% if notebook %}Then restart, and take{% else %}Then take{% endif %} up a challenge: bring this
# tree down to Huffman's 2.23, counted with every meta-letter expanded again. Exchanges alone can't
# do it. But a meta-letter is a leaf, so it can be exchanged too.
# {% if notebook and exchange_leaves %}(The widget also tries your `exchange_leaves` on each
# exchange.){% endif %}

# %% tags=["still-tells"]
swap_and_merge(rival, weights, your_exchange=exchange_leaves)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Merging **d** and **b** takes off 0.43, their combined share. Depth has nothing to do with it.
#
# As for the challenge, one way is to repeat Step 4 and merge. Exchange **e** with **b**, and merge
# **d** and **e**. The two lightest leaves are now **c** and the meta-letter: exchange **c** with
# **a**, and merge again. That makes a meta-letter of share 0.43, the heaviest leaf. Exchange it
# with **a**, and the tree, expanded, costs 2.23.
#
# </details>
#
# > **Lemma 5.** If merging the sibling leaves $x$ and $y$ of $T$ into $\omega$ gives $T'$, then
# > $\text{ABL}(T) = \text{ABL}(T') + f_\omega$.
#
# *Proof.* Let $\omega$ have depth $d$ in $T'$, so that $x$ and $y$ have depth $d + 1$ in $T$. They
# add
#
# $$f_x (d + 1) + f_y (d + 1) = f_\omega \, d + f_\omega$$
#
# to $\text{ABL}(T)$, while $\omega$ adds $f_\omega \, d$ to $\text{ABL}(T')$. Every other letter
# adds the same to both. ∎
#
# So among the trees in which $x$ and $y$ are siblings, each costs its merged tree's ABL plus *the
# same constant*. To choose well among them is to choose well for $n - 1$ letters.
#
# ### Exercise 8: `merge_and_expand` (2 points, going further)
#
# Write both moves, for a point each. The trees are full, and the letter that a move brings in is
# never in the tree already.
#
# - `merge(tree, weights, x, y, omega)`: the leaves `x` and `y` are siblings, in either order.
#   Return a pair: the tree with the leaf `omega` in place of their parent, and a dict of weights
#   for just the leaves of that tree. The weight of `omega` is that of `x` and `y` together.
# - `expand(tree, omega, x, y)`: return the tree with a node whose children are `x` and `y` in place
#   of the leaf `omega`.
#
# Nothing else moves. Merging the only two leaves of a tree leaves just `omega`, with no list around
# it, and `expand` must take that too.
#
# <details><summary>Hint 1</summary>
#
# In both, copy the tree, and replace one thing on the way. In `merge`, that thing is a node equal
# to `[x, y]` or to `[y, x]`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `merge` returns a pair, which is awkward in a recursion. Let an inner function deal with the tree,
# and work out the weights once, outside it.
#
# </details>


# %% answer="merge_and_expand"
def merge(tree: Tree, weights: Weights, x: Letter, y: Letter, omega: Letter) -> tuple:
    """The tree and the weights after the siblings x and y are merged into omega."""

    ### BEGIN SOLUTION
    def merged(node):
        if node in ([x, y], [y, x]):
            return omega
        return [merged(child) for child in node] if isinstance(node, list) else node

    others = {z: weight for z, weight in weights.items() if z not in (x, y)}
    return merged(tree), {**others, omega: weights[x] + weights[y]}
    ### END SOLUTION


def expand(tree: Tree, omega: Letter, x: Letter, y: Letter) -> Tree:
    """The tree in which the leaf omega has become the parent of x and y."""
    ### BEGIN SOLUTION
    if isinstance(tree, list):
        return [expand(child, omega, x, y) for child in tree]
    return [x, y] if tree == omega else tree
    ### END SOLUTION


merge_and_expand = (merge, expand)

# %% check="merge_and_expand" points=2
check("merge_and_expand", merge_and_expand)

# %% [markdown] explain="merge_and_expand"
# Each function replaces one subtree by another, and each undoes the other. So the trees for $n$
# letters in which $x$ and $y$ are siblings pair off with the trees for the $n - 1$ letters, and by
# Lemma 5 the costs in each pair differ by $f_\omega$.

# %% [markdown]
# ## Step 6: the induction
#
# Call a tree a **Huffman tree** if the algorithm can build it, with ties settled in any way.
#
# > **Theorem.** For $n \ge 2$ letters with any shares, every Huffman tree is optimal.
#
# The proof sets a Huffman tree $T$ beside a rival $Z$ in which the same two lightest letters are
# siblings, and merges them in both. Here is the scene for our five letters. Each tree in the top
# row is 0.23 dearer than the one below it. So whichever is cheaper in the top row is also cheaper
# in the bottom row, where there is one letter fewer.

# %% tags=["folded"]
# Run this cell to draw the two trees, before and after the merge.
fewer = {"a": 0.32, "b": 0.25, "c": 0.20, "ω": 0.23}

stack(
    side_by_side(
        draw_costed(code_from_tree([["c", ["e", "d"]], ["b", "a"]]), weights, "T", marked="ed"),
        draw_costed(code_from_tree(["a", ["b", ["c", ["e", "d"]]]]), weights, "Z", marked="ed"),
    ),
    side_by_side(
        draw_costed(code_from_tree([["c", "ω"], ["b", "a"]]), fewer, "T′", marked="ω"),
        draw_costed(code_from_tree(["a", ["b", ["c", "ω"]]]), fewer, "Z′", marked="ω"),
    ),
)

# %% [markdown]
# ### Exercise 9: `induction_proof` (3 points)
#
# Assemble a proof of the theorem, by the rules in Step 2. The induction step is a scope too. It
# opens where the claim is assumed for $n - 1$ letters, and closes where it is proved for $n$. The
# base case is essential, and stands outside that scope, before it or after it.
#
# The pool holds two ways to finish the induction step, one by contradiction and one direct. Either
# will do. But if you do suppose something for a contradiction, you must reach the contradiction.
#
# <details><summary>Hint 1</summary>
#
# An induction needs a base case, a hypothesis, a step, and a last line that joins them. Within the
# step, follow the picture: introduce $T$ and $T'$, and $Z$ and $Z'$.
#
# </details>
# <details><summary>Hint 2</summary>
#
# You cannot merge $x$ and $y$ in just any rival, since they may not be siblings there. Which lemma
# supplies a rival in which they are?
#
# </details>
# <details><summary>Hint 3</summary>
#
# For the contradiction, suppose that $Z$ beats $T$. What does Lemma 5 then say about $Z'$ and $T'$,
# and what does the hypothesis say?
#
# </details>

# %%
proof_builder("induction_proof")

# %% key="induction_proof"
KEY = {
    "claim": "For n ≥ 2 letters with any shares, every Huffman tree is optimal.",
    "setup": "from huffkit.coding.rearranging import weighted_tree as tree\n"
    "from huffkit.draw.rearranging import draw_weighted as draw",
    "steps": {
        "base": {
            "says": "A Huffman tree for 2 letters has both at depth 1, and no tree does better. "
            "So the claim holds for n = 2.",
            "weight": "essential",
        },
        "assume": {
            "says": "Let n ≥ 3, and assume the claim for n − 1 letters with any shares.",
            "opens": "induction step",
        },
        "take": {
            "says": "For that n ≥ 3, take any n letters and a Huffman tree T for them. Its first "
            "merge joined two lightest letters, x and y, into ω.",
            "needs": "assume",
            "early": "the induction step has not been opened, so n is not fixed",
        },
        "smaller": {
            "says": "Let T′ be T with x and y merged into ω. The algorithm's later merges build "
            "T′, so it is a Huffman tree for n − 1 letters.",
            "needs": "take",
            "early": "T, x and y have not been introduced",
        },
        "hypothesis": {
            "says": "By the induction hypothesis, T′ is optimal.",
            "needs": "smaller",
            "weight": "essential",
            "early": "T′ has not been shown to be a Huffman tree for n − 1 letters",
        },
        "our_cost": {
            "says": "By Lemma 5, ABL(T) = ABL(T′) + f_ω.",
            "needs": "smaller",
            "early": "T′ has not been built",
        },
        "rival": {
            "says": "By Lemma 4, there is an optimal tree Z for the n letters in which x and y "
            "are siblings.",
            "needs": "take",
            "early": "x and y have not been introduced",
        },
        "rival_cost": {
            "says": "Let Z′ be Z with x and y merged into ω. By Lemma 5, ABL(Z) = ABL(Z′) + f_ω.",
            "needs": "rival",
            "early": "there is no tree Z yet in which x and y are known to be siblings",
        },
        "suppose": {
            "says": "Suppose, for a contradiction, that T is not optimal, so that ABL(Z) < ABL(T).",
            "needs": "rival",
            "opens": "supposition",
            "early": "Z has not been introduced",
        },
        "subtract": {
            "says": "Taking f_ω from both sides of ABL(Z) < ABL(T) gives ABL(Z′) < ABL(T′).",
            "needs": "suppose our_cost rival_cost",
            "weight": "routine",
            "early": "it needs that inequality, and an equation for each of its sides",
        },
        "absurd": {
            "says": "So Z′ costs less than an optimal tree for the same n − 1 letters. That is a "
            "contradiction, and T is optimal.",
            "needs": "subtract hypothesis",
            "closes": "suppose assume",
            "weight": "essential",
            "early": "Z′ must be shown to cost less than T′, and T′ to be optimal",
        },
        "direct": {
            "says": "As T′ is optimal, ABL(T′) ≤ ABL(Z′). Adding f_ω to both sides gives ABL(T) "
            "≤ ABL(Z), so T is optimal.",
            "needs": "hypothesis our_cost rival_cost",
            "closes": "assume",
            "weight": "essential",
            "early": "T′ must be shown to be optimal, and each side needs its equation",
        },
        "done": {
            "says": "The claim holds for 2 letters, and passes from n − 1 letters to n. By "
            "induction it holds for every n ≥ 2.",
            "needs": "base absurd | base direct",
            "early": "an induction needs both its base case and its finished step",
        },
        "every": {
            "says": "Let Z be any optimal tree for the n letters. By Lemma 4, x and y are "
            "siblings in Z.",
            "false": "Lemma 4 promises some optimal tree, not every one",
            "counterexample": {
                "let": "T = tree(dict(x='00', a='01', y='10', b='11'), dict(x=3, y=4, a=6, b=7))",
                "given": "T.is_optimal() and sorted(T.code, key=T.shares.get)[:2] == ['x', 'y']",
                "claim": "T.code['x'][:-1] == T.code['y'][:-1]",
                "draw": "draw(T, 'optimal', 'xy')",
            },
        },
        "free": {
            "says": "As f_ω = f_x + f_y, merging changes no cost: ABL(T′) = ABL(T).",
            "false": "the meta-letter is one level higher than its two letters were",
            "counterexample": {
                "let": "T = tree(dict(a='0', x='10', y='11'), dict(a=7, x=1, y=2))\n"
                "U = T.merge('x', 'y')",
                "given": "U.shares['ω₁'] == T.shares['x'] + T.shares['y']",
                "claim": "U.abl == T.abl",
                "draw": "draw(T, 'before', 'xy'), draw(U, 'after', ['ω₁'])",
            },
        },
        "any_pair": {
            "says": "Whichever two letters are merged, expanding an optimal tree for the n − 1 "
            "letters gives an optimal tree.",
            "false": "that is best only among trees with those two as siblings, and they may all "
            "be bad",
            "counterexample": {
                "let": "T = tree(dict(a='0', b='10', c='11'), dict(a=1, b=2, c=7))\n"
                "U = T.merge('b', 'c')",
                "given": "U.is_optimal()",
                "claim": "U.expand('ω₁').is_optimal()",
                "draw": "draw(U, 'optimal', ['ω₁']), draw(T, 'expanded', 'bc'),"
                " draw(T.exchange('a', 'c'), 'cheaper')",
            },
        },
    },
    "ends": "done",
}

# %% answer="induction_proof"
induction_proof = ...
### BEGIN SOLUTION
induction_proof = "O A E H C L N B M J D P"
### END SOLUTION

# %% check="induction_proof" points=3
check("induction_proof", induction_proof)

# %% [markdown] explain="induction_proof"
# Two letters get one bit each, which cannot be beaten. Now let $n \ge 3$, and assume the theorem
# for $n - 1$ letters. Let $T$ be a Huffman tree whose first merge joined $x$ and $y$. Merging them
# in $T$ gives a Huffman tree $T'$ for $n - 1$ letters, which is optimal by the hypothesis.
#
# By Lemma 4 some optimal tree $Z$ has $x$ and $y$ as siblings; merging them there gives $Z'$. If
# $T$ were not optimal, then $\text{ABL}(Z) < \text{ABL}(T)$, and by Lemma 5
#
# $$\text{ABL}(Z') = \text{ABL}(Z) - f_\omega < \text{ABL}(T) - f_\omega = \text{ABL}(T').$$
#
# But $T'$ is optimal, so that is impossible. The direct way reads the same line backwards:
# $\text{ABL}(T') \le \text{ABL}(Z')$, and so $\text{ABL}(T) \le \text{ABL}(Z)$.

# %% [markdown]
# {% if induction_proof %}That is the whole proof,{% else %}An induction on $n$ along these lines
# proves the theorem,{% endif %} for every alphabet and all shares. Notice what it does *not* say:
# that nothing compresses better. Huffman's is the best prefix code, and such a code gives each
# letter one codeword of its own. Lesson 07 gets lower by coding several letters at once.
#
# {% if majority_proof %}
# ## An exchange argument of your own (going further)
#
# In Step 5, exchanging a meta-letter moved a whole **subtree**: a node with everything below it.
# That move proves things that exchanging leaves cannot.
# {% endif %}
#
# ### Exercise 10: `majority_proof` (4 points, marked by a TA, going further)
#
# Prove this in your own words:
#
# > Let $n \ge 2$, and let the letter $x$ have a share $f_x > \frac12$. Then $x$ has depth 1 in
# > *every* optimal tree.
#
# You may use Lemmas 1 to 5. An argument about Huffman's algorithm alone is not enough, since some
# optimal trees are not Huffman trees. A short paragraph or two will do. In a class, a TA gives one
# point for each of these:
#
# 1. a clear start, with every name introduced;
# 2. a change to the tree, with the reason that it can always be made;
# 3. the change in the ABL, worked out;
# 4. why that change is strictly negative, and the conclusion.
#
# A complete proof by another method earns all four. If you are on your own, test yours against each
# point in turn{% if notebook %}, and then against `huffkit.solution("majority_proof")`{% endif %}.
#
# <details><summary>Hint 1</summary>
#
# Suppose that $x$ has depth $d \ge 2$ in an optimal tree. It lies under one child of the root. What
# do you know about the root's other child, and the total share there?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Let $x$ trade places with that whole subtree. By how many levels does $x$ rise? By how many does
# each letter of the subtree sink?
#
# </details>

# %% [markdown] written="majority_proof" points=4
# ### BEGIN SOLUTION
# **Model answer.** As $n \ge 2$, the letter $x$ is not at the root. Suppose that it has depth
# $d \ge 2$ in an optimal tree $T$. By Lemma 2 the root has two children, and $x$ lies below one of
# them. Let $S$ be the subtree at the other, and $f_S$ the total share of its letters. As $x$ is not
# in $S$, we have $f_S \le 1 - f_x < \frac12 < f_x$.
#
# Let $x$ and $S$ trade places. Neither contains the other, so this gives a tree $T'$ for the same
# letters. In it $x$ has risen by $d - 1$ levels, each letter of $S$ has sunk by $d - 1$, and no
# other letter has moved. So
#
# $$\text{ABL}(T') - \text{ABL}(T) = (f_S - f_x)(d - 1) < 0 ,$$
#
# since $f_S < f_x$ and $d \ge 2$. That contradicts the optimality of $T$, so $x$ has depth 1.
#
# **Rubric.** One point each.
#
# 1. *Start.* Takes an arbitrary optimal tree with $x$ at depth 2 or more, or shows that every such
#    tree can be improved. Names are introduced before use.
# 2. *Move.* Describes a change that gives a tree for the same letters, and says why it is available
#    (here: the root has a second child, by Lemma 2). Exchanging $x$ with "the leaf at depth 1"
#    misses this point, since there may be none.
# 3. *Cost.* Accounts for every letter that moves, and gets the change in the ABL right.
# 4. *Conclusion.* Uses $f_x > \frac12$ to make the change strictly negative, and concludes for
#    every optimal tree. A mere $\le$ misses this point.
#
# Any other correct proof earns all four. For example, exchange $x$ with the sibling of its parent:
# then $x$ rises one level, and a share of less than $\frac12$ sinks one level. A correct argument
# that covers only Huffman trees earns at most 2, and examples alone earn 0.
# ### END SOLUTION

# %% [markdown] explain="majority_proof"
# This is Lemma 3 with a subtree in the role of one letter. Here we do get *every* optimal tree,
# where Lemma 4 got only *some*, because the inequality is strict: no tie can arise between $x$ and
# all the rest.

# %% [markdown]
# ## The proof at work on real English (going further)
#
# The proof is also a procedure. Take any full tree, bring its two lightest leaves together, merge
# them, and repeat. With the meta-letters expanded again, no round can raise the ABL. And the merges
# are Huffman's, so what comes out is a Huffman tree.
#
# Here two rivals go through it, with the characters of Python's reference manual. One is the
# fixed-length code, contracted until it is full. The other has the codewords of Fano's code, dealt
# out to the characters with no regard to their weights.
#
# **Predict:** will the tree that starts worse also end worse?

# %% tags=["folded"]
# Run this cell to take both rivals through the proof.
manual = huffkit.frequencies(english())
fano_words = huffkit.shannon_fano_code(manual).values()
rivals = {
    "fixed length": huffkit.shorten(huffkit.fixed_length_code(sorted(manual))),
    "scrambled": dict(zip(sorted(manual, reverse=True), fano_words)),
}

folded(draw_descent(rivals, manual))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Neither line ever rises, and both end exactly on Huffman's. Every other full tree would do the
# same, and that is how to beat all the rivals without meeting them.
#
# </details>
#
# ## Recap
#
# - Prefix codes are trees with letters on their leaves, and an optimal tree is full.
# - Exchanging a lighter letter downwards and a heavier one upwards never raises the ABL.
# - So *some* optimal tree has two lightest letters as deepest siblings. Other optimal trees may
#   differ.
# - Merging them takes the same $f_\omega$ off every such tree, and leaves a smaller problem of the
#   same kind. By induction, every Huffman tree is optimal.
# {% if contract_node or exchange_leaves or bring_together or merge_and_expand %}
# - Running a construction on small cases finds mistakes. Only the argument covers all cases.
# {% endif %}
#
# The pattern is general: show by an exchange that the first greedy choice is safe, and then that
# what remains is the same problem. In lesson 05 a greedy algorithm builds a very different kind of
# tree.
#
# ## Read next
#
# - Jon Kleinberg and Éva Tardos, *Algorithm Design*, section 4.8. The same proof as running prose,
#   which is a good model for writing your own.
# - Thomas Cormen, Charles Leiserson, Ronald Rivest and Clifford Stein, *Introduction to
#   Algorithms*, the chapter "Greedy Algorithms". It names the two halves of our pattern: the
#   greedy-choice property and optimal substructure.
# - Jasmin Blanchette, "Proof Pearl: Mechanizing the Textbook Proof of Huffman's Algorithm" (2009).
#   What it takes to make a computer accept every step.
