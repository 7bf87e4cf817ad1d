# %% [markdown]
# # 01 · Average bits per letter
#
# A probe on a far moon radios home one letter every minute: **a** for "all quiet", **b** for a
# gust, **c** for a tremor, **d** for a fault. Its radio sends only **bits**, 0s and 1s, and each
# bit costs battery. Here are sixteen minutes of news:
#
# `aabaacabaadabcab`
#
# Four letters need four patterns, and two bits make four: 00, 01, 10, 11. That is 32 bits for the
# message. **Can you send it in fewer, and lose nothing?** Try for a minute before you read on.
#
# By the end of this lesson you will be able to work out what any code costs, improve a wasteful
# one, and compute the floor that no code can go below.

# %% given="setup"
import math

import huffkit
from huffkit import check

Code = dict[str, str]  # each symbol's string of bits, such as {"a": "0", "b": "10"}
Weights = dict[str, float]  # how often each symbol occurs, such as {"a": 9, "b": 4}

# %% given="figures"
from huffkit.data import english
from huffkit.draw.costs import draw_abl, draw_coin_entropy, draw_encodings, draw_sizes, draw_weights
from huffkit.widgets.abl import abl_explorer
from huffkit.widgets.fold import folded

# %% [markdown]
# ## Short words for common letters
#
# More than half of the probe's letters are **a**. So give **a** a single bit, and let the rare
# letters pay for it with three.

# %%
news = "aabaacabaadabcab"
even = {"a": "00", "b": "01", "c": "10", "d": "11"}
uneven = {"a": "0", "b": "10", "c": "110", "d": "111"}

draw_encodings(news, {"two bits each": even, "short for common": uneven})

# %% [markdown]
# That is 26 bits in place of 32, and nothing is lost. The receiver reads bits until they spell one
# of the four patterns, writes down that letter, and starts again.
#
# Saying the same thing in fewer bits is **compression**. It makes files cheaper to keep and quicker
# to send. It is **lossless** if the original comes back exactly, as it must for a program or a bank
# statement. It is **lossy** if something merely close comes back, as with a JPEG photograph. This
# course is lossless until lesson 07.
#
# Four words will be with us throughout:
#
# | Word | Meaning | Above |
# |---|---|---|
# | **symbol**, or **letter** | one unit of the message | `c` |
# | **alphabet** | all the symbols that can occur | `a`, `b`, `c`, `d` |
# | **codeword** | the bits that stand for one symbol | `110` |
# | **code** | a table that gives each symbol its codeword | `uneven` |
#
# The receiver never hesitates over `uneven`, because no codeword is the start of another. Lesson 02
# is about that property. Here we take such codes as given, and ask what they cost.
#
# ## Fixed-length codes
#
# In a **fixed-length code** all codewords are equally long. One bit makes 2 patterns, and each
# further bit doubles the number, so $k$ bits make $2^k$. An alphabet of $n$ symbols needs the
# smallest $k$ with $2^k \ge n$.
#
# | Alphabet | Symbols | Bits each |
# |---|---|---|
# | 26 letters, the space and five punctuation marks | 32 | 5 |
# | ASCII, the classic character set of computers | 128 | 7 |
# | the values of a **byte**, the unit in which files are stored | 256 | 8 |
# | a pixel's colour: a byte each for red, green and blue | 16,777,216 | 24 |
#
# ### Exercise 1: `fixed_widths` (1 point)
#
# {% if personal %}
# The next cell gives the number of digits in a strange number system, and of squares on a board. On
# paper: what is the fewest bits per symbol that a fixed-length code can use for those digits, for
# those squares, and for the choices "a square, or pass", of which there is one more than there are
# squares?
# {% else %}
# On paper: what is the fewest bits per symbol that a fixed-length code can use for the 10 digits,
# for the 64 squares of a chessboard, and for the 65 choices "a square, or pass"?
# {% endif %}
#
# {% if notebook %}
# Put a whole number in place of each `...`, run the cell, and then run the check below it.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Write out the powers of two: 2, 4, 8, and so on. Which is the first that is large enough?
#
# </details>
# <details><summary>Hint 2</summary>
#
# For 20 symbols, $2^4 = 16$ patterns are too few and $2^5 = 32$ are enough, so the answer is 5.
# Patterns may go unused.
#
# </details>

# %% answer="fixed_widths"
fixed_widths = {"digits": ..., "squares": ..., "squares or pass": ...}
### BEGIN SOLUTION
fixed_widths = {"digits": 4, "squares": 6, "squares or pass": 7}
### END SOLUTION

# %% check="fixed_widths" points=1
check("fixed_widths", fixed_widths)

# %% [markdown] explain="fixed_widths"
# Three bits make 8 patterns, too few for 10 digits, and four make 16. Six bits make exactly 64.
# A 65th symbol finds no pattern left, so every codeword grows to seven bits.

# %% [markdown]
# ## Counting letters
#
# To give the short codewords to the common letters, we must know which those are. A symbol's
# **frequency** is the number of times that it occurs.

# %%
huffkit.frequencies(news)

# %% [markdown]
# ### Exercise 2: `frequencies` (2 points)
#
# Write `frequencies(text)`. It returns a dict that gives, for each character that occurs in the
# string `text`, how many times it occurs. Every character counts, spaces and newlines too, and `A`
# is not `a`. The text is never empty. The order of the keys doesn't matter.
#
# Anything in Python's standard library is allowed. Calling `huffkit.frequencies` is not: in every
# exercise, huffkit's own version is there to play with, and the answer has to be yours.
#
# <details><summary>Hint 1</summary>
#
# Start with an empty dict and go through the text one character at a time.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `counts.get(letter, 0)` is the count so far, even for a letter that you haven't met yet.
#
# </details>


# %% answer="frequencies"
def frequencies(text: str) -> dict[str, int]:
    """How many times each character occurs in the text."""
    ### BEGIN SOLUTION
    counts = {}
    for letter in text:
        counts[letter] = counts.get(letter, 0) + 1
    return counts
    ### END SOLUTION


# %% check="frequencies" points=2
check("frequencies", frequencies)

# %% [markdown] explain="frequencies"
# One pass is enough: each character adds 1 to its own count, which starts at 0. The standard
# library's `collections.Counter(text)` does the same.

# %% [markdown]
# ## What a code costs
#
# The frequencies tell us the size of the encoded news without our encoding it. Each of the nine
# **a**s takes 1 bit, each of the four **b**s takes 2, and so on:
#
# $$9 \cdot 1 + 4 \cdot 2 + 2 \cdot 3 + 1 \cdot 3 = 26 \text{ bits.}$$
#
# Spread over 16 letters, that is $26 / 16 = 1.625$ bits for each. This number is the code's
# **average bits per letter**, or **ABL**. It lets us compare codes whatever the message's length.
#
# Only the proportions matter: a message with 90, 40, 20 and 10 of the four letters has the same
# ABL. So we will speak of **weights**, which are any positive numbers in the right proportions:
# counts, percentages or fractions. A symbol's weight divided by the total weight is its **share**.
# Write $f_x$ for the share of symbol $x$, and $d_x$ for the length of its codeword. Then
#
# $$\text{ABL} = \sum_x f_x \, d_x .$$
#
# Here is an example with five letters that we will use again and again. Each letter is drawn as a
# block, as wide as its share and as tall as its codeword. So a block's area is $f_x d_x$, and the
# total area is the ABL: the level at which the blocks would settle if they melted.

# %%
weights = {"a": 0.32, "b": 0.25, "c": 0.20, "d": 0.18, "e": 0.05}
code = {"a": "11", "b": "01", "c": "001", "d": "10", "e": "000"}

draw_abl(code, weights)

# %% [markdown]
# $$0.32 \cdot 2 + 0.25 \cdot 2 + 0.20 \cdot 3 + 0.18 \cdot 2 + 0.05 \cdot 3 = 2.25$$
#
# A fixed-length code for five letters needs 3 bits, so this one saves 0.75 bits on the average
# letter.
#
# **Predict, then try.** If **e** becomes much more common, does the ABL rise or fall? Could any
# weights push it above 3, or below 2? {% if notebook %}Drag the sliders to find out.{% endif %}

# %%
abl_explorer(code, weights)

# %% [markdown]
# <details><summary>Answer</summary>
#
# It rises, since more of the message then pays 3 bits. And as an average of 2s and 3s, it stays
# between 2 and 3.
#
# </details>
#
# A code is never good in itself: it is good *for certain weights*.
#
# ### Exercise 3: `abl_by_hand` (2 points)
#
# {% if personal %}
# On paper, find the ABL of each of the two codes that the next cell shows. Give exact values, as
# decimals.
# {% else %}
# On paper, find the ABL of each of these two codes. Give exact values, as decimals.
#
# | First code | a | b | c | d | e |
# |---|---|---|---|---|---|
# | share | 0.4 | 0.2 | 0.2 | 0.1 | 0.1 |
# | codeword | `11` | `01` | `001` | `10` | `000` |
#
# | Second code | a | b | c | d |
# |---|---|---|---|---|
# | count | 30 | 10 | 5 | 5 |
# | codeword | `0` | `11` | `101` | `100` |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Only the length of a codeword matters. Write the length under each one.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The second table holds counts. Find the bits in the whole message, and divide by the number of
# letters in it.
#
# </details>

# %% answer="abl_by_hand"
abl_by_hand = {"first": ..., "second": ...}
### BEGIN SOLUTION
abl_by_hand = {"first": 2.3, "second": 1.6}
### END SOLUTION

# %% check="abl_by_hand" points=2
check("abl_by_hand", abl_by_hand)

# %% [markdown] explain="abl_by_hand"
# In the first code, the letters with two bits have 0.7 of the weight and those with three have 0.3,
# so the ABL is $1.4 + 0.9 = 2.3$. The second message takes $30 + 20 + 15 + 15 = 80$ bits for 50
# letters, which is 1.6 for each.

# %% [markdown]
# ### Exercise 4: `abl` (3 points)
#
# Write `abl(code, weights)`, which returns the average bits per letter.
#
# - The weights are positive ints, floats or Fractions, and need not add up to 1.
# - Every symbol in `weights` has a codeword. The code may list its symbols in another order, and
#   may have codewords for symbols that don't occur, which cost nothing.
# - Don't round the result, and don't call `huffkit.abl` or `huffkit.total_bits`.
#
# <details><summary>Hint 1</summary>
#
# Think of the weights as counts. How many bits are in the whole message? How many letters?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Loop over the symbols of `weights`. A symbol `x` adds `weights[x] * len(code[x])` bits.
#
# </details>


# %% answer="abl"
def abl(code: Code, weights: Weights) -> float:
    """The average number of bits per letter."""
    ### BEGIN SOLUTION
    bits = sum(weights[x] * len(code[x]) for x in weights)
    return bits / sum(weights.values())
    ### END SOLUTION


# %% check="abl" points=3
check("abl", abl)

# %% [markdown] explain="abl"
# This is total bits over total letters. Dividing once at the end is the same as turning each weight
# into a share first. Looking codewords up by symbol makes the order of the two dicts irrelevant,
# and looping over `weights` passes over the codewords that are never used.

# %% [markdown]
# ## From ABL to file size
#
# A message of $N$ letters takes $N \cdot \text{ABL}$ bits. Plain English text is usually stored at
# one byte, 8 bits, for each letter. For such a file the ABL is also called **bits per byte**: the
# bits that we spend for each byte of the original. The part of the file that we save is
#
# $$1 - \frac{\text{new size}}{\text{old size}} = 1 - \frac{\text{ABL}}{8}.$$
#
# The probe's news takes $16 \cdot 8 = 128$ bits as a text file, and 26 under `uneven`. That saves
# $1 - 26/128$, or about 80 percent. (The receiver must also know the code. We count that cost in
# lesson 06.)
#
# ### Exercise 5: `file_savings` (2 points)
#
# {% if personal %}
# A file of letters takes one byte for each. You encode it with a code. The next cell gives the
# number of letters, and the ABL. On paper: how many **bytes** does the result take, and what
# **percent** of the file have you saved? Give exact values, and write 12.5 percent as `12.5`.
# {% else %}
# A file holds 40,000 letters, at one byte each. You encode it with a code whose ABL for this file
# is 2.6. On paper: how many **bytes** does the result take, and what **percent** of the file have
# you saved? Give exact values, and write 12.5 percent as `12.5`.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Find the number of bits first. Eight of them make a byte.
#
# </details>
# <details><summary>Hint 2</summary>
#
# A file that shrinks from 200 bytes to 50 keeps 25 percent, and so saves 75.
#
# </details>

# %% answer="file_savings"
file_savings = {"bytes": ..., "percent saved": ...}
### BEGIN SOLUTION
file_savings = {"bytes": 13_000, "percent saved": 67.5}
### END SOLUTION

# %% check="file_savings" points=2
check("file_savings", file_savings)

# %% [markdown] explain="file_savings"
# The result has $40{,}000 \cdot 2.6 = 104{,}000$ bits, which is 13,000 bytes. That is 32.5 percent
# of 40,000, so 67.5 percent is saved.

# %% [markdown]
# ## Improving a code by a swap
#
# Look again at the five blocks. Something is the wrong way round: **c** is wider than **d**, and
# yet it is taller. The more common letter has the longer codeword.
#
# **Predict:** if **c** and **d** trade codewords, by how much does the ABL change?

# %%
swapped = {**code, "c": code["d"], "d": code["c"]}

folded(draw_abl(swapped, weights))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Every **c**, 20 percent of the letters, now takes one bit less. Every **d**, 18 percent, takes one
# bit more. The ABL falls by $0.20 - 0.18 = 0.02$, to 2.23. The set of codewords is the same as
# before, so the receiver can read them as easily.
#
# </details>
#
# A swap lowers the ABL whenever a heavier symbol has a longer codeword than a lighter one: the bits
# that we take from the heavy symbol count for more than the same bits given to the light one.
# Remember the move. It is the heart of the proof in lesson 04.
#
# ### Exercise 6: `best_assignment` (3 points, going further)
#
# Write `best_assignment(codewords, weights)`. You are given a list of different codewords, in no
# special order, and the weights of just as many symbols. Return a code that gives each symbol one
# of the codewords, uses each codeword once, and has the lowest possible ABL. If several codes are
# equally good, any of them will do. There may be 200 symbols, so you can't try every assignment.
# The weights may be very small or very close, so don't round them.
#
# <details><summary>Hint 1</summary>
#
# In the best code, no swap can help. So which codeword does the heaviest symbol get?
#
# </details>
# <details><summary>Hint 2</summary>
#
# Sort the symbols, sort the codewords, and pair them off with `zip`. `sorted(things, key=f)` orders
# the things by `f(thing)`, smallest first.
#
# </details>


# %% answer="best_assignment"
def best_assignment(codewords: list[str], weights: Weights) -> Code:
    """The cheapest way to deal these codewords out to the symbols."""
    ### BEGIN SOLUTION
    heaviest_first = sorted(weights, key=weights.get, reverse=True)
    return dict(zip(heaviest_first, sorted(codewords, key=len)))
    ### END SOLUTION


# %% check="best_assignment" points=3
check("best_assignment", best_assignment)

# %% [markdown] explain="best_assignment"
# If a heavier symbol has a longer codeword than a lighter one, a swap lowers the ABL. So in a best
# assignment that never happens: the weights in falling order meet the lengths in rising order. All
# such assignments cost the same, since they differ only among equal weights or equal lengths.
# Note `key=len`: plain `sorted` would put `"000"` before `"1"`.

# %% [markdown]
# ## The floor: entropy
#
# Swapping only deals out codewords that we already have. With other codewords, could the five
# letters cost 2.1 bits? Or 1.5?
#
# Think back to fixed-length codes. If 8 symbols are equally common, each has a share of $1/8$ and
# gets 3 bits. With 32, each has a share of $1/32$ and gets 5. The pattern is that a share of $f$
# goes with
#
# $$\log_2 \frac{1}{f} \text{ bits,}$$
#
# where $\log_2 y$ is the power to which 2 must be raised to give $y$. Call this the symbol's
# **ideal length**. It is 1 bit for a share of a half, and one more each time that the share halves.
# For most shares it is not a whole number: for 0.32 it is about 1.64.
#
# Now pretend that every symbol could have a codeword of exactly its ideal length. The ABL of that
# imaginary code is called the **entropy** of the weights, and is written $H$:
#
# $$H = \sum_x f_x \log_2 \frac{1}{f_x} .$$
#
# For the shares $\frac12, \frac14, \frac14$ the ideal lengths are 1, 2, 2, and
# $H = \frac12 \cdot 1 + \frac14 \cdot 2 + \frac14 \cdot 2 = 1.5$.
#
# In 1948 Claude Shannon proved that the imaginary code can't be beaten: **if a code's messages can
# always be read back, its ABL is at least $H$.** We take this on trust for now. Lesson 02 has the
# proof, which takes a few lines.
#
# **Try to break it.** The dashed line below is the entropy, 2.152. {% if notebook %}Edit the
# codewords to bring the ABL under it, and see what the explorer has to say about each code that
# gets there.{% else %}On paper, shorten some codewords to bring the ABL under it. What goes
# wrong?{% endif %}

# %%
abl_explorer(swapped, weights, floor=True)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Each time that you get under the line, one codeword has become the start of another. Short
# codewords are scarce, and entropy says how scarce.
#
# </details>
#
# ### Exercise 7: `entropy` (3 points)
#
# Write `entropy(weights)`, which returns $H$ in bits per letter. The weights are positive and need
# not add up to 1. There may be only one symbol. Don't round the result, and don't call a ready-made
# entropy function, whether huffkit's or SciPy's.
#
# <details><summary>Hint 1</summary>
#
# The formula is about shares, so divide each weight by the total first.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `math.log2` is the logarithm that you need; plain `math.log` has another base. Two equal weights
# should give exactly 1.
#
# </details>


# %% answer="entropy"
def entropy(weights: Weights) -> float:
    """The floor under the ABL of every readable code for these weights."""
    ### BEGIN SOLUTION
    total = sum(weights.values())
    shares = [weight / total for weight in weights.values()]
    return sum(f * math.log2(1 / f) for f in shares)
    ### END SOLUTION


# %% check="entropy" points=3
check("entropy", entropy)

# %% [markdown] explain="entropy"
# It is the ABL with the ideal length $\log_2(1/f)$ in place of the real one. The share appears
# twice, outside the logarithm and inside it, and must be a share in both places. A lone symbol has
# share 1 and entropy 0: a message whose every letter is known in advance tells us nothing.

# %% [markdown]
# ## Can the floor be reached? (going further)
#
# Not always, since a real codeword has a whole number of bits. Take an alphabet of two symbols.
# Each needs at least one bit, however lopsided the weights are. The entropy, though, sinks towards
# 0 as one symbol takes over.

# %%
draw_coin_entropy()

# %% [markdown]
# The two lines touch at just one point, where both shares are a half. In lesson 07 we narrow the
# gap elsewhere by giving codewords to whole groups of letters.
#
# ### Exercise 8: `on_the_floor` (3 points, going further)
#
# A friend concludes: "A code can reach the entropy only when all symbols are equally common."
# {% if personal %}
# Show that this is false. The next cell shows a code for five symbols. Give weights for them such
# that the ABL of that code equals their entropy exactly.
# {% else %}
# Show that this is false. Give weights for these five symbols such that the ABL of this code
# equals their entropy exactly:
#
# | a | b | c | d | e |
# |---|---|---|---|---|
# | `0` | `100` | `101` | `110` | `111` |
# {% endif %}
#
# Any positive weights that do it will pass. The check computes both numbers from yours.
#
# <details><summary>Hint 1</summary>
#
# Put the two formulas side by side. When are they the same, term by term?
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# Work backwards. For which share is the length of each codeword the ideal length?
# {% else %}
# Work backwards. For which share is 1 bit the ideal length? For which share is it 3 bits?
# {% endif %}
#
# </details>

# %% answer="on_the_floor"
on_the_floor = {"a": ..., "b": ..., "c": ..., "d": ..., "e": ...}
### BEGIN SOLUTION
on_the_floor = {"a": 4, "b": 1, "c": 1, "d": 1, "e": 1}
### END SOLUTION

# %% check="on_the_floor" points=3
check("on_the_floor", on_the_floor)

# %% [markdown] explain="on_the_floor"
# The ABL equals the entropy when each codeword has its ideal length, that is, when a symbol with
# $d$ bits has the share $1/2^d$. Here those shares are $\frac12$ and four times $\frac18$, which do
# add up to 1. Both numbers come to exactly 2.

# %% [markdown]
# ## Real English
#
# Python carries its own reference manual, a few hundred thousand characters of technical English.
# In the chart, `␣` is the space and `\n` the end of a line.
#
# **Predict:** which character is the commonest?

# %%
manual = huffkit.frequencies(english())

folded(draw_weights(manual, title=f"The 30 commonest of {len(manual)} different characters"))

# %% [markdown]
# <details><summary>Answer</summary>
#
# The space beats even **e**, and most characters are too rare to make the chart.
#
# </details>
#
# The weights of English are very uneven, and uneven weights reward codewords of uneven length. How
# much is there to gain? The third bar below is the best code that exists for these weights. You
# will build it in lesson 03.

# %% tags=["folded"]
# Run this cell to compare three codes for the manual with its entropy.
draw_sizes(
    {
        "one byte each": 8,
        "shortest fixed length": huffkit.abl(huffkit.fixed_length_code(manual), manual),
        "best code": huffkit.abl(huffkit.huffman_code(manual), manual),
        "entropy": huffkit.entropy(manual),
    }
)

# %% [markdown]
# The best code saves about two fifths of the bytes, and comes within a tenth of a bit of the floor.
#
# That floor holds for codes that give each letter one codeword, wherever it stands. A program that
# also looks at a letter's neighbours, and knows that `q` is followed by `u`, can go lower. You will
# meet one in lesson 07.
#
# ## Recap
#
# - A fixed-length code for $n$ symbols needs the smallest $k$ with $2^k \ge n$ bits per letter.
# - A code's cost is its ABL, $\sum_x f_x d_x$. A message of $N$ letters takes $N \cdot \text{ABL}$
#   bits.
# - If a heavier symbol has a longer codeword than a lighter one, swapping them lowers the ABL.
# - No readable code has an ABL below the entropy, $H = \sum_x f_x \log_2 (1/f_x)$.
#
# We have leaned on the word "readable". Lesson 02 makes it exact.
#
# ## Read next
#
# - Christopher Olah, "Visual Information Theory" (2015). A web essay that draws codeword lengths
#   and entropy as areas, as we did.
# - David MacKay, *Information Theory, Inference, and Learning Algorithms*, chapter 4. It is free
#   online, and explains why $\log_2(1/f)$ is the right measure of information.
# - Claude Shannon, "A Mathematical Theory of Communication" (1948), part I. The paper that began
#   the subject, and still a good read.
# - Claude Shannon, "Prediction and Entropy of Printed English" (1951). He measures how far below
#   our floor English can go, by having people guess the next letter.
