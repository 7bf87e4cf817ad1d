# %% [markdown]
# # 07 · Beyond Huffman
#
# Here is a dull file: `abcdabcdabcd`, and so on for 16,384 bytes. Its four letters are equally
# common, so Huffman's code gives each 2 bits, and the file shrinks to 4,096 bytes. We have proved
# that no prefix code does better. The entropy is 2 bits as well, so we are right on the floor.
#
# And yet one sentence has just told you the whole file. And **zlib**, which compresses by
# the same method as ZIP files and PNG images, stores it in under 100 bytes. **Where is the hole in
# our proof?** Think for a minute before you read on.
#
# By the end of this lesson you will know how to go below Huffman, and on which kinds of data. Then
# {% if canonical_code %}your own code{% else %}we{% endif %} will write a `.gz` file that `gunzip`,
# the standard unpacking program, opens.

# %% given="setup"
import zlib

import huffkit
from huffkit import check

Code = dict[str, str]  # each symbol's codeword, such as {"a": "0", "b": "10"}
Weights = dict[str, float]  # how often each symbol occurs, such as {"a": 9, "b": 4}

# %% given="figures"
from huffkit.compression.comparison import SAMPLES
from huffkit.compression.images import flat_image, noisy_image, photograph
from huffkit.draw.images import draw_images
from huffkit.draw.phrases import draw_runs
from huffkit.draw.picture import side_by_side
from huffkit.draw.size_comparison import draw_race
from huffkit.draw.trees import draw_tree
from huffkit.widgets.fold import folded
from huffkit.widgets.gz import gz_maker
from huffkit.widgets.lzw import lzw_decoder, lzw_encoder
from huffkit.widgets.tradeoffs import (
    block_explorer,
    limit_explorer,
    quantise_explorer,
    race_explorer,
)

# %% tags=["folded"]
# Run this cell to measure the dull file under both methods.
dull = b"abcd" * 4096
counts = huffkit.frequencies(dull)

print("Huffman:", huffkit.total_bits(huffkit.huffman_code(counts), counts) // 8, "bytes")
print("zlib:   ", len(zlib.compress(dull)), "bytes")

# %% [markdown]
# The proof has no hole. It has small print. Huffman's code has the lowest ABL (average bits per
# letter) among prefix codes that give **one fixed codeword to each single letter** and **lose
# nothing**. The entropy $H$ is a floor for such codes. Both are worked out from the weights alone,
# so neither would change if you shuffled the file. The pattern is in the *order* of the letters,
# and they never look at it.
#
# The small print shows three ways out:
#
# | Way out | Method |
# |---|---|
# | use the order of the letters | run-length coding, LZW |
# | lose something | quantising |
# | give one codeword to several letters | block coding |
#
# {% if not further %}We will follow the first.{% endif %}
#
# Our messages will be Python's `bytes`, since every file is that. This is all that you need:
#
# | Write | Get | Because |
# |---|---|---|
# | `list(b"abc")` | `[97, 98, 99]` | a byte is a number from 0 to 255 |
# | `b"abc"[0]` | `97` | an index or a `for` loop gives numbers |
# | `b"abc"[:1]` | `b"a"` | a slice gives bytes |
# | `b"ab" + bytes([99])` | `b"abc"` | `bytes` turns a *list* of numbers into bytes |
#
# ## Runs
#
# The simplest pattern is the same byte again and again. A **run** is a stretch of equal bytes that
# can't be extended at either end. **Run-length coding** writes each run as its byte and a count.

# %%
draw_runs(b"wwwwwwwbbwwwwwwwwwbwwww")

# %% [markdown]
# At one byte for the letter and one for the count, these 23 bytes become 10. A fax machine sends
# each line of a page in this spirit: so much white, so much black, so much white.
#
# **Predict:** what does run-length coding do to the dull file?
#
# <details><summary>Answer</summary>
#
# It doubles in size, since each of its runs is one byte long and costs two.
#
# </details>
#
# ### Exercise 1: `run_length_encode` (2 points, going further)
#
# Write `run_length_encode(data)`. It takes bytes, and returns the runs in order, as a list of pairs
# `(byte, count)` of whole numbers. For `b"aaabaa"` that is `[(97, 3), (98, 1), (97, 2)]`.
#
# - Any byte from 0 to 255 can occur. Empty data has no runs.
# - There may be a few thousand bytes. A run is one pair, however long it is.
# - Anything in Python's standard library is allowed. Calling huffkit's own version is not.
#
# <details><summary>Hint 1</summary>
#
# Go through the bytes. Each one either makes the latest run longer, or starts a new run.
#
# </details>
# <details><summary>Hint 2</summary>
#
# If you write a run down only when a different byte turns up, what happens to the last run? Try
# `b"a"` by hand.
#
# </details>


# %% answer="run_length_encode"
def run_length_encode(data: bytes) -> list[tuple[int, int]]:
    """Each run's byte and count, in order."""
    ### BEGIN SOLUTION
    runs = []
    for byte in data:
        if runs and runs[-1][0] == byte:
            runs[-1] = (byte, runs[-1][1] + 1)
        else:
            runs.append((byte, 1))
    return runs
    ### END SOLUTION


# %% check="run_length_encode" points=2
check("run_length_encode", run_length_encode)

# %% [markdown] explain="run_length_encode"
# Each run goes into the list as soon as it starts, and grows there. So the list is always right for
# the bytes read so far, and no last run is left to remember after the loop.

# %% [markdown]
# What repeats in the dull file is not a letter but a group of letters.
#
# ## LZW: learning the phrases
#
# Call any stretch of bytes a **phrase**. If common phrases had numbers, we could send one number in
# place of many bytes. But which phrases? And wouldn't we have to send the list of them too?
#
# **LZW**, named after Lempel, Ziv and Welch and used in GIF images, answers both questions at once.
# It keeps a **table** of numbered phrases, which it builds from the message as it goes. It is usual
# to call a phrase's number its **code**, and we will do so while we are talking about LZW.
#
# At the start the table holds the 256 single bytes, each with its own value as its code: `a` is 97
# and `b` is 98. Then, until the message is used up:
#
# 1. Take the **longest** phrase in the table that the rest of the message starts with.
# 2. Send its code.
# 3. Add a new entry to the table: that phrase **and the byte after it**, if there is one. New
#    entries get the codes 256, 257, 258 and so on.
#
# The byte after the phrase has only been looked at, not sent. It starts the next phrase.
#
# This is one more greedy algorithm: it takes the biggest bite that it can, and never looks back.
#
# **Predict, then step through:** in `banana_bandana`, which is the first phrase of two letters to
# be sent?{% if notebook %} Then try `aaaaaaaaaaaaaaa`, and watch the phrases grow.{% endif %}

# %% tags=["still-tells"]
lzw_encoder("banana_bandana")

# %% [markdown]
# <details><summary>Answer</summary>
#
# It is `an`, which the table learnt two steps earlier.
#
# </details>
#
# The 14 bytes of `banana_bandana` become 10 codes. Codes above 255 need more than 8 bits, so on a
# message this short the gain is slight. But whenever a phrase is sent, the table learns a longer
# one. In a long message that repeats itself, each code comes to stand for many bytes.
#
# ### The decoder builds the same table
#
# The table is never sent. Each entry is one phrase and the first byte of the next, and the decoder
# gets to see both. So it can make the same entries, one step behind the encoder. In the picture, a
# `?` stands for a byte that it is still waiting for.

# %%
lzw_decoder("banana_bandana")

# %% [markdown]
# ### The code that isn't in the table yet
#
# Being one step behind has a catch. The encoder may use an entry in the very next step after making
# it, and then the code arrives before the decoder has finished that entry.
#
# It happens with `abababa`, whose codes are 97, 98, 256, 258. {% if notebook %}Step on until the
# decoder is stuck.{% else %}The picture shows where the decoder is stuck.{% endif %} **Work out the
# missing letter before you go further.**

# %%
lzw_decoder("abababa")

# %% [markdown]
# <details><summary>Answer</summary>
#
# The decoder has just written `ab`, so it knows that entry 258 is `ab?`, where `?` is the first
# letter of the next phrase. The next phrase is entry 258 itself. And whatever `?` is, `ab?` starts
# with `a`. So 258 is `aba`.
#
# </details>
#
# Only the one unfinished entry can ever be missing, and the decoder can always work it out from the
# phrase that it has just written.
#
# ### Exercise 2: `lzw_by_hand` (2 points)
#
# On paper, with a fresh table for each part. The bytes are `a` 97, `b` 98, `c` 99 and `o` 111.
#
# {% if personal %}
# - `"codes"`: encode the message that the next cell shows. Give a list, such as `[97, 98, 256]`.
# - `"message"`: decode the codes that it shows. Give bytes, such as `b"abab"`.
# {% else %}
# - `"codes"`: encode `cocoacocoa`. Give a list, such as `[97, 98, 256]`.
# - `"message"`: decode 98, 97, 257, 256, 259. Give bytes, such as `b"abab"`.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Keep three columns: the phrase, its code, and the new entry. In both parts, entry 256 is the first
# two letters of the message.
#
# </details>
# <details><summary>Hint 2</summary>
#
# When decoding, write each new entry at once with a `?` at its end, as the picture does. Fill in
# the `?` when you know how the next phrase starts.
#
# </details>

# %% answer="lzw_by_hand"
lzw_by_hand = {"codes": ..., "message": ...}
### BEGIN SOLUTION
lzw_by_hand = {"codes": [99, 111, 256, 97, 256, 258], "message": b"baaababab"}
### END SOLUTION

# %% check="lzw_by_hand" points=2
check("lzw_by_hand", lzw_by_hand)

# %% [markdown] explain="lzw_by_hand"
# The phrases of the first message are `c`, `o`, `co`, `a`, `co`, `coa`, and the entries from 256 on
# are `co`, `oc`, `coa`, `ac`, `coc`.
#
# In the second part, `b` and `a` make entry 256, `ba`. Code 257 is still `a?` when it arrives, so
# it is `aa`. Then 256 is `ba`. Code 259 is still `ba?` when it arrives, so it is `bab`.

# %% [markdown]
# ### Exercise 3: `lzw_encode` (3 points)
#
# Write `lzw_encode(data)`. It takes bytes, and returns the list of LZW codes.
#
# - Any byte from 0 to 255 can occur, and there may be several thousand. Empty data gives `[]`.
# - Each call starts with a fresh table. The first new entry is 256, and the table has no limit.
# - Don't call any of huffkit's LZW functions.
#
# {% if notebook %}
# To compare your function with the picture on any message, run
# `lzw_encoder("banana", yours=lzw_encode)` in a new cell.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Make the table a dict from phrases to codes. The phrase of the single byte `n` is `bytes([n])`,
# and the next free code is always the size of the table.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Grow the current phrase a byte at a time, for as long as the longer phrase is in the table. The
# first longer phrase that isn't there is exactly the new entry.
#
# </details>
# <details><summary>Hint 3</summary>
#
# When the loop ends you are still holding a phrase, unless the data was empty.
#
# </details>


# %% answer="lzw_encode"
def lzw_encode(data: bytes) -> list[int]:
    """The LZW codes of the data."""
    ### BEGIN SOLUTION
    table = {bytes([byte]): byte for byte in range(256)}
    codes, phrase = [], b""
    for byte in data:
        longer = phrase + bytes([byte])
        if longer in table:
            phrase = longer
        else:
            codes.append(table[phrase])
            table[longer] = len(table)
            phrase = bytes([byte])
    if phrase:
        codes.append(table[phrase])
    return codes
    ### END SOLUTION


# %% check="lzw_encode" points=3
check("lzw_encode", lzw_encode)

# %% [markdown] explain="lzw_encode"
# Why is it safe to stop at the first longer phrase that is missing? Every entry is an earlier entry
# and one more byte, so if a phrase is in the table, so is each of its beginnings. Once one is
# missing, nothing longer can be there. The byte that didn't fit starts the next phrase, and the
# phrase in hand at the end still has to be sent.

# %% [markdown]
# ### Exercise 4: `lzw_decode` (4 points, going further)
#
# Write `lzw_decode(codes)`. It takes the list of LZW codes of some bytes, and returns those bytes.
# {% if lzw_encode %}It doesn't need your `lzw_encode`.{% endif %}
#
# - The codes are always valid. Any byte can occur, and there may be several thousand codes. An
#   empty list gives `b""`.
# - Each call starts with a fresh table, which has no limit.
# - Don't change the list `codes`: the caller may want to decode it again.
# - Don't call any of huffkit's LZW functions.
#
# <details><summary>Hint 1</summary>
#
# Now the table goes from codes to phrases, so a list will do. Remember the previous phrase: each
# code after the first finishes one entry.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The entry is the previous phrase and the first byte of the current one. `phrase[:1]` is that byte
# in a form that you can add to other bytes.
#
# </details>
# <details><summary>Hint 3</summary>
#
# A code that is not in the table stands for the entry that you are about to add. It starts as the
# previous phrase does. Try `[97, 256]`, which must give `b"aaa"`.
#
# </details>


# %% answer="lzw_decode"
def lzw_decode(codes: list[int]) -> bytes:
    """The bytes that these LZW codes stand for."""
    ### BEGIN SOLUTION
    table = [bytes([byte]) for byte in range(256)]
    phrases, previous = [], b""
    for code in codes:
        phrase = table[code] if code < len(table) else previous + previous[:1]
        if previous:
            table.append(previous + phrase[:1])
        phrases.append(phrase)
        previous = phrase
    return b"".join(phrases)
    ### END SOLUTION


# %% check="lzw_decode" points=4
check("lzw_decode", lzw_decode)

# %% [markdown] explain="lzw_decode"
# Each code after the first finishes the entry that the encoder made one step earlier. If the code
# names that very entry, then the phrase starts with the previous phrase, and so has the same first
# byte. That makes it the previous phrase and its own first byte. The `for` loop only reads the
# list, where `codes.pop(0)` would have taken the first code away from the caller.

# %% [markdown]
# ### Exercise 5: `under_the_floor` (2 points, going further)
#
# A friend says: "A message of $N$ bytes whose counts have entropy $H$ needs at least $N \cdot H$
# bits, whatever method you use." Prove them wrong with a short message.
#
# Give a message of **at most 140 bytes** on which LZW, at **9 bits for each code**, takes fewer
# than $N \cdot H$ bits. If byte $x$ makes up the share $f_x$ of your message, then
#
# $$H = \sum_x f_x \log_2 \frac{1}{f_x} .$$
#
# An expression such as `b"no" * 20` is fine. Any message that works will
# pass{% if not blind %}, and for one that doesn't, the check shows both sizes{% endif %}.
#
# <details><summary>Hint 1</summary>
#
# You want two things at once: a high floor, and few codes. One depends only on the counts, and the
# other depends on the order.
#
# </details>
# <details><summary>Hint 2</summary>
#
# More different letters, equally common, raise the floor. Repetition keeps the codes few. Use all
# the room that you have.
#
# </details>

# %% answer="under_the_floor"
under_the_floor = ...
### BEGIN SOLUTION
under_the_floor = b"abcdefgh" * 17
### END SOLUTION

# %% check="under_the_floor" points=2
check("under_the_floor", under_the_floor)

# %% [markdown] explain="under_the_floor"
# Eight equally common letters have $H = 3$, so the floor for these 136 bytes is 408 bits. LZW sends
# 43 codes, which is 387 bits. The friend has turned a theorem about averages into a claim about
# every single message.

# %% [markdown]
# ## What Shannon's theorem really says
#
# On some messages LZW takes fewer than $N \cdot H$ bits for $N$ letters. Has it beaten Shannon? No.
# His theorem covers every lossless method, LZW too, but it is about averages.
#
# A **source** makes messages at random. Take the simplest kind, which draws each letter
# independently of the others, and draws $x$ with probability $f_x$. Its entropy is
# $H = \sum_x f_x \log_2 (1/f_x)$.
#
# > **Shannon's source coding theorem.** Let such a source make messages of $N$ letters. Any
# > lossless method whose reader can tell where each message ends takes at least $N \cdot H$ bits
# > **on average** over the source's messages. For large $N$, some method comes as close to $H$
# > bits per letter as you like.
#
# The first part is the floor of lesson 02, with each whole message as one symbol. Its share is the
# probability that the source makes it, and these shares have the entropy $N \cdot H$.
#
# An average leaves room for a chosen message to do better. A source that draws a, b, c and d
# equally often makes the dull file just once in $4^{16384}$ tries. LZW does well on that one, and
# pays for it on nearly all the others. And whoever really wrote the dull file did not draw its
# letters independently, so its counts are the wrong guide to its source.
#
# ## Three images (going further)
#
# A grey image is a grid of **pixels**, each a byte from 0 for black to 255 for white. Read row by
# row, it is a message like any other. These three have 128 × 128 pixels, so each is 16,384 bytes.
# The photograph is of the computing pioneer Grace Hopper. In the noise, each pixel is drawn at
# random.
#
# **Predict:** which will shrink the most, and which not at all?

# %%
images = {"drawing": flat_image, "photograph": photograph, "noise": noisy_image}

draw_images(images)

# %% [markdown]
# The next picture shows what each method makes of them. Huffman's size includes its tree.
# Run-length coding pays two bytes for each run, and cuts a run in pieces if its count won't fit in
# a byte. Each LZW code gets just enough bits for the size of the table at that moment.

# %%
folded(draw_race(images))

# %% [markdown]
# <details><summary>Answer</summary>
#
# - The **drawing** has five greys, in long runs. Huffman makes use of the few greys, but can't go
#   below one bit for each pixel. The methods that see the order do far better.
# - The **noise** has neither favourite bytes nor patterns, and every method makes it *larger*.
# - The **photograph** is the surprise: to these methods it is nearly noise. Neighbouring pixels are
#   close, but seldom exactly equal, and to a run or a phrase 141 is as different from 142 as it is
#   from 0.
#
# </details>
#
# ## Losing detail on purpose (going further)
#
# To these methods, the greys 141 and 142 are as different as black and white. To your eye they are
# the same. So why pay to keep them apart?
#
# To **quantise** an image, cut the greys 0 to 255 into **bands** of equal width, and replace each
# pixel by the grey in the middle of its band. The width is called the **step**. With a step of 64
# the bands are 0 to 63, 64 to 127, 128 to 191 and 192 to 255, and only four greys are left.
#
# This is **lossy**: no decoder can tell which grey of the band a pixel had. So now there are two
# numbers to watch. One is the size. The other is the **mean error**, the number of grey levels by
# which the average pixel has moved.
#
# **Predict, then try:** how many of the 256 greys can go before you notice?

# %%
folded(quantise_explorer())

# %% [markdown]
# <details><summary>Answer</summary>
#
# Most of them. Each doubling of the step saves up to about a bit for each pixel, and roughly
# doubles the error. So the first bits are nearly free, and the last ones ruin the picture. At step
# 16 the file is half the size of the lossless one, and the average pixel is off by only about 4
# levels in 256.
#
# </details>
#
# No point on the curve is the best one: you choose. That is what the quality setting of a JPEG
# does. JPEG quantises waves of light and dark in place of single pixels, and then it too uses runs
# and Huffman codes.
#
# ### Exercise 6: `quantise` (2 points, going further)
#
# Write `quantise(pixels, step)`. It takes bytes, and returns bytes of the same length, in which
# each pixel is replaced by the middle of its band.
#
# - The step is one of 1, 2, 4, 8, 16, 32, 64 and 128, and the first band starts at 0.
# - A band such as 0 to 63 has two middle values, 31 and 32. Either will do, but all the pixels of a
#   band must get the same one.
# - Don't call huffkit's `quantise`.
#
# <details><summary>Hint 1</summary>
#
# Number the bands from 0. Which band is the grey 200 in, if the step is 64? `//` divides and drops
# the remainder.
#
# </details>
# <details><summary>Hint 2</summary>
#
# From the band's number, find its lowest grey, and go up by half a step. With a step of 1, nothing
# should change.
#
# </details>


# %% answer="quantise"
def quantise(pixels: bytes, step: int) -> bytes:
    """Each pixel, moved to the middle of its band."""
    ### BEGIN SOLUTION
    return bytes(grey // step * step + step // 2 for grey in pixels)
    ### END SOLUTION


# %% check="quantise" points=2
check("quantise", quantise)

# %% [markdown] explain="quantise"
# `grey // step` is the band's number, and multiplying by the step gives its lowest grey. Stopping
# there would save just as many bits, but would darken the image, and could move a pixel by almost a
# whole step. From the middle, no pixel is more than half a step away.

# %% [markdown]
# ## Less than a bit for a letter (going further)
#
# A sensor reports **a** for "all quiet" 90 percent of the time, and **b** otherwise. Its reports
# are **independent**: the earlier ones tell you nothing about the next. So there is no pattern in
# the order to find, and we don't want to lose anything.
#
# The entropy is only 0.469 bits per letter. But a codeword can't be shorter than one bit, so
# Huffman pays more than twice that.
#
# The way out is to share a bit among several letters. Cut the message into **blocks** of two, and
# treat each block as one symbol. For independent letters the shares multiply: `aa` has the share
# $0.9 \cdot 0.9 = 0.81$. Here is Huffman's tree for the four blocks.

# %%
pairs = {"aa": 0.81, "ab": 0.09, "ba": 0.09, "bb": 0.01}

draw_tree(huffkit.huffman_code(pairs), pairs, codewords=True)

# %% [markdown]
# $$0.81 \cdot 1 + 0.09 \cdot 2 + 0.09 \cdot 3 + 0.01 \cdot 3 = 1.29 \text{ bits for each block}$$
#
# A block is two letters, so that is 0.645 bits per letter. Longer blocks can get closer still to
# the floor.
#
# **Predict, then try:** what do blocks gain when **a** and **b** are equally common?

# %%
block_explorer()

# %% [markdown]
# <details><summary>Answer</summary>
#
# Nothing, since one bit per letter is then on the floor already.
#
# </details>
#
# Here is why long blocks must come close. For two or more symbols, Huffman's ABL is less than one
# bit above the entropy (lesson 03). A block of $k$ independent letters has $k$ times the entropy of
# one letter, so a block costs at least $kH$ bits on average, and less than $kH + 1$. Divide by $k$:
#
# $$H \le \text{bits per letter} < H + \frac{1}{k} .$$
#
# The one wasted bit is now shared among $k$ letters. That doesn't make each size better than the
# one before: at 90 percent, blocks of 7 do slightly worse than blocks of 6. And it has a price,
# since an alphabet of $n$ letters has $n^k$ blocks, each with its own codeword.
#
# **Arithmetic coding** avoids that price. It treats the whole message as one block, and computes
# that block's codeword a letter at a time, with no table of blocks. The whole message then takes
# less than two bits more than the sum of its letters' ideal lengths. Modern video formats use it
# for that reason.
#
# ### Exercise 7: `pairs_by_hand` (2 points, going further)
#
# {% if personal %}
# Another sensor sends independent letters, **a** and **b**, with the shares that the next cell
# gives. On paper: what is the share of the block `ab`? And how many bits **per letter** does
# Huffman's code for the blocks of two take? Give exact values, as decimals.
# {% else %}
# Another sensor sends independent letters, **a** with share 0.8 and **b** with share 0.2. On paper:
# what is the share of the block `ab`? And how many bits **per letter** does Huffman's code for the
# blocks of two take? Give exact values, as decimals.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Find the shares of `aa`, `ab`, `ba` and `bb`. They should add up to 1.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Merge the two lightest until one tree is left, and find its ABL. That is the cost of a block.
#
# </details>

# %% answer="pairs_by_hand"
pairs_by_hand = {"share of ab": ..., "bits per letter": ...}
### BEGIN SOLUTION
pairs_by_hand = {"share of ab": 0.16, "bits per letter": 0.78}
### END SOLUTION

# %% check="pairs_by_hand" points=2
check("pairs_by_hand", pairs_by_hand)

# %% [markdown] explain="pairs_by_hand"
# The shares are 0.64, 0.16, 0.16 and 0.04, and Huffman gives them 1, 2, 3 and 3 bits. That is
# $0.64 + 0.32 + 0.48 + 0.12 = 1.56$ bits for a block, or 0.78 for a letter. The entropy is 0.722.

# %% [markdown]
# ## A race against zlib (going further)
#
# How did zlib shrink the dull file? Its format, **DEFLATE**, works in two stages. First it replaces
# each repeat by a pointer: "go back 4 bytes, and copy 258". That is an older cousin of LZW. Then it
# encodes the pointers, and the bytes that are left, with **Huffman codes**. So Huffman was never
# replaced. It was given better symbols to work on.
#
# You have seen zlib's results on the images. Here are two more files, each of 16,384 bytes: a
# piece of Python's reference manual, and the letters A, C, G and T of DNA, drawn at random. The
# smallest file wins.
#
# **Predict:** can plain Huffman win either?

# %%
folded(draw_race({name: SAMPLES[name] for name in ("English", "random DNA")}))

# %% [markdown]
# <details><summary>Answer</summary>
#
# English repeats whole words, so LZW beats Huffman, and zlib, with both ideas, beats them both.
# Random DNA has only the repeats that chance makes, and pointing at those costs more than it saves.
# There is no order to use, and Huffman's 2 bits for each letter are on the floor, so it wins.
#
# </details>
#
# Every compressor is a bet on what its data will look like. {% if notebook %}**Try to find** a text
# on which each of the four wins, and watch how each one copes with more copies of the same
# text.{% else %}Here is one short text, on which Huffman wins by a nose.{% endif %}

# %%
race_explorer("she sells sea shells on the sea shore, and the shells she sells are sea shells. ")

# %% [markdown]
# ## Canonical codes
#
# A `.gz` file is zlib's format, **DEFLATE**, in a thin wrapper. DEFLATE can point back at repeats,
# but that is optional, so a Huffman code for the bytes is nearly all that you need to write one.
# What is missing is DEFLATE's way of telling the decoder which code you used.
#
# It sends no tree. A code's ABL depends only on the *lengths* of its codewords, so any prefix code
# with the same lengths is just as good. If both sides agree on one standard code for each table of
# lengths, then the lengths are all that has to be sent. That standard code is the **canonical
# code**:
#
# 1. Put the symbols in order of length, shortest first. Among equal lengths, use the symbols' own
#    sorted order.
# 2. The first codeword is all zeros.
# 3. To get each further codeword, add 1 to the one before, as a binary number of the same length.
#    Then put zeros at the end until it is long enough.
#
# | Symbol | Length | Add 1 | Codeword |
# |---|---|---|---|
# | a | 2 | | `00` |
# | b | 2 | `01` | `01` |
# | d | 2 | `10` | `10` |
# | c | 3 | `11` | `110` |
# | e | 3 | `111` | `111` |
#
# In the tree, adding 1 moves to the next node on the right, and each added zero goes down to a left
# child. So each leaf takes the leftmost free place at its depth, and never lies under an earlier
# leaf: the result is a prefix code. Every letter below has the same depth in both trees.

# %%
side_by_side(
    draw_tree(dict(a="11", b="01", c="001", d="10", e="000"), title="some code", codewords=True),
    draw_tree(dict(a="00", b="01", c="110", d="10", e="111"), title="canonical", codewords=True),
)

# %% [markdown]
# ### Exercise 8: `canonical_by_hand` (2 points)
#
# {% if personal %}
# On paper, find the canonical code for the lengths that the next cell shows. Write each codeword in
# quotes, like `"010"`.
# {% else %}
# On paper, find the canonical code for these lengths. Write each codeword in quotes, like `"010"`.
#
# | Symbol | a | b | c | d | e | f |
# |---|---|---|---|---|---|---|
# | Length | 3 | 1 | 4 | 3 | 3 | 4 |
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Put the symbols in order first. The first is not `a`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# Add 1 first, and put on the zeros afterwards: one zero for each bit by which the length grows.
# {% else %}
# Add 1 first, and put on the zeros afterwards. From length 1 to length 3 you need two of them.
# {% endif %}
#
# </details>

# %% answer="canonical_by_hand"
canonical_by_hand = {"a": ..., "b": ..., "c": ..., "d": ..., "e": ..., "f": ...}
### BEGIN SOLUTION
canonical_by_hand = {"a": "100", "b": "0", "c": "1110", "d": "101", "e": "110", "f": "1111"}
### END SOLUTION

# %% check="canonical_by_hand" points=2
check("canonical_by_hand", canonical_by_hand)

# %% [markdown] explain="canonical_by_hand"
# The order is b, a, d, e, c, f. So b gets `0`. Adding 1 gives `1`, and two zeros make `100` for a.
# Counting on gives `101` and `110`. Then `111` and one zero make `1110` for c, and f gets `1111`.

# %% [markdown]
# ### Exercise 9: `canonical_code` (4 points)
#
# Write `canonical_code(lengths)`. It takes a dict from symbols to lengths, and returns the
# canonical code: a dict from the same symbols to strings of `0` and `1`, with its keys in any
# order.
#
# - The symbols are all strings or all ints, and are listed in any order. Their sorted order is the
#   one that `sorted` gives, so 9 comes before 10.
# - There are 1 to 257 symbols, with lengths from 1 to 15. A prefix code with these lengths always
#   exists, but its tree need not be full.
# - Don't call huffkit's `canonical_code`, `code_from_lengths` or `length_limited_code`.
#
# <details><summary>Hint 1</summary>
#
# Tuples are compared by their first items, and by their second items if those tie. So sort the
# pairs `(length, symbol)`.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Keep the codeword as an int. Putting a zero at its end doubles it, so `k` zeros multiply it by
# `2**k`.
#
# </details>
# <details><summary>Hint 3</summary>
#
# `format(5, "b")` is `"101"`, and `"101".zfill(5)` is `"00101"`.
#
# </details>


# %% answer="canonical_code"
def canonical_code(lengths: dict) -> dict:
    """The canonical code in which each symbol's codeword has the given length."""
    ### BEGIN SOLUTION
    code, free, depth = {}, 0, 0
    for length, symbol in sorted((length, symbol) for symbol, length in lengths.items()):
        free *= 2 ** (length - depth)
        code[symbol] = format(free, "b").zfill(length)
        free, depth = free + 1, length
    return code
    ### END SOLUTION


# %% check="canonical_code" points=4
check("canonical_code", canonical_code)

# %% [markdown] explain="canonical_code"
# `free` is the leftmost free node at the current depth, counting from 0. Going down a level doubles
# it, since each node to its left has two children. An int forgets the zeros at its front, so
# `zfill` puts them back.

# %% [markdown]
# ### Fifteen bits at most
#
# DEFLATE has one more rule: no codeword may be longer than 15 bits. Huffman's algorithm knows no
# such limit. If the weights grow like the Fibonacci numbers, where each is the sum of the two
# before, it can make the tree one level deeper with every symbol. Then 17 symbols are enough to
# break the rule.
#
# The cure is to lift the deepest leaves, and push others down to make room. An algorithm called
# **package-merge** finds the cheapest way, and huffkit runs it for you. Take seven symbols with the
# weights 13, 8, 5, 3, 2, 1 and 1.
#
# **Predict:** Huffman's tree is 6 deep and costs 78 bits. What will a limit of 4 cost?

# %%
folded(limit_explorer({"a": 13, "b": 8, "c": 5, "d": 3, "e": 2, "f": 1, "g": 1}))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Only 2 bits more. The deepest leaves are the rarest, so a limit costs little until it gets tight.
#
# </details>
#
# ## Finale: a file that gunzip opens
#
# Now all the parts are ready. Making a `.gz` file takes four steps:
#
# 1. Count the bytes, and add one more symbol, 256, which will mark the end.
# 2. Build a prefix code for those counts, and keep only its lengths, brought within 15 bits.
# 3. Turn the lengths into canonical codewords{% if canonical_code %}, with **your
#    `canonical_code`**{% endif %}.
# 4. Write a fixed header, the lengths, each byte's codeword and the end mark. Finish with the
#    original's size and a **checksum**, a number computed from its bytes that lets gunzip notice
#    damage.
#
# {% if notebook %}
# The counting, the limit and the writing are done for you. {% if huffman_code %}Step 2 can be
# yours: paste your `huffman_code` from lesson 03{% else %}Step 2 can be yours: put a function from
# weights to a prefix code{% endif %} at the top of the next cell, with its helpers and imports
# (such as `import heapq`), and change `None` to its name. Otherwise huffkit chooses the lengths.
#
# Type any text, and press the button. It saves a new file beside this notebook, and never
# overwrites one. Run the cell again whenever you change one of your
# functions.{% if canonical_code %} To see it work before you have solved exercise 9, put
# `canonical=None`.{% endif %}
# {% else %}
# Here are the parts of the file for a short text. In the notebook, a button saves it.
# {% endif %}

# %%
my_code_builder = None

gz_maker(
    "This file was compressed by code that I wrote myself. The program that is showing it to you "
    "has never seen that code, and was never sent my tree. It got the length of each codeword, "
    "counted upwards just as I did, and arrived at the very same codewords.\n",
    make_code=my_code_builder,
    canonical=canonical_code,
)

# %% [markdown]
# {% if notebook %}
# Now open it with a program that has never heard of this course. On Linux or macOS, choose File,
# New, Terminal in JupyterLab and type `gunzip -c message.txt.gz`. (Later saves are named
# `message2.txt.gz` and so on.) On Windows, an archive program such as 7-Zip opens it.
# {% endif %}
#
# The file's second part gives a length for every symbol from 0 to 256, with 0 for those that never
# occur. How is it so small? DEFLATE squeezes even that list, with two tools that you know: it
# run-length codes the lengths, and then gives the result a Huffman code of its own.
#
# The same works for any file of yours. In these lines, the mode `"xb"` refuses to overwrite:
#
# ```python
# with open("essay.txt", "rb") as original:
# {% if canonical_code %}
#     blob = huffkit.gzip_compress(original.read(), canonical=canonical_code)
# {% else %}
#     blob = huffkit.gzip_compress(original.read())
# {% endif %}
# with open("essay.txt.gz", "xb") as packed:
#     packed.write(blob)
# ```
#
# ## Recap
#
# - Huffman's code is the best lossless code with one codeword for each letter. It sees the weights,
#   and never the order.
# - Run-length coding and LZW use the order. LZW's table is never sent: the decoder builds it too,
#   one step behind.
# - Shannon's floor holds for every lossless method, on average over a source's messages.
# {% if further %}
# - Quantising trades error for size. The first bits that it saves are the cheapest.
# - Blocks of $k$ independent letters bring Huffman within $1/k$ of a bit per letter of the entropy.
# - No method wins on all data, and no lossless one shrinks noise.
# {% endif %}
# - A canonical code is fixed by its lengths, so they are all that a `.gz` file says about its code.
#
# You began the course by counting the bits in a message, and you end it with a file that the rest
# of the world can read. The greedy step at its heart is still the same one: merge the two lightest.
#
# ## Read next
#
# - Terry Welch, "A Technique for High-Performance Data Compression" (1984). LZW from its inventor,
#   with the code that isn't in the table yet.
# - Ian Witten, Radford Neal and John Cleary, "Arithmetic Coding for Data Compression" (1987). How
#   to spend a fraction of a bit on a letter, with a whole program.
# - RFC 1951, "DEFLATE Compressed Data Format Specification". After this lesson you can read it, and
#   add the pointers that our `.gz` file does without.
# - Thomas Cover and Joy Thomas, *Elements of Information Theory*, the chapter "Universal Source
#   Coding". Why Lempel and Ziv's methods approach a source's entropy without being told its
#   probabilities.
