# %% [markdown]
# # 02 · Prefix codes
#
# Morse code gives its shortest signals to common letters: **e** is a dot, **t** is a dash, and
# **a** is a dot and then a dash. One night a hurried operator leaves out the pauses between
# letters, and you receive
#
# `.-.-`
#
# **What did she send?** Even if she used only those three letters, there is more than one answer.
# Find as many as you can before you open the picture below.
#
# A computer is always that hurried operator: it has 0 and 1, and no third sign for a pause. By the
# end of this lesson you will be able to tell which codes need no pauses, write an encoder and a
# decoder for them, and decide from the codewords' lengths alone whether such a code exists.

# %% given="setup"
import huffkit
from huffkit import check

Code = dict[str, str]  # each symbol's codeword, such as {"a": "0", "b": "10"}

# %% given="figures"
from huffkit.coding.ambiguity import MORSE
from huffkit.data import english
from huffkit.draw.kraft import draw_shelf
from huffkit.draw.picture import side_by_side, table
from huffkit.draw.reading import draw_readings
from huffkit.draw.style import RED
from huffkit.draw.trees import draw_tree
from huffkit.widgets.fold import folded
from huffkit.widgets.prefix import ambiguity_explorer, decoder, kraft_explorer, readings_explorer

# %% [markdown]
# ## One message, many readings
#
# As in lesson 01, a **code** is a table that gives each **symbol**, or letter, a string of signs:
# its **codeword**. To send a text, we send its letters' codewords end to end. The receiver has to
# cut that message back into codewords, and each way of doing so is a **reading**, or **parse**.

# %%
folded(draw_readings(".-.-", {"a": ".-", "e": ".", "t": "-"}))

# %% [markdown]
# Several texts give the very same message, so no receiver, however clever, can know which was
# meant. A code that allows this is **ambiguous**. A code in which no message has two readings is
# **uniquely decodable**. That is the exact meaning of "readable", and a lossless code must have it.
#
# **Predict, then try.** With all 26 letters of Morse, how many readings has `...-`?
# {% if notebook %}Then type the distress call, `...---...`, and see how quickly things get
# worse.{% else %}And the distress call, `...---...`?{% endif %}

# %%
folded(readings_explorer(MORSE, "...-"))

# %% [markdown]
# <details><summary>Answer</summary>
#
# The four signs have 8 readings, and the nine signs of SOS have 192. Real operators get by because
# they do pause, so Morse really has three signs.
#
# </details>
#
# Bits can be just as ambiguous. Take this code:
#
# | A | B | C | D |
# |---|---|---|---|
# | `0` | `1` | `10` | `11` |
#
# To list the readings of `111` without missing any, ask what the *first* letter can be. If it is B,
# then `11` remains, which is BB or D. If it is D, then `1` remains, which is B. So the readings are
# BBB, BD and DB.
#
# ### Exercise 1: `all_readings` (2 points, going further)
#
# {% if personal %}
# The next cell shows another code, and a message. On paper, find every reading of that message.
# Give them as a list of strings, in any order. For the example above you would write `["BBB", "BD",
# "DB"]`.
# {% else %}
# On paper, find every reading of `1110` in the code above. Give them as a list of strings, in any
# order. For `111` you would write `["BBB", "BD", "DB"]`.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# {% if personal %}
# Which codewords does the message start with? Take each in turn, and see what remains.
# {% else %}
# Which codewords does `1110` start with? Take each in turn, and see what remains.
# {% endif %}
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# Work from the short end. List the readings of the last two bits, then use them for the last three,
# and use both lists for all four.
# {% else %}
# Work from the short end. List the readings of `10`, then use them for `110`, and use both lists
# for `1110`.
# {% endif %}
#
# </details>

# %% answer="all_readings"
all_readings = ...
### BEGIN SOLUTION
all_readings = ["BBBA", "BBC", "BDA", "DBA", "DC"]
### END SOLUTION

# %% check="all_readings" points=2
check("all_readings", all_readings)

# %% [markdown] explain="all_readings"
# `10` is BA or C. So `110` is B followed by one of those, or D followed by A: BBA, BC, DA. Finally
# `1110` is B followed by a reading of `110`, or D followed by a reading of `10`. That makes
# $3 + 2 = 5$.

# %% [markdown]
# ## The prefix property
#
# **Try to mend it.** The explorer below searches *all* messages for one with two readings.
# {% if notebook %}Edit the codewords until it finds none.{% else %}Change the codewords, on paper,
# until there is none.{% endif %} Can you do it while A keeps its single bit?

# %%
ambiguity_explorer({"A": "0", "B": "1", "C": "10", "D": "11"})

# %% [markdown]
# Look at where two readings part ways. Both stand at the same place in the message, and each takes
# a different letter next. Both codewords match the bits from that place on, so the shorter one must
# be the start of the longer, as `1` is the start of `10`.
#
# A string that starts another is a **prefix** of it. The prefixes of `110` are `1`, `11` and `110`
# itself. A code is **prefix-free**, or a **prefix code** for short, if no symbol's codeword is a
# prefix of another symbol's codeword.
#
# In a prefix code two readings have nowhere to part ways. So **every prefix code is uniquely
# decodable.** (Is every uniquely decodable code a prefix code? Make a guess. We will come back to
# it.)
#
# | Codewords | Prefix-free? | Why |
# |---|---|---|
# | `0`, `10`, `11` | yes | `0` is inside `10`, but not at its start |
# | `00`, `01`, `10` | yes | different words of equal length never start one another |
# | `1`, `01`, `010` | no | `01` is a prefix of `010` |
# | `0`, `11`, `11` | no | two symbols share `11`, which is a prefix of itself |
#
# ### Exercise 2: `is_prefix_free` (3 points)
#
# Write `is_prefix_free(code)`, which returns `True` or `False`.
#
# - The code has 1 to 100 symbols, in any order. Each codeword has at least one bit.
# - If two symbols have equal codewords, the code is not prefix-free.
# - Use nothing from huffkit in this one.
#
# <details><summary>Hint 1</summary>
#
# `long.startswith(short)` tests one pair. It is fine to try every pair, both ways round.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Every codeword starts with itself, so you must skip that comparison, and yet catch two symbols
# with equal codewords. Loop over pairs of different *symbols*, not different codewords.
#
# </details>


# %% answer="is_prefix_free"
def is_prefix_free(code: Code) -> bool:
    """Whether no symbol's codeword is a prefix of another symbol's."""
    ### BEGIN SOLUTION
    return not any(code[y].startswith(code[x]) for x in code for y in code if x != y)
    ### END SOLUTION


# %% check="is_prefix_free" points=3
check("is_prefix_free", is_prefix_free)

# %% [markdown] explain="is_prefix_free"
# This is the definition, word for word. Comparing symbols in `x != y` skips a codeword against
# itself but keeps two equal codewords, which a set would merge. For a large code there is a quicker
# way: sort the codewords like words in a dictionary, and compare only neighbours. If a word starts
# any other, it starts the one just after it.

# %% [markdown]
# ## Encoding
#
# To **encode** a text, look up each letter and join the codewords, with nothing between them. With
# E `01`, I `00`, C `10`, A `111` and H `110`, the text ACE becomes `111`, `10`, `01`:

# %%
huffkit.encode("ACE", {"E": "01", "I": "00", "C": "10", "A": "111", "H": "110"})

# %% [markdown]
# We keep bits in a string so that they are easy to look at. Lesson 06 packs them into real bytes.
#
# ### Exercise 3: `encode` (2 points)
#
# Write `encode(text, code)`, which returns the bits as one string.
#
# - Every character of the text has a codeword. Any character can be a symbol: a capital, a space, a
#   newline, even the digit `0`.
# - The text may be empty, and the code need not be prefix-free.
# - Don't call `huffkit.encode`.
#
# <details><summary>Hint 1</summary>
#
# Go through the text, not through the code. `code[letter]` is one letter's codeword.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `"".join(pieces)` glues strings together. Avoid `text.replace`: if `0` is a symbol, it can't tell
# that symbol from a bit that you have just written.
#
# </details>


# %% answer="encode"
def encode(text: str, code: Code) -> str:
    """The codewords of the text's letters, end to end."""
    ### BEGIN SOLUTION
    return "".join(code[letter] for letter in text)
    ### END SOLUTION


# %% check="encode" points=2
check("encode", encode)

# %% [markdown] explain="encode"
# Each letter is looked up once, and the bits go into a new string, so they are never mistaken for
# text. Joining no pieces gives the empty string, so the empty text needs no special case.

# %% [markdown]
# ## A code is a tree
#
# Read a codeword as directions. Start at the top of a binary tree, its **root**; go left for 0 and
# right for 1; and put the symbol where you stop. Here is the five-letter code from lesson 01.

# %%
five = {"a": "11", "b": "01", "c": "001", "d": "10", "e": "000"}

draw_tree(five, codewords=True)

# %% [markdown]
# The nodes directly below a node are its **children**. A node with no children is a **leaf**, and
# the others are **inner nodes**. Every symbol here is on a leaf, and that is no accident. The
# prefixes of a codeword are the nodes on the way to it. If we gave **f** the codeword `00`, it
# would sit on an inner node, on the way to **e** and **c**.
#
# **A code is prefix-free exactly when each symbol has a leaf of its own.**
#
# ## Decoding
#
# The tree is also a machine for reading. Start at the root and follow the bits. When you reach a
# leaf, write its symbol and jump back to the root. There is never a choice to make, and no need to
# look ahead.
#
# **Predict** the first letter of `0010000011101`. {% if notebook %}Then press Next to walk through
# the message.{% endif %}

# %% tags=["still-tells"]
decoder(five, "0010000011101")

# %% [markdown]
# <details><summary>Answer</summary>
#
# The first letter is **c**, and the message is cecab.
#
# </details>
#
# {% if notebook %}Now delete the message's last bit and walk to the end again: the{% else %}Without
# the message's last bit, the{% endif %} decoder is stranded on an inner node, with half a codeword
# in hand.
#
# ### Exercise 4: `decode_by_hand` (2 points)
#
# {% if personal %}
# The next cell shows two codes, each with a message. On paper, draw the tree of each code and
# decode its message. The letters are random, so guessing will not help. Give them as strings.
# {% else %}
# On paper, draw the tree of each code and decode its message. Each is a Dutch word, so guessing is
# unlikely to help. Give the words as strings.
#
# The first message is `1001000001`, in this code:
#
# | a | e | k | l | u |
# |---|---|---|---|---|
# | `11` | `01` | `001` | `10` | `000` |
#
# The second is `111010001111101000`, in this one:
#
# | e | i | l | m | p | s |
# |---|---|---|---|---|---|
# | `01` | `10` | `000` | `001` | `1111` | `1110` |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Draw one codeword at a time from the root, and reuse the branches that are already there.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Put a stroke after the bit that takes you to a leaf, and start the next bit at the root. The last
# stroke should fall exactly at the end.
#
# </details>

# %% answer="decode_by_hand"
decode_by_hand = {"first": ..., "second": ...}
### BEGIN SOLUTION
decode_by_hand = {"first": "leuk", "second": "simpel"}
### END SOLUTION

# %% check="decode_by_hand" points=2
check("decode_by_hand", decode_by_hand)

# %% [markdown] explain="decode_by_hand"
# The first message cuts into `10 01 000 001`, which is *leuk* ("fun"). The second cuts into
# `1110 10 001 1111 01 000`, which is *simpel*.

# %% [markdown]
# Not every string of bits is a message. A file can be cut short or damaged, and the walk can fail
# in two ways. The bits may run out on an inner node, as you saw. Or a bit may ask for a branch that
# isn't there, as the sixth bit does in this message.

# %%
decoder({"a": "0", "b": "100", "c": "11"}, "01110100")

# %% [markdown]
# A decoder that shrugs and returns `ac` hides the damage. A good one refuses. In Python that is
# `raise ValueError("what went wrong")`, which stops the function and hands the error to its caller.
#
# ### Exercise 5: `decode` (3 points)
#
# Write `decode(bits, code)`, which returns the text as a string.
#
# - The code is prefix-free. Its symbols are single characters of any kind, and each codeword has at
#   least one bit. `bits` is a string of 0s and 1s; if it is empty, so is the text.
# - **Raise `ValueError`** if bits are left over at the end, or if some bits match no codeword. The
#   wording is up to you.
# - Don't call `huffkit.decode`, `huffkit.decode_symbols` or `huffkit.parses`.
#
# <details><summary>Hint 1</summary>
#
# You needn't build the tree. The bits read since the last letter say which node you are on, and it
# is a leaf when those bits are a codeword.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Turn the code round, into a dict from codewords to symbols. Add one bit at a time to a string, and
# whenever that string is in the dict, write its symbol and empty the string.
#
# </details>
# <details><summary>Hint 3</summary>
#
# What is in that string after the last bit, if the message was cut short? And if the walk fell off
# the tree somewhere in the middle?
#
# </details>


# %% answer="decode"
def decode(bits: str, code: Code) -> str:
    """The text that this prefix code turns into these bits. ValueError if there is none."""
    ### BEGIN SOLUTION
    symbol_at = {word: symbol for symbol, word in code.items()}
    letters, path = [], ""
    for bit in bits:
        path += bit
        if path in symbol_at:
            letters.append(symbol_at[path])
            path = ""
    if path:
        raise ValueError(f"the bits {path} are not a codeword")
    return "".join(letters)
    ### END SOLUTION


# %% check="decode" points=3
check("decode", decode)

# %% [markdown] explain="decode"
# `path` is the way from the root to the current node. Taking the first match is safe, because no
# longer codeword starts with it. One test catches both kinds of damage: once `path` has left the
# tree, no further bits can make it a codeword, so it is still there at the end.

# %% [markdown] when="notebook and decode"
# Here is your `decode` beside the walk. At each step it is given the bits read so far, so between
# leaves it should refuse them. Run this cell again whenever you change your function.

# %% when="notebook and decode"
decoder(five, "0010000011101", your_decode=decode)

# %% [markdown]
# ## From tree to code and back
#
# In lesson 03 we will build a tree first and read the code off it afterwards, so we need trees in
# Python. Nested lists will do:
#
# - an inner node is a list of its two children, `[left, right]`;
# - a leaf is just its symbol;
# - a child that is missing is `None`.
#
# To get from a code to its tree, follow each codeword from the root and add the nodes that aren't
# there yet.
#
# **Predict** the nested list for a `0`, b `100`, c `11`, the tree with the missing branch above.

# %%
folded(huffkit.tree_from_code({"a": "0", "b": "100", "c": "11"}))

# %% [markdown]
# <details><summary>Answer</summary>
#
# It is `["a", [["b", None], "c"]]`. The `None` is the missing branch, at `101`.
#
# </details>
#
# ### Exercise 6: `code_from_tree` (3 points, going further)
#
# Write `code_from_tree(tree)`, which goes from a tree to its code. It returns the code as a dict,
# in any order. For `["a", ["b", None]]` that is `{"a": "0", "b": "10"}`.
#
# - The root is an inner node. Left is 0 and right is 1, and either child may be missing.
# - The symbols are all different. Each is a character or an int, and 0 is a symbol like any other.
# - No codeword has more than 100 bits, so recursion is safe.
# - Don't call `huffkit.code_from_tree`.
#
# <details><summary>Hint 1</summary>
#
# Write a helper that takes a node and the path that led to it. There are three cases: `node is
# None`, `isinstance(node, list)`, and a leaf.
#
# </details>
# <details><summary>Hint 2</summary>
#
# At an inner node, call the helper on the left child with `path + "0"`, and on the right child with
# `path + "1"`. At a leaf, the path is the codeword.
#
# </details>


# %% answer="code_from_tree"
def code_from_tree(tree: list) -> Code:
    """Each leaf's symbol, with the path from the root to it."""

    ### BEGIN SOLUTION
    def below(node, path):
        if node is None:
            return {}
        if isinstance(node, list):
            return below(node[0], path + "0") | below(node[1], path + "1")
        return {node: path}

    return below(tree, "")
    ### END SOLUTION


# %% check="code_from_tree" points=3
check("code_from_tree", code_from_tree)

# %% [markdown] explain="code_from_tree"
# `below` returns the part of the code that lies under one node, and `|` joins two dicts. There are
# two traps. `if not node` would take the symbol 0 for a missing child. And a default argument such
# as `code={}` is made only once, so it would carry symbols from one call into the next.

# %% [markdown]
# ## Full trees
#
# A leaf's **depth** is its number of steps from the root, which is the length of its codeword. In
# lesson 01 we measured a code by its average bits per letter, where $f_x$ is the share of the text
# that symbol $x$ makes up and $d_x$ is the length of its codeword:
#
# $$\text{ABL} = \sum_x f_x \, d_x .$$
#
# So **the ABL is the average depth of the leaves**, with each leaf weighted by its share. A good
# code is a tree that keeps its heavy leaves near the root.

# %%
shares = {"a": 0.32, "b": 0.25, "c": 0.20, "d": 0.18, "e": 0.05}

draw_tree(five, shares, title=f"ABL {huffkit.abl(five, shares)}")

# %% [markdown]
# Each inner node shows the total share below it. Leaves with 0.75 of the weight are at depth 2, and
# the other 0.25 is at depth 3, so the ABL is $0.75 \cdot 2 + 0.25 \cdot 3 = 2.25$.
#
# Some trees can be improved without knowing the shares at all. Take the code e `01`, i `10`, l
# `000`, m `001`, p `1111`, s `1110`, and draw its tree.
#
# **Predict:** which bit tells the receiver nothing?

# %% tags=["folded"]
# Run this cell to draw the tree, before and after it is mended.
wasteful = {"e": "01", "i": "10", "l": "000", "m": "001", "p": "1111", "s": "1110"}

folded(
    side_by_side(
        draw_tree(wasteful, marks={"11": RED}, codewords=True, title="A node with one child"),
        draw_tree(huffkit.shorten(wasteful), codewords=True, title="The node is gone"),
    )
)

# %% [markdown]
# <details><summary>Answer</summary>
#
# After `11`, the next bit can only be 1, so sending it is a waste. Take out the node at `11` and
# let its only child take its place. Then **s** and **p** each lose a bit, no other codeword
# changes, and every symbol is still on a leaf.
#
# </details>
#
# A tree is **full** if every inner node has two children. If a tree with two or more symbols is not
# full, we can take out a node that has only one child, and let the child take its place. That
# lowers the ABL, whatever the shares. So **the tree of a best code is full.** (A lone symbol is the
# exception: it keeps one bit, so that there is something to count.)
#
# ### Exercise 7: `shorten_by_hand` (2 points, going further)
#
# {% if personal %}
# On paper, draw the tree of the code that the next cell shows, and shorten it until it is full.
# {% else %}
# On paper, draw this code's tree, and shorten it until it is full.
#
# | a | b | c | d | e | f |
# |---|---|---|---|---|---|
# | `000` | `0110` | `0111` | `10` | `1100` | `11010` |
# {% endif %}
#
# Give the new codewords as strings. Any prefix code passes if its tree is full and no symbol's
# codeword is longer than before.
#
# <details><summary>Hint 1</summary>
#
# Circle every inner node that has only one child. There are more than two.
#
# </details>
# <details><summary>Hint 2</summary>
#
# In each codeword, cross out the bits that lead *out of* a circled node. They need not be at the
# end of the word.
#
# </details>

# %% answer="shorten_by_hand"
shorten_by_hand = {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...}
### BEGIN SOLUTION
shorten_by_hand = {"a": "00", "b": "010", "c": "011", "d": "10", "e": "110", "f": "111"}
### END SOLUTION

# %% check="shorten_by_hand" points=2
check("shorten_by_hand", shorten_by_hand)

# %% [markdown] explain="shorten_by_hand"
# The nodes at `00`, `01`, `11` and `1101` have one child each. Taking them out removes the third
# bit from every codeword but that of **d**, and the last bit of **f** as well.

# %% [markdown]
# ## Kraft's inequality
#
# The ABL depends only on the codewords' lengths. So which lengths can we have? Three codewords of
# 1, 2 and 2 bits are possible. Three of 1, 1 and 2 bits are not: `0` and `1` leave nothing for the
# third to start with. Short codewords use something up, and we can measure it.
#
# Picture a shelf of width 1. Give its left half to the strings that start with 0 and its right half
# to those that start with 1, then halve each half for the second bit, and so on. This is the tree
# again, with each node drawn as a box above its two children. Choosing a codeword rules out every
# string beneath it.

# %%
draw_shelf({"a": "0", "b": "100", "c": "11"})

# %% [markdown]
# A codeword of $d$ bits takes up $1/2^d$ of the shelf. Two codewords overlap exactly when one is a
# prefix of the other. In a prefix code none overlap, so their widths add up to at most 1:
#
# $$\sum_x \frac{1}{2^{d_x}} \le 1 .$$
#
# This is **Kraft's inequality**, and its left side is the **Kraft sum**. The gap at `101` is the
# missing branch on which the decoder failed. The sum is exactly 1 when there is no gap, that is,
# when the tree is full.
#
# **Predict, then try.** Can five codewords have 2, 2, 2, 3 and 3 bits? If you shorten one to a
# single bit, what must happen to the others?

# %%
kraft_explorer({"a": 2, "b": 2, "c": 2, "d": 3, "e": 4})

# %% [markdown]
# <details><summary>Answer</summary>
#
# Yes, 2, 2, 2, 3 and 3 fill the shelf exactly. A codeword of one bit takes half of it, so some of
# the others must then grow.
#
# </details>
#
# Could lengths have a sum of at most 1, and still not fit? Try to place them greedily, as in the
# picture: take the lengths from shortest to longest, and put each codeword as far left as it will
# go.
#
# Suppose that the Kraft sum is at most 1. When a codeword of $d$ bits has its turn, all the earlier
# ones are at least as wide, so each covers a whole number of the boxes in row $d$. Packed from the
# left, they end exactly at the edge of such a box. And they don't yet fill the shelf, since the sum
# with this codeword included is at most 1. So the next box in row $d$ is there, and it is free.
# Thus **a prefix code with given lengths exists exactly when their Kraft sum is at most 1.**
#
# ### Exercise 8: `kraft_by_hand` (2 points, going further)
#
# {% if personal %}
# The next cell shows a prefix code with four codewords. You want to add to it, keeping those four
# as they are and the code prefix-free. On paper:
#
# - `"sum"`: what is its Kraft sum now? A fraction such as `5 / 8` is fine.
# - `"shortest"`: if you add one codeword, what is the fewest bits that it can have?
# - `"how many"`: if instead you add codewords of the length that the cell gives, how many is there
#   room for?
# {% else %}
# A prefix code has four codewords, of 1, 3, 3 and 4 bits. You want to add to it, keeping those four
# as they are and the code prefix-free. On paper:
#
# - `"sum"`: what is its Kraft sum now? A fraction such as `5 / 8` is fine.
# - `"shortest"`: if you add one codeword, what is the fewest bits that it can have?
# - `"how many"`: if instead you add codewords of 6 bits, how many is there room for?
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# {% if personal %}
# Count in boxes of the narrowest size. How many does each codeword take up, and how many remain?
# {% else %}
# Count in sixteenths. How many does each codeword take up, and how many remain?
# {% endif %}
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# Which is the largest of $1/2, 1/4, 1/8, \ldots$ that is no more than the room that remains? And
# for codewords of $d$ bits, how many times does $1/2^d$ go into that room?
# {% else %}
# Which is the largest of $1/2, 1/4, 1/8, \ldots$ that is no more than the room that remains? And
# how many times does $1/2^6$ go into that room?
# {% endif %}
#
# </details>

# %% answer="kraft_by_hand"
kraft_by_hand = {"sum": ..., "shortest": ..., "how many": ...}
### BEGIN SOLUTION
kraft_by_hand = {"sum": 13 / 16, "shortest": 3, "how many": 12}
### END SOLUTION

# %% check="kraft_by_hand" points=2
check("kraft_by_hand", kraft_by_hand)

# %% [markdown] explain="kraft_by_hand"
# The sum is $\frac{8 + 2 + 2 + 1}{16} = \frac{13}{16}$, which leaves $\frac{3}{16}$. A codeword of
# 2 bits needs $\frac{4}{16}$, which is too much, and one of 3 bits needs $\frac{2}{16}$. The room
# is $\frac{12}{64}$, so it holds twelve codewords of 6 bits.
#
# The four codewords may not move, so could the room be in pieces too small for 3 bits? No. The half
# of the shelf that the 1-bit codeword leaves has four boxes in row 3, and the other three codewords
# touch only three of them.

# %% [markdown]
# ### Exercise 9: `code_from_lengths` (4 points, going further)
#
# This one is a stretch. Write `code_from_lengths(lengths)`. It takes a dict that gives each symbol
# a number of bits, such as `{"a": 2, "b": 1, "c": 3}`, and returns a prefix code whose codewords
# have exactly those lengths. Any such code will do.
#
# - There are 1 to 30 symbols, in any order. Each length is a whole number from 1 to 12.
# - **Raise `ValueError`** if no such code exists.
# - Don't call `huffkit.code_from_lengths` or anything in `bitarray.util`.
#
# <details><summary>Hint 1</summary>
#
# Follow the greedy rule above. Sort the symbols by length, and keep track of how much of the shelf
# is used.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Number the boxes in row $d$ from 0. Box number $k$ holds $k$ written in binary with $d$ digits,
# which in Python is `format(k, f"0{d}b")`.
#
# </details>
# <details><summary>Hint 3</summary>
#
# If 3/4 of the shelf is used, the first free box in row 3 is number $3/4 \cdot 2^3 = 6$, which is
# `110`. In Python `3 / 4 * 2**3` is the float `6.0`, and `format` needs an int here, so write
# `int(3 / 4 * 2**3)`. What does it mean if the whole shelf is used and a symbol is still waiting?
#
# </details>


# %% answer="code_from_lengths"
def code_from_lengths(lengths: dict[str, int]) -> Code:
    """A prefix code with these codeword lengths. ValueError if there is none."""
    ### BEGIN SOLUTION
    code, used = {}, 0
    for symbol in sorted(lengths, key=lengths.get):
        if used >= 1:
            raise ValueError(f"there is no room for {symbol!r}")
        d = lengths[symbol]
        code[symbol] = format(int(used * 2**d), f"0{d}b")
        used += 1 / 2**d
    return code
    ### END SOLUTION


# %% check="code_from_lengths" points=4
check("code_from_lengths", code_from_lengths)

# %% [markdown] explain="code_from_lengths"
# `used` is the Kraft sum so far, and also the place where the free part of the shelf begins. Since
# short codewords go first, `used * 2**d` is a whole number: that of the first free box in row $d$.
# Floats hold these small sums of powers of two exactly. For lengths beyond 50 or so, count boxes
# with an int instead, and double it on moving down a row.

# %% [markdown]
# ## Why entropy is a floor
#
# Kraft's inequality pays a debt. Lesson 01 claimed that no code gets below the entropy,
# $H = \sum_x f_x \log_2 (1/f_x)$. Now we can see why: to give one symbol a wider box than its
# share, we must take the room from others, and that never saves more than it costs.
#
# > **Theorem.** For any positive shares, every prefix code has $\text{ABL} \ge H$.
#
# *Proof.* Write $w_x = 1/2^{d_x}$ for the width of the box of $x$, so that $d_x = \log_2 (1/w_x)$.
# Then
#
# $$H - \text{ABL} = \sum_x f_x \log_2 \frac{w_x}{f_x} .$$
#
# We need one fact about the natural logarithm: $\ln y \le y - 1$ for every $y > 0$, because its
# curve bends downwards and so stays under its tangent at $y = 1$. Since $\log_2 y = \ln y / \ln 2$,
# putting $y = w_x / f_x$ in each term gives
#
# $$H - \text{ABL} \le \frac{1}{\ln 2} \sum_x (w_x - f_x) .$$
#
# The shares add up to 1, and by Kraft's inequality the widths add up to at most 1. So the right
# side is at most 0. ∎
#
# The curve touches its tangent only at $y = 1$. So a code is exactly on the floor just when every
# box is as wide as its symbol's share.
#
# ## Must a code be prefix-free?
#
# It is often said that a lossless code has to be prefix-free. That is false. Give **a** the
# codeword `0` and **b** the codeword `01`. The first is a prefix of the second, and yet no message
# has two readings: a 0 with a 1 after it must be **b**, and any other 0 must be **a**.

# %%
draw_readings("00100101", {"a": "0", "b": "01"})

# %% [markdown]
# The price is that the receiver has to look ahead. On seeing a 0, it can't write anything until the
# next bit comes.
#
# ### Exercise 10: `tight_not_prefix` (2 points, going further)
#
# A friend objects: "That code gets away with it only because it wastes room. Its Kraft sum is 3/4.
# A uniquely decodable code whose Kraft sum is exactly 1 must be prefix-free."
#
# Show that this is false too. Give a code that is uniquely decodable, has a Kraft sum of exactly 1,
# and is not prefix-free. Three symbols are enough; you may use up to 12, with 1 to 12 bits each.
# The check searches your code for a message with two readings, so any true example passes.
#
# <details><summary>Hint 1</summary>
#
# Settle the lengths first. Which three lengths have a Kraft sum of 1? {% if notebook %}You can test
# ideas in the explorer under "The prefix property": leave one box empty.{% endif %}
#
# </details>
# <details><summary>Hint 2</summary>
#
# A receiver who has the whole message need not start at its left end. What is the code `0`, `01`
# like when it is read from the right?
#
# </details>

# %% answer="tight_not_prefix"
tight_not_prefix = {"a": ..., "b": ..., "c": ...}
### BEGIN SOLUTION
tight_not_prefix = {"a": "0", "b": "01", "c": "11"}
### END SOLUTION

# %% check="tight_not_prefix" points=2
check("tight_not_prefix", tight_not_prefix)

# %% [markdown] explain="tight_not_prefix"
# This is the prefix code `0`, `10`, `11` with each codeword written backwards. So a message can be
# decoded from its right end, and has only one reading. From the left it is awkward: the first
# letter of `0111…1` depends on whether the number of 1s is odd or even, so the receiver may have to
# wait for the very last bit.

# %% [markdown]
# Could a code that makes the receiver wait be *cheaper* than every prefix code? No. In 1956
# Brockway McMillan proved that **every uniquely decodable code obeys Kraft's inequality**; we use
# his theorem without proof. And you have seen that any lengths which obey it belong to some prefix
# code. So each uniquely decodable code has a prefix code with the same lengths, and the same ABL.
# In particular, it can't get below the entropy either.
#
# That is why the rest of this course looks only at prefix codes. They are not the only readable
# ones, but we lose nothing by keeping to them.
#
# ## Prefix codes at work (going further)
#
# You are reading a prefix code now. This page is stored in UTF-8, which gives every character in
# Unicode, the list that covers the world's scripts, a codeword of 8, 16, 24 or 32 bits.

# %% tags=["folded"]
# Run this cell to see six characters as UTF-8 stores them.
rows = [[x, *(f"{byte:08b}" for byte in x.encode())] for x in "eéЖ€中😀"]

table(["character", "byte 1", "byte 2", "byte 3", "byte 4"], [(row + [""] * 3)[:5] for row in rows])

# %% [markdown]
# The first bits announce the length: `0` for one byte, `110` for two, `1110` for three and `11110`
# for four. Those four openings are themselves prefix-free, so a codeword can never be the start of
# a longer one.
#
# UTF-8 has to serve every text in the world. A code made for one kind of text can do better. Below
# is the best prefix code for the small letters and spaces of Python's reference manual, where `␣`
# is the space.
#
# **Predict** which symbols are nearest the root. {% if notebook %}Then change one bit near the
# start of the message, and walk to the end. Is everything after it ruined?{% else %}And if one bit
# near the start of a message is changed, is everything after it ruined?{% endif %}

# %%
letters = {x: english().count(x) for x in "abcdefghijklmnopqrstuvwxyz "}
best = huffkit.huffman_code(letters)

folded(decoder(best, huffkit.encode("no pauses", best)))

# %% [markdown]
# <details><summary>Answer</summary>
#
# The space and **e** are nearest the root, and rare letters such as **q** hang far below. The tree
# is full, so after a changed bit the decoder meets no missing branch: it writes wrong letters
# without complaint. Often, though, it soon reaches a leaf just where a true codeword ends, and from
# there on it is back in step.
#
# </details>
#
# ## Recap
#
# - A code is uniquely decodable if no message has two readings. Prefix codes are, and can be
#   decoded as the bits arrive.
# - A prefix code is a binary tree with the symbols on its leaves. To decode, walk from the root to
#   a leaf, again and again.
# - The ABL is the weighted average depth of the leaves. A node with one child wastes a bit, so the
#   best trees are full.
# - A prefix code with lengths $d_x$ exists exactly when $\sum_x 1/2^{d_x} \le 1$. It follows that
#   no prefix code has an ABL below the entropy.
# - Some uniquely decodable codes are not prefix-free, but none is cheaper than the best prefix
#   code.
#
# The search for the best code has become a search for the best full tree. Lesson 03 finds it.
#
# ## Read next
#
# - David MacKay, *Information Theory, Inference, and Learning Algorithms*, chapter 5. It is free
#   online, and treats Kraft's inequality as a budget, much like our shelf.
# - Thomas Cover and Joy Thomas, *Elements of Information Theory*, chapter 5. It has the half-page
#   proof of McMillan's theorem, which we skipped.
# - August Sardinas and George Patterson, "A necessary and sufficient condition for the unique
#   decomposition of coded messages" (1953). How to decide, in a finite search, whether any message
#   at all has two readings.
# - RFC 3629, "UTF-8, a transformation format of ISO 10646". A prefix code as engineers specify it,
#   with the reasons for its design.
