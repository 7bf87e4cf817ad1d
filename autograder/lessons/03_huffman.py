# %% [markdown]
# # 03 · Huffman against Shannon-Fano
#
# In 1951 Robert Fano gave his class at MIT a choice: sit the final exam, or write a paper on how to
# find the best prefix code for any weights. He did not mention that he could not solve the problem
# himself. One student, David Huffman, chose the paper. His answer fits in a sentence, and it is at
# work today inside ZIP archives, PNG images and JPEG photographs.
#
# Before you read it, have a go at his problem. A message holds six different letters:
#
# | letter | a | b | c | d | e | f |
# |---|---|---|---|---|---|---|
# | count | 8 | 3 | 10 | 4 | 5 | 14 |
#
# At three bits each, its 44 letters take 132 bits. **Can you find a code that takes 107?**
#
# By the end of this lesson you will be able to build Fano's code and Huffman's, and say where the
# student beats the professor.{% if further %} You will also know how to make the winner
# fast.{% endif %}

# %% given="setup"
import heapq
from collections import deque

import huffkit
from huffkit import check

Code = dict[object, str]  # each symbol's string of bits, such as {"a": "0", "b": "10"}
Weights = dict[object, float]  # how often each symbol occurs, such as {"a": 9, "b": 4}

# %% given="figures"
from huffkit.draw.code_comparison import draw_english_contest
from huffkit.draw.costs import draw_sizes
from huffkit.draw.cuts import draw_cut_choices, draw_fano_cuts
from huffkit.draw.forest import draw_heap, draw_two_queues
from huffkit.draw.picture import side_by_side
from huffkit.draw.style import ORANGE
from huffkit.draw.trees import draw_tree
from huffkit.widgets.fold import folded
from huffkit.widgets.forest import huffman_stepper, tree_game
from huffkit.widgets.huffman_against_fano import text_duel, weights_duel

# %% [markdown]
# ## Build a tree yourself
#
# Recall that a prefix code is a binary tree with the symbols on its leaves. A symbol's codeword is
# the path to its leaf, 0 for left and 1 for right, so its length $d_x$ is the leaf's depth. The
# **cost** of a tree is the sum of weight times depth: when the weights are counts, the bits in the
# whole message. Divide by the total weight and you have the ABL, $\sum_x f_x d_x$, where $f_x$ is
# the share of symbol $x$. A code is **optimal** if no prefix code for the same weights costs less.
#
# In this game each letter starts as a tree of its own. Pick any two trees, and they are joined
# under a new root, which weighs as much as both together. Go on until one tree is left.
#
# **Try it{% if notebook %}{% else %} on paper{% endif %}.** Reach the target of 107 bits, and then
# ask yourself what rule you were following.

# %%
tree_game({"a": 8, "b": 3, "c": 10, "d": 4, "e": 5, "f": 14})

# %% [markdown]
# Notice how the game keeps score. A join pushes every letter in the two trees one level down. If
# they weigh 7 together, then 7 letters of the message get one bit longer, and the join costs 7
# bits. That gives us a shortcut which we will use all through the lesson:
#
# > **The cost of a tree is the sum of the weights of its inner nodes**, the root included.
#
# Could a computer just try every way to play? Even if we ignore left and right, six letters make
# 945 different trees, and 26 letters make more than $10^{31}$. We need an idea. Here is Fano's.
#
# ## From the top down: Fano's cuts
#
# The first bit of a codeword answers a yes-or-no question: is the letter in the left half of the
# tree, or in the right? As any player of Twenty Questions knows, a question tells you most when its
# two answers are equally likely. So Fano made the two halves weigh as nearly the same as he could.
#
# > **Fano's rule.** Sort the symbols, heaviest first. Cut the list in two at the place where the
# > weights of the two sides differ least. One side's codewords start with 0, and the other's
# > with 1. Do the same within each side, until every symbol is alone.
#
# This is **divide and conquer**: split the problem, and solve each part by the same method. The
# result is usually called the **Shannon-Fano code**.
#
# **Predict:** the five letters of lesson 01 have shares 0.32, 0.25, 0.20, 0.18 and 0.05. There are
# four places to cut. Which is best?

# %%
five = {"a": 0.32, "b": 0.25, "c": 0.20, "d": 0.18, "e": 0.05}

folded(draw_cut_choices(five))

# %% [markdown]
# <details><summary>Answer</summary>
#
# No cut hits the half exactly. The nearest leaves **a** and **b** on one side, with 0.57, against
# 0.43.
#
# </details>
#
# The first cut settles everyone's first bit, and then each side is cut in the same way. The next
# picture has all the rounds. Read down a column to get a letter's codeword.

# %%
folded(side_by_side(draw_fano_cuts(five), draw_tree(huffkit.shannon_fano_code(five), five)))

# %% [markdown]
# Each cut is an inner node of the tree, so our shortcut applies. Add up the weights of the four
# inner nodes, and you get an ABL of 2.23.
#
# ### Exercise 1: `fano_by_hand` (2 points)
#
# {% if personal %}
# On paper, build the Shannon-Fano code for the counts that the next cell shows. Give each codeword
# as a string, such as `"010"`. At each cut, either side may have the 0.
# {% else %}
# On paper, build the Shannon-Fano code for these counts. Give each codeword as a string, such as
# `"010"`. At each cut, either side may have the 0.
#
# | a | b | c | d | e | f |
# |---|---|---|---|---|---|
# | 6 | 20 | 3 | 12 | 9 | 14 |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# {% if personal %}
# Sort first. Then write the running total under the list, and look at where it passes half of the
# whole.
# {% else %}
# Sort first. Then write the running total under the list, and look at where it passes half of 64.
# {% endif %}
#
# </details>
# <details><summary>Hint 2</summary>
#
# Each side is a fresh problem with its own total. Always compare two cuts: the one just before the
# running total passes half, and the one just after.
#
# </details>

# %% answer="fano_by_hand"
fano_by_hand = {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...}
### BEGIN SOLUTION
fano_by_hand = {"a": "1110", "b": "00", "c": "1111", "d": "10", "e": "110", "f": "01"}
### END SOLUTION

# %% check="fano_by_hand" points=2
check("fano_by_hand", fano_by_hand)

# %% [markdown] explain="fano_by_hand"
# Sorted, the counts are 20, 14, 12, 9, 6, 3. The first cut is 34 against 30. On the light side,
# 12 against 18 is more even than 21 against 9, so this time the better cut comes *before* the half.
# Then 9 balances 6 and 3 exactly.

# %% [markdown]
# ### Exercise 2: `shannon_fano_code` (4 points, going further)
#
# Write `shannon_fano_code(weights)`, which returns the code that Fano's rule builds. Equal weights
# may be sorted in any order, either of two equally good cuts will do, and either side may have
# the 0. The check examines each split in your tree. Don't call huffkit's version.
#
# These are the **input rules**:
#
# - There are from 1 to 300 symbols, in any order, and no tree is deeper than 70. Recursion is fine.
# - The weights are positive ints, floats or Fractions, and need not add up to 1. Don't round them.
# - A symbol is any dict key except `None`: `"a"`, `"ab"`, `""`, `"0"`, `0`, `("a", "b")`. One table
#   may mix kinds that `<` can't compare.
# - A lone symbol gets one bit, `"0"` or `"1"`. With none, its message would leave no trace.
#
# <details><summary>Hint 1</summary>
#
# `sorted(weights, key=weights.get, reverse=True)` lists the symbols, heaviest first, without ever
# comparing the symbols themselves. You need to sort only once.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Write a helper that takes a sorted list of symbols and the bits that they share so far. With one
# symbol, those bits are its codeword. With more, it finds the cut and calls itself on each side.
#
# </details>
# <details><summary>Hint 3</summary>
#
# If the left side weighs `left` and the whole group weighs `total`, the two sides differ by
# `abs(total - 2 * left)`. Try every cut that leaves a symbol on each side, and keep the best.
#
# </details>


# %% answer="shannon_fano_code"
def shannon_fano_code(weights: Weights) -> Code:
    """The code made by cutting the sorted symbols, again and again, as evenly as possible."""

    ### BEGIN SOLUTION
    def divide(row, prefix):
        if len(row) == 1:
            return {row[0]: prefix or "0"}
        total, left, gaps = sum(weights[x] for x in row), 0, []
        for x in row[:-1]:
            left += weights[x]
            gaps.append(abs(total - 2 * left))
        cut = 1 + gaps.index(min(gaps))
        return divide(row[:cut], prefix + "0") | divide(row[cut:], prefix + "1")

    return divide(sorted(weights, key=weights.get, reverse=True), "")
    ### END SOLUTION


# %% check="shannon_fano_code" points=4
check("shannon_fano_code", shannon_fano_code)

# %% [markdown] explain="shannon_fano_code"
# `gaps` holds the difference between the sides for a cut after each symbol but the last, so neither
# side is ever empty. A slice of a sorted list is still sorted, so one sort serves every round. The
# prefix is empty at a leaf only when the whole alphabet is one symbol, which `or "0"` takes care
# of. The usual slip is to cut as soon as the running total passes half: on 2, 2, 1 that splits 4
# against 1, where 2 against 3 was to be had.

# %% [markdown]
# ### One name, three codes
#
# If you read about "Shannon-Fano" elsewhere, check which code is meant. There are three.
#
# - **Fano's code** is the one above. In this course, Shannon-Fano always means this one.
# - The **equal-subsets code** splits the symbols into any two sets that weigh most nearly the same,
#   whether or not they are neighbours in the sorted list.
# - **Shannon's code** makes no splits. It gives each symbol its ideal length from lesson 01,
#   $\log_2 (1/f_x)$, rounded up to a whole number.
#
# **Predict:** on our five letters, the equal-subsets code finds a perfect first split, **a** and
# **d** with 0.50 against the rest. Does its code beat Fano's, whose first split is uneven?

# %% tags=["folded"]
# Run this cell to draw the three codes.
three = {
    "Fano": huffkit.shannon_fano_code(five),
    "Equal subsets": huffkit.equal_subsets_code(five),
    "Shannon": huffkit.shannon_code(five),
}
titles = {name: f"{name}: ABL {huffkit.abl(code, five):.2f}" for name, code in three.items()}

folded(side_by_side(*(draw_tree(three[name], five, title=titles[name]) for name in three)))

# %% [markdown]
# <details><summary>Answer</summary>
#
# It loses, 2.25 to 2.23. The perfect split lifts **d** above the heavier **c**.
#
# </details>
#
# Working from the top has a weakness: we must commit to the first split before we know what it will
# cost further down. That goes for Fano's rule too{% if fano_loses %}, and later you will catch it
# out{% endif %}.
#
# ## From the bottom up: Huffman's merges
#
# Huffman's idea was to start at the other end. It is hard to say what belongs at the top of the
# best tree. It is easy to say what belongs at the bottom:
#
# - With two or more symbols, a best tree is full: every inner node has two children, or we could
#   drop a bit (lesson 02). So a deepest leaf has a sibling, which is a leaf too.
# - Those two places have the longest codewords. Swapping the two lightest symbols into them can't
#   raise the cost (lesson 01).
#
# So we lose nothing by making the two lightest symbols siblings. And once they are, they travel
# together: their codewords differ only in the last bit. We can treat the pair as a single new
# symbol, a **meta-letter** $\omega$, whose weight is the sum of theirs. Among our five letters,
# $\omega$ means "**d** or **e**" and weighs $0.18 + 0.05 = 0.23$.

# %% tags=["folded"]
# Run this cell to draw a tree with ω, and the same tree without it.
four = {"a": 0.32, "b": 0.25, "c": 0.20, "ω": 0.23}
small = {"a": "11", "b": "10", "c": "00", "ω": "01"}
large = {"a": "11", "b": "10", "c": "00", "e": "010", "d": "011"}

side_by_side(
    draw_tree(small, four, title="T′: a tree for four letters", marks={"01": ORANGE}),
    draw_tree(large, five, title="T: the same, with ω opened up", marks={"01": ORANGE}),
)

# %% [markdown]
# What is left is the same problem with one symbol fewer. Solve that, to get a tree $T'$. Then hang
# the two symbols under the leaf $\omega$, to get a tree $T$ for the whole alphabet. This adds one
# inner node, so the ABL rises by $f_\omega$ whatever the shape of $T'$: here, from 2 to 2.23.
#
# To solve the smaller problem, do the same again. Unroll the recursion, and you have the promised
# sentence:
#
# > **Huffman's algorithm.** Start with one tree for each symbol, and merge the two lightest trees
# > until only one is left.
#
# The trees in play are called the **forest**. Below, they stand in a queue, lightest first. It is
# the game from the start of this lesson, with every move made by one rule.
#
# **Predict, then step.** The first merge makes a tree of weight 0.23. Where in the queue will it
# go? Which two trees merge next, and which after that?

# %% tags=["still-tells"]
huffman_stepper(five)

# %% [markdown]
# <details><summary>Answer</summary>
#
# A merged tree takes its place by weight, like any other. The tree of 0.23 is merged again at once,
# but the tree of 0.43 has to wait while **b** and **a** pair up. The merges add up to
# $0.23 + 0.43 + 0.57 + 1 = 2.23$, so on these weights Huffman and Fano draw.
#
# </details>
#
# To size a message, you need not even draw the tree. Take a million letters of DNA, with A, C, G
# and T at 30, 20, 10 and 40 percent. The merges are $10 + 20 = 30$, then $30 + 30 = 60$, then
# $40 + 60 = 100$. That is 190 bits for every 100 letters: 1.9 million bits, where a fixed-length
# code takes 2 million.
#
# The algorithm is **greedy**: it makes the cheapest move on offer and never takes one back. Greedy
# rules often end badly, which makes this claim remarkable:
#
# > **Huffman's code is optimal**, for all weights, however ties are broken.
#
# The argument above is a sketch. We take the claim on trust today, and lesson 04 proves it.
#
# ### Exercise 3: `huffman_by_hand` (2 points)
#
# {% if personal %}
# On paper, run Huffman's algorithm on a message with the counts that the next cell shows. List the
# weights of the merged trees in the order in which they are made, and give the number of bits in
# the encoded message. Work in counts, not shares: for the DNA above, the list would be `[30, 60,
# 100]`.
# {% else %}
# On paper, run Huffman's algorithm on a message with these counts. List the weights of the merged
# trees in the order in which they are made, and give the number of bits in the encoded message.
# Work in counts, not shares: for the DNA above, the list would be `[30, 60, 100]`.
#
# | a | b | c | d | e | f |
# |---|---|---|---|---|---|
# | 9 | 2 | 16 | 5 | 6 | 12 |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Write the weights in rising order. Cross out the two smallest, and write their sum where it
# belongs. Six symbols take five merges.
#
# </details>
# <details><summary>Hint 2</summary>
#
# You don't need the codewords to count the bits. Each merge makes one inner node.
#
# </details>

# %% answer="huffman_by_hand"
huffman_by_hand = {"merges": ..., "bits": ...}
### BEGIN SOLUTION
huffman_by_hand = {"merges": [7, 13, 21, 29, 50], "bits": 120}
### END SOLUTION

# %% check="huffman_by_hand" points=2
check("huffman_by_hand", huffman_by_hand)

# %% [markdown] explain="huffman_by_hand"
# First $2 + 5 = 7$, and then $6 + 7 = 13$. Now the queue is 9, 12, 13, 16, so the new tree waits
# while $9 + 12 = 21$. Then come $13 + 16 = 29$ and $21 + 29 = 50$. The five merges add up to
# 120 bits.

# %% [markdown]
# ### Exercise 4: `huffman_code` (5 points)
#
# Write `huffman_code(weights)`, which returns an optimal prefix code. Any optimal code passes,
# however you break ties and whichever child has the 0. Speed doesn't matter yet: you may recurse,
# and you may sort or search for the two lightest at every merge.
#
# Don't call a ready-made Huffman coder, whether huffkit's, bitarray's or dahuffman's. The standard
# library is allowed. These are the **input rules**:
#
# - There are from 1 to 300 symbols, in any order, and no tree is deeper than 70. Recursion is fine.
# - The weights are positive ints, floats or Fractions, and need not add up to 1. Don't round them.
# - A symbol is any dict key except `None`: `"a"`, `"ab"`, `""`, `"0"`, `0`, `("a", "b")`. One table
#   may mix kinds that `<` can't compare.
# - A lone symbol gets one bit, `"0"` or `"1"`. With none, its message would leave no trace.
#
# <details><summary>Hint 1</summary>
#
# Follow the picture of $T'$ and $T$. With one or two symbols, the answer is immediate. With more,
# make a smaller table in which $\omega$ replaces the two lightest, and ask `huffman_code` for its
# code.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Each meta-letter needs a name that no other symbol has. `x + y` and `(x, y)` might both be taken
# already, but `omega = object()` makes a value that equals nothing but itself.
#
# </details>
# <details><summary>Hint 3</summary>
#
# When the smaller code comes back, take $\omega$ out of it with `pop`. Its codeword, with `"0"` or
# `"1"` added at the end, gives the codewords of the two symbols that it stood for.
#
# </details>


# %% answer="huffman_code"
def huffman_code(weights: Weights) -> Code:
    """An optimal prefix code for these weights."""
    ### BEGIN SOLUTION
    if len(weights) <= 2:
        return dict(zip(weights, "01"))
    x, y = sorted(weights, key=weights.get)[:2]
    omega, smaller = object(), dict(weights)
    smaller[omega] = smaller.pop(x) + smaller.pop(y)
    code = huffman_code(smaller)
    stem = code.pop(omega)
    return code | {x: stem + "0", y: stem + "1"}
    ### END SOLUTION


# %% check="huffman_code" points=5
check("huffman_code", huffman_code)

# %% [markdown] explain="huffman_code"
# This is the picture, line for line: merge the two lightest into $\omega$, solve the smaller
# problem, and open $\omega$ up again. Sorting with `key` compares only weights, so ties and odd
# symbols do no harm. The base case also covers a lone symbol, since `zip` stops at the shorter of
# its arguments. Working on a copy leaves the caller's table as it was.

# %% [markdown]
# ## Ties (going further)
#
# Two people can run Huffman's algorithm, get different codes, and both be right. Of course 0 and 1
# can change places at any node. But a tie can change even the *shape* of the tree. Take the weights
# 1, 1, 2, 2. After the first merge, three trees weigh 2, and any two of them may go next.

# %% tags=["folded"]
# Run this cell to draw two ways of breaking the tie.
tied = {"a": 1, "b": 1, "c": 2, "d": 2}

side_by_side(
    draw_tree({"a": "00", "b": "01", "c": "10", "d": "11"}, tied, title="c merges with d"),
    draw_tree({"a": "000", "b": "001", "c": "01", "d": "1"}, tied, title="c merges with a and b"),
)

# %% [markdown]
# The lengths are 2, 2, 2, 2 in one tree and 3, 3, 2, 1 in the other, yet both cost
# $2 + 4 + 6 = 12$. A tie decides *which* trees merge, but never what they weigh, so the sum stays
# the same. There is a best cost, but no such thing as *the* Huffman code.
#
# ### Exercise 5: `two_best_codes` (2 points, going further)
#
# {% if personal %}
# On paper, find two optimal prefix codes for the counts that the next cell shows, such that the
# longest codeword of `deep` is longer than the longest codeword of `shallow`.
# {% else %}
# On paper, find two optimal prefix codes for these counts, such that the longest codeword of `deep`
# is longer than the longest codeword of `shallow`.
#
# | a | b | c | d | e | f |
# |---|---|---|---|---|---|
# | 1 | 2 | 3 | 3 | 6 | 6 |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Run Huffman's algorithm twice. The first real choice comes at the second merge.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Every merge makes the leaves in it deeper. In a tie, prefer single leaves in one run, and the
# tallest tree in the other.
#
# </details>

# %% answer="two_best_codes"
two_best_codes = {
    "shallow": {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...},
    "deep": {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...},
}
### BEGIN SOLUTION
two_best_codes = {
    "shallow": {"a": "000", "b": "001", "c": "110", "d": "111", "e": "01", "f": "10"},
    "deep": {"a": "0000", "b": "0001", "c": "001", "d": "01", "e": "10", "f": "11"},
}
### END SOLUTION

# %% check="two_best_codes" points=2
check("two_best_codes", two_best_codes)

# %% [markdown] explain="two_best_codes"
# After **a** and **b** merge, three trees weigh 3. Merging **c** with **d** leads to a tree of
# depth 3. Merging **c** with the new tree, and then adding **d**, leads to depth 4. Either way the
# merges weigh 3, 6, 9, 12 and 21, for 51 bits. A real decoder prefers the shallow code, since short
# codewords keep its tables small.

# %% [markdown]
# ## Where Fano loses
#
# So far Fano has kept up. Here is a larger contest: counts, roughly per thousand, for the thirteen
# commonest letters of English. They run from 125 for **E** down to 27 for **U**, and add up to 838.
#
# **Predict, then step.** How many bits will Huffman give **E**, the commonest? And **U**?

# %% tags=["still-tells"]
letters = dict(zip("ETAOINSRHLDCU", [125, 93, 80, 76, 73, 71, 65, 61, 55, 41, 40, 31, 27]))

huffman_stepper(letters)

# %% [markdown]
# <details><summary>Answer</summary>
#
# **E** gets three bits and **U** five.
#
# </details>
#
# Huffman's code takes 3,036 bits in all. Now Fano, on the same counts:

# %%
draw_fano_cuts(letters)

# %% [markdown]
# These codewords take 3,041 bits. Look at **N**: it has three bits, while the heavier **O** and
# **I** have four. Every cut was the most even one on offer, and the result is still not optimal.
#
# You don't need thirteen letters to make that happen. {% if notebook %}Type your own weights here,
# and hunt for a smaller case.{% else %}Hunt for a smaller case.{% endif %} Beware of ties, since
# Fano's cost, unlike Huffman's, can depend on them: try 3, 1, 1, 1, 1, where one best cut leads to
# 15 bits and the other to 16.

# %%
weights_duel("8, 4, 3, 2, 1")

# %% [markdown]
# ### Exercise 6: `fano_loses` (3 points)
#
# Give a list of at most 8 positive weights on which Fano's code costs more than Huffman's,
# **however Fano's ties are broken**. Any such list passes: the check runs both algorithms on it,
# and tries every tied cut.
#
# <details><summary>Hint 1</summary>
#
# With four symbols or fewer, Fano is always optimal. Five are enough.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Try one heavy symbol and four light ones of about equal weight. Huffman would like to pair off the
# four, and give the heavy one a single bit.
#
# </details>
# <details><summary>Hint 3</summary>
#
# Start from 3, 1, 1, 1, 1, where the good cut and the bad one tie. Which way must the heavy weight
# move for Fano to prefer the bad cut? Move it only a little, or Huffman will change his mind too.
#
# </details>

# %% answer="fano_loses"
fano_loses = ...
### BEGIN SOLUTION
fano_loses = [5, 2, 2, 2, 2]
### END SOLUTION

# %% check="fano_loses" points=3
check("fano_loses", fano_loses)

# %% [markdown] explain="fano_loses"
# Fano prefers 7 against 6 to 5 against 8, so the 5 has to share its side with a 2. That costs the
# heavy symbol an extra bit, 5 in all, and saves only two light symbols a bit each, 4 in all. Fano
# takes 30 bits and Huffman 29. Another example is 15, 7, 6, 6, 5, with 89 against 87.

# %% [markdown]
# ## How good is the best?
#
# Lessons 01 and 02 put a floor under every prefix code: the entropy,
# $H = \sum_x f_x \log_2 (1/f_x)$. Huffman's code also has a ceiling. For any weights on **two or
# more** symbols, its ABL obeys
#
# $$H \le \text{ABL} < H + 1 .$$
#
# The ceiling comes from Shannon's code, the loser of our three. Its lengths are the ideal ones
# rounded up, so $d_x \ge \log_2 (1/f_x)$, which says that $2^{-d_x} \le f_x$. The shares add up
# to 1, so $\sum_x 2^{-d_x} \le 1$. That is Kraft's inequality from lesson 02, and it guarantees a
# prefix code with these lengths. Rounding up adds less than one bit to each length, so this code's
# ABL is less than $H + 1$. And Huffman's code, being optimal, is at least as good.

# %% tags=["folded"]
# Run this cell to draw the floor, the ceiling, and two codes between them.
draw_sizes(
    {
        "the floor, H": huffkit.entropy(five),
        "Huffman": huffkit.abl(huffkit.huffman_code(five), five),
        "Shannon": huffkit.abl(huffkit.shannon_code(five), five),
        "the ceiling, H + 1": huffkit.entropy(five) + 1,
    }
)

# %% [markdown]
# (Why two or more? A lone symbol has $H = 0$, and we give it one bit, which is exactly $H + 1$.)
#
# Huffman's code sits on the floor when every share is one of $\frac12, \frac14, \frac18, \dots$,
# since then there is nothing to round. For our five letters it is 0.08 bits above.
# {% if far_above_the_floor %}Is the ceiling just too cautious?{% else %}But some weights come as
# close to the ceiling as you like.{% endif %}
#
# ### Exercise 7: `far_above_the_floor` (1 point, going further)
#
# Show that the ceiling of $H + 1$ is not too cautious. Give a list of 2 to 8 positive weights for
# which the ABL of Huffman's code is more than $H + 0.9$.
#
# <details><summary>Hint 1</summary>
#
# No codeword is shorter than one bit. Which symbols have an ideal length far below that?
#
# </details>
# <details><summary>Hint 2</summary>
#
# With two symbols the ABL is 1, whatever the weights. Make the next letter very easy to guess.
#
# </details>

# %% answer="far_above_the_floor"
far_above_the_floor = ...
### BEGIN SOLUTION
far_above_the_floor = [99, 1]
### END SOLUTION

# %% check="far_above_the_floor" points=1
check("far_above_the_floor", far_above_the_floor)

# %% [markdown] explain="far_above_the_floor"
# With shares 0.99 and 0.01 the entropy is 0.08, but each symbol still needs a whole bit. More
# lopsided weights bring the gap as close to 1 as we like. Huffman's is the best code *that gives
# each symbol its own codeword*. Lesson 07 gets round that by coding groups of symbols.

# %% [markdown]
# ## Making it fast (going further)
#
# For $n$ symbols there are $n - 1$ merges. If each one searches the whole forest for the two
# lightest trees, the work adds up to $O(n^2)$. (We assume that you know $O(\cdot)$ notation: here,
# at most a constant times $n^2$ steps.) That is nothing for 26 letters. But symbols can be whole
# words, and for 100,000 of them it means billions of comparisons.
#
# All that we ask of the forest is "give me the lightest" and "take this one back". A container with
# those two operations is a **priority queue**, and the usual one is a **heap**: a list, read as a
# tree level by level, in which no entry is lighter than its parent. (This tree only stores the
# queue. It has nothing to do with the code's tree.)

# %%
heap = [14, 10, 8, 5, 3, 9, 4]
heapq.heapify(heap)  # rearranges the list into a heap, in O(n)

draw_heap(heap)

# %% [markdown]
# The lightest entry is always on top. After an entry is added or the top is removed, only one path
# between the top and the bottom needs mending, and that is $O(\log n)$ steps long. Python's `heapq`
# does the mending. Here is one merge:

# %%
heap = [3, 5, 4, 14, 10, 9, 8]
merged = heapq.heappop(heap) + heapq.heappop(heap)
heapq.heappush(heap, merged)

draw_heap(heap)

# %% [markdown]
# The 3 and the 4 have gone, a 7 has come, and the 5 has risen to the top. With three such
# operations for each merge, the whole algorithm takes $O(n \log n)$.
#
# One trap awaits. You will want to store a tree along with each weight, as a pair. But when two
# weights tie, Python compares the pairs by their second parts:

# %%
try:
    heapq.heappush([(3, "c")], (3, ["a", "b"]))
except TypeError as error:
    print("TypeError:", error)

# %% [markdown]
# The cure is a triple, `(weight, serial number, tree)`. If no two serial numbers are the same, a
# comparison never gets as far as the trees.
#
# ### Exercise 8: `fast_huffman_code` (4 points, going further)
#
# Write `fast_huffman_code(weights)`. It returns an optimal prefix code in $O(n \log n)$.
# {% if huffman_code %}The rules of exercise 4 apply, but for up to 400 symbols. It is marked on its
# own, though if your `huffman_code` is that fast already, you may simply call it.{% else %}There
# are from 1 to 400 symbols: any dict keys but `None`, perhaps of kinds that `<` can't compare. The
# weights are positive ints, floats or Fractions; don't round them. No tree is deeper than 70, and a
# lone symbol gets one bit. Don't call a ready-made Huffman coder, whether huffkit's, bitarray's or
# dahuffman's.{% endif %}
#
# The check uses no clock. It runs your function on 40 random weights and then on 400, and counts:
#
# - **comparisons of weights**, including those made for you inside `heapq`, `sorted`, `min`,
#   `list.remove` and the like;
# - **lines of Python run**, in your function and in whatever it calls.
#
# Neither count may grow more than 33 times. (With a heap, the comparisons grow about 16 times. With
# a search at every merge, about 100 times.) Work that grows faster earns at most 40%.
#
# For these two runs the weights are special floats that count their own comparisons, as do their
# sums. So use them as they come: converting them with `float()`, `int()` or NumPy hides the work,
# and fails.
#
# <details><summary>Hint 1</summary>
#
# Make a list of triples, with `enumerate` for the serial numbers, and `heapify` it once, before the
# loop. Each merged tree needs a serial number that has not been used yet.
#
# </details>
# <details><summary>Hint 2</summary>
#
# As in lesson 02, let a leaf be its symbol and an inner node the list `[left, right]`. A symbol is
# never a list, so `isinstance(tree, list)` tells them apart.
#
# </details>
# <details><summary>Hint 3</summary>
#
# When one tree is left, walk it once from the root, carrying the path so far, and record the path
# at each leaf. Remember the lone symbol.
#
# </details>


# %% answer="fast_huffman_code"
def fast_huffman_code(weights: Weights) -> Code:
    """An optimal prefix code, found in O(n log n)."""
    ### BEGIN SOLUTION
    queue = [(weight, serial, x) for serial, (x, weight) in enumerate(weights.items())]
    heapq.heapify(queue)
    while len(queue) > 1:
        left_weight, serial, left = heapq.heappop(queue)
        right_weight, _, right = heapq.heappop(queue)
        heapq.heappush(queue, (left_weight + right_weight, serial, [left, right]))
    code, to_visit = {}, [(queue[0][2], "")]
    while to_visit:
        tree, path = to_visit.pop()
        if isinstance(tree, list):
            to_visit += [(tree[0], path + "0"), (tree[1], path + "1")]
        else:
            code[tree] = path or "0"
    return code
    ### END SOLUTION


# %% check="fast_huffman_code" points=4
check("fast_huffman_code", fast_huffman_code)

# %% [markdown] explain="fast_huffman_code"
# Each of the $n - 1$ merges is two pops and a push, at $O(\log n)$ each. A merged tree inherits the
# serial number of a tree that has just left the queue, so the numbers in the queue stay distinct.
# The final walk visits each of the $2n - 1$ nodes once. (Spelling out the codewords also takes time
# in proportion to their total length, which no algorithm can avoid.)

# %% [markdown]
# ## Faster still: two queues (going further)
#
# Look back at any list of merges: 0.23, 0.43, 0.57, 1. It never falls. Each merge takes the two
# lightest trees, and leaves behind only trees that are at least as heavy as both, so the next merge
# can't weigh less.
#
# So the merged trees *sort themselves*. Keep them in a plain first-in, first-out queue of their
# own, and keep the leaves, lightest first, in another. The lightest tree of all is then at the
# front of one queue or the other, and one comparison says which. Each row below shows the two
# queues before a merge, with the next two trees in bold.

# %%
draw_two_queues({"a": 3, "b": 4, "c": 5, "d": 8, "e": 10, "f": 14})

# %% [markdown]
# These are the counts from the opening puzzle, and the merges add up to its 107 bits. If the
# weights arrive sorted, the whole run takes $O(n)$.
#
# ### Exercise 9: `two_queue_bits` (2 points, going further)
#
# Write `two_queue_bits(counts)`. It is given a list of 2 to 1,000 positive weights (ints, floats or
# Fractions), **already in rising order**, and returns the cost of an optimal code for them. You
# need no tree and no codewords. Use a loop: a recursive call for each merge would go too deep.
#
# On 1,000 weights it may make at most 6,000 comparisons of weights, which is too few for a heap,
# and it earns at most 40% if it makes more. The weights are then special floats that count their
# own comparisons, as do their sums, so don't convert them with `float()`, `int()` or NumPy. Don't
# call a ready-made Huffman coder.
#
# <details><summary>Hint 1</summary>
#
# A `deque` is a queue: `append` adds at the back, `q[0]` looks at the front, and `popleft` takes
# the front away.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Write a helper that removes and returns the lighter of the two fronts. Either queue may be empty.
# Call it twice for each merge, since both trees may come from the same queue.
#
# </details>


# %% answer="two_queue_bits"
def two_queue_bits(counts: list[float]) -> float:
    """The cost of an optimal code for weights in rising order, found in O(n)."""
    ### BEGIN SOLUTION
    leaves, merged = deque(counts), deque()

    def lightest():
        if leaves and (not merged or leaves[0] <= merged[0]):
            return leaves.popleft()
        return merged.popleft()

    bits = 0
    for _ in range(len(counts) - 1):
        merged.append(lightest() + lightest())
        bits += merged[-1]
    return bits
    ### END SOLUTION


# %% check="two_queue_bits" points=2
check("two_queue_bits", two_queue_bits)

# %% [markdown] explain="two_queue_bits"
# Each merge takes two trees, for at most one comparison each, so there are fewer than $2n$ in all.
# The cost is the sum of the merges, by the shortcut from the game. `huffkit.huffman_code` works in
# this way, after one sort.

# %% [markdown]
# ## Real text
#
# Time for the contest on real words. {% if notebook %}{% if huffman_code or shannon_fano_code %}The
# widget runs *your* code, once it is written. {% endif %}Paste in a message, a poem or a
# program.{% endif %}
#
# {% if notebook %}**Try it.** {% endif %}Huffman wins this one by a single bit.{% if notebook %}
# Does its lead grow with a longer text?{% endif %} Can you find a text on which both codes reach
# the entropy?

# %%
text_duel(
    "the best code is the one that says the most with the least",
    your_huffman=huffman_code,
    your_fano=shannon_fano_code,
)

# %% [markdown]
# And here is a whole book's worth: Python's reference manual, a few hundred thousand characters.

# %% tags=["folded"]
# Run this cell to try three codes on the manual.
draw_english_contest(
    {
        "Shannon": huffkit.shannon_code,
        "Shannon-Fano": huffkit.shannon_fano_code,
        "Huffman": huffkit.huffman_code,
    }
)

# %% [markdown]
# On this text Fano's code is very good: it trails Huffman's by less than one percent. But Huffman's
# is no harder to build, and it comes with a guarantee. Nobody needs to look for a better prefix
# code for these weights, because there is none.
#
# ## Recap
#
# - The cost of a code tree is the sum of the weights of its inner nodes.
# - **Fano** works from the top down: sort, cut as evenly as possible, repeat. It is often optimal,
#   but not always.
# - **Huffman** works from the bottom up: merge the two lightest into a meta-letter, repeat. Ties
#   may change the tree, but never its cost.
# - For two or more symbols, Huffman's code has $H \le \text{ABL} < H + 1$.
# {% if further %}
# - Searching at every merge takes $O(n^2)$, a heap $O(n \log n)$, and two queues on sorted weights
#   $O(n)$.
# {% endif %}
#
# Fano's rule sounded right too, and {% if fano_loses %}you broke it with a handful of
# numbers{% else %}it lost{% endif %}. Why should we trust Huffman's? Lesson 04 has the proof.
#
# ## Read next
#
# - Gary Stix, "Profile: David A. Huffman", *Scientific American*, September 1991. The story of the
#   term paper, from Huffman himself.
# - David Huffman, "A Method for the Construction of Minimum-Redundancy Codes" (1952). Four pages,
#   and you can now follow all of them.
# - Robert Gallager, "Variations on a Theme by Huffman" (1978). A lower ceiling than $H + 1$, and a
#   code that adapts as the message arrives.
# - Alistair Moffat, "Huffman Coding", *ACM Computing Surveys* (2019). How fast programs really
#   build these codes and decode them.
