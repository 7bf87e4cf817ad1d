# %% [markdown]
# # 06 · A real compressor
#
# `ABRACADABRA!` takes 12 bytes. Huffman's code for it spends just 28 bits:
#
# `0101110011110100010111001110`
#
# You save that line in a file and send it to a friend, who has two complaints. The file takes **28
# bytes**, more than twice the original. And she can't read it.
#
# **What went wrong, and what should the file have held?** Make a list before you read on. There are
# three things to mend, and the third is easy to miss.
#
# By the end of this lesson you will {% if compress %}have written{% else %}understand{% endif %} a
# compressor that works on any file{% if further %}, and know why no compressor can shrink
# everything{% endif %}. You need prefix codes and their trees from lesson 02, and to know what
# Huffman's algorithm does from lesson 03.

# %% given="setup"
import itertools

import huffkit
from huffkit import check
from huffkit.compression import huf

Bits = str  # a string of 0s and 1s, such as "0110"
Tree = int | list  # a leaf is a byte, and an inner node is [left, right]: [97, [98, 99]]

# %% given="figures"
from huffkit.data import english
from huffkit.draw.break_even import draw_pigeonholes, draw_short_files
from huffkit.draw.files import draw_file
from huffkit.draw.picture import side_by_side, table
from huffkit.draw.trees import draw_tree
from huffkit.widgets.files import bit_viewer, compress_or_send, header_stepper, packing_explorer
from huffkit.widgets.fold import folded
from huffkit.widgets.upload import file_tester

# %% [markdown]
# ## Files are made of bytes
#
# A **byte** is eight bits, read as a number in base two. From left to right the places are worth
# 128, 64, 32, 16, 8, 4, 2 and 1, so `01000001` is $64 + 1 = 65$, and a byte can be anything from 0
# to 255. We say that the **most significant bit** comes first.
#
# Every file is a row of bytes, whether it holds a poem or a photograph. Text is stored by giving
# each character a number: in ASCII, 65 is `A`. Bytes are often written in **hex**, base sixteen,
# whose digits are 0 to 9 and then a to f for 10 to 15. One hex digit stands for four bits, so a
# byte is always two of them.

# %% tags=["folded"]
# Run this cell to see some characters as bytes.
table(
    ["character", "byte", "bits", "hex"],
    [[repr(chr(byte)), byte, format(byte, "08b"), format(byte, "02x")] for byte in b"AB!z01\n"],
)

# %% [markdown]
# There is the first fault. The *character* `0` is the byte 48, and `1` is 49. Saved as text, every
# one of our bits took eight.
#
# Python keeps a row of bytes in the type `bytes`. It prints like a string with a `b` in front, but
# its items are ints. This is all that you will need:
#
# | To get | Write | Result |
# |---|---|---|
# | the ints in some bytes | `list(b"AB!")`, or loop over them | `[65, 66, 33]` |
# | bytes from ints | `bytes([65, 0, 255])` | `b'A\x00\xff'`, where `\xff` is hex ff |
# | a number from bits | `int("00000101", 2)` | `5` |
# | eight bits from a number | `format(5, "08b")` | `'00000101'` |
# | 32 bits from a number | `format(5, "032b")` | 29 zeros and then `101` |
#
# Our symbols in this lesson are bytes. That is what lets one compressor serve for every kind of
# file: it never asks what the bytes mean.
#
# ## Packing bits
#
# To **pack** a string of bits, cut it into eights from the left and store each eight as one byte.
# If the last group is short, fill it up on the right with zeros, called **padding**.
#
# **Predict, then try.** How many bytes will our 28 bits make? Which bytes change if you
# {% if notebook %}type{% else %}put{% endif %} one more `0` at the end?

# %%
folded(packing_explorer("0101110011110100010111001110"))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Four bytes, in place of 28. And a zero at the end changes *nothing*, since it only takes the place
# of a padding zero. Keep that in mind: it is the third fault, and we will come back to it.
#
# </details>
#
# ### Exercise 1: `packed_by_hand` (2 points)
#
# {% if personal %}
# On paper, pack the eleven bits that the next cell shows. Give each of the two bytes as a number
# from 0 to 255.
# {% else %}
# On paper, pack the eleven bits `00101100110`. Give each of the two bytes as a number from 0 to
# 255.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Cut after the eighth bit. Zeros at the start are bits like any other.
#
# </details>
# <details><summary>Hint 2</summary>
#
# A last group `01` would become `01000000`, which is 64. It would not become 1.
#
# </details>

# %% answer="packed_by_hand"
packed_by_hand = {"first byte": ..., "second byte": ...}
### BEGIN SOLUTION
packed_by_hand = {"first byte": 44, "second byte": 192}
### END SOLUTION

# %% check="packed_by_hand" points=2
check("packed_by_hand", packed_by_hand)

# %% [markdown] explain="packed_by_hand"
# The first eight bits are `00101100`, which is $32 + 8 + 4 = 44$. The other three, `110`, are
# padded to `11000000`, which is $128 + 64 = 192$.

# %% [markdown]
# ### Exercise 2: `pack_bits` (2 points, going further)
#
# Write `pack_bits(bits)`, which packs a string of 0s and 1s and returns `bytes`. Add only as much
# padding as is needed: none if the bits fill their last byte. No bits give no bytes, `b""`.
#
# Don't call `huf.pack_bits`, which is huffkit's version.
#
# <details><summary>Hint 1</summary>
#
# `range(0, len(bits), 8)` gives the start of each group. Turn each group into an int.
#
# </details>
# <details><summary>Hint 2</summary>
#
# `int("01", 2)` is 1, so pad a short group before you convert it. `"01".ljust(8, "0")` does that.
#
# </details>


# %% answer="pack_bits"
def pack_bits(bits: Bits) -> bytes:
    """The bits, eight to a byte, with zeros to fill the last."""
    ### BEGIN SOLUTION
    groups = [bits[start : start + 8] for start in range(0, len(bits), 8)]
    return bytes(int(group.ljust(8, "0"), 2) for group in groups)
    ### END SOLUTION


# %% check="pack_bits" points=2
check("pack_bits", pack_bits)

# %% [markdown] explain="pack_bits"
# Only the last group can be short, and `ljust` leaves the full ones alone. It is tempting to
# convert the whole string with one `int(bits, 2)`, but a number has no leading zeros: `01` and
# `0001` would both become 1.

# %% [markdown]
# Unpacking goes the other way, from bytes to bits. It can't know which zeros were padding, so it
# returns them all.

# %%
huf.unpack_bits(bytes([92, 224]))

# %% [markdown]
# ## The tree has to travel too
#
# The second fault is that your friend doesn't have the code. Huffman's algorithm makes a new one
# for each file, so the file must bring its own.
#
# We could send each letter's frequency, and let her run Huffman's algorithm herself. But that
# leaves ties open. Here are two trees, both optimal for a message with one each of A, E, M and T.
#
# **Predict:** what does `11010010` say under each?

# %%
side_by_side(
    draw_tree({"A": "00", "E": "01", "M": "10", "T": "11"}, title="Your tree"),
    draw_tree({"A": "00", "E": "01", "T": "10", "M": "11"}, title="Her tree"),
)

# %% [markdown]
# <details><summary>Answer</summary>
#
# You sent TEAM and she reads MEAT.
#
# </details>
#
# Frequencies would do only if both programs settled every tie in the same way. It is safer to send
# the tree itself, in a **header** at the front of the file.
#
# To flatten a tree into a row, visit its nodes in **preorder**: first a node, then all of its left
# subtree, then all of its right subtree.
#
# - At an inner node, write `0`.
# - At a leaf, write `1` and then its symbol.
#
# These marks say what kind of node comes next. They have nothing to do with the 0 for left and the
# 1 for right on the edges.
#
# **Predict** the first four things written for the tree below.{% if notebook %} Then step through
# it.{% endif %}

# %% when="book"
draw_tree({"A": "0", "B": "10", "C": "110", "D": "1110", "E": "1111"})

# %% tags=["still-tells"]
header_stepper(["A", ["B", ["C", ["D", "E"]]]])

# %% [markdown]
# <details><summary>Answer</summary>
#
# They are `0`, `1`, `A` and `0`. The whole header is `01A01B01C01D1E`.
#
# </details>
#
# A header has no brackets and no end mark, and needs none, because a Huffman tree is **full**:
# every inner node has two children. So the reader has just two rules.
#
# - On a `1`, read a symbol. That is a leaf, and this subtree is finished.
# - On a `0`, exactly two subtrees follow. Read the left one and then the right one, by these same
#   rules.
#
# When the root's subtree is finished, the header is over. What comes after it can be decoded with
# the tree, going left on 0 and right on 1. Under the tree above, `1110111101110` cuts into `1110`,
# `1111`, `0`, `1110`, and says DEAD. These codewords, the message itself, are the **payload**.
#
# ## Knowing when to stop
#
# Now pack those 13 bits. They gain three zeros of padding, and `0` is the codeword of A. Your
# friend reads DEADAAA.
#
# That is the third fault: padding looks just like payload. We mend it by sending a **count**, the
# number of symbols in the message. The reader decodes that many, and ignores what is left.
#
# ### Exercise 3: `header_by_hand` (2 points)
#
# Two questions on paper, with letters written as themselves, as above. Answer each with a string.
#
# - `"header"`: what is the header of the tree drawn below?
# {% if personal %}
# - `"message"`: below the tree are the header and the count of another file, and the bits that come
#   after its count. What does it say? Its letters are random, and need not make a word.
# {% else %}
# - `"message"`: another file has the header `001S1T01A01P1R` and the count 4. After the count come
#   the bits `110101110100000`. What does it say?
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# For the header, trace round the outside of the tree, starting down its left side. Write each node
# when you first meet it. There are nine.
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# For the message, draw the tree as you read. The header starts with `0`, so the root is an inner
# node. Each new node goes in the first free place, in preorder.
# {% else %}
# For the message, draw the tree as you read. The header starts `00`, so the root is an inner node,
# and so is its left child. Each new node goes in the first free place, in preorder.
# {% endif %}
#
# </details>

# %% when="not personal"
draw_tree({"A": "00", "B": "010", "C": "011", "D": "10", "E": "11"})

# %% answer="header_by_hand"
header_by_hand = {"header": ..., "message": ...}
### BEGIN SOLUTION
header_by_hand = {"header": "001A01B1C01D1E", "message": "PART"}
### END SOLUTION

# %% check="header_by_hand" points=2
check("header_by_hand", header_by_hand)

# %% [markdown] explain="header_by_hand"
# The root writes `0`, its left subtree `01A01B1C`, and its right subtree `01D1E`.
#
# The second header gives S `00`, T `01`, A `10`, P `110` and R `111`. The bits cut into `110`,
# `10`, `111`, `01`, and there we have our four letters. The five zeros left over are padding,
# though they would spell SS.

# %% [markdown]
# In a real header, a symbol is written as the eight bits of its byte. In code, a tree is nested
# lists as in lesson 02: an inner node is `[left, right]`, and a leaf is now an int from 0 to 255.
# So the tree `[65, 66]`, with A on the left and B on the right, has this header of 19 bits (the
# spaces are only for reading):
#
# `0 1 01000001 1 01000010`
#
# ### Exercise 4: `write_header` (2 points, going further)
#
# Write `write_header(tree)`, which returns the header as a string of 0s and 1s.
#
# The tree is full, and its leaves are different ints from 0 to 255. It may be just one leaf, such
# as `65`. It is never too deep for recursion. Don't call `huf.write_header`.
#
# <details><summary>Hint 1</summary>
#
# `isinstance(tree, list)` tells an inner node from a leaf. What is the header of a single leaf?
#
# </details>
# <details><summary>Hint 2</summary>
#
# The header of `[left, right]` is made of three strings, and two of them are headers.
#
# </details>


# %% answer="write_header"
def write_header(tree: Tree) -> Bits:
    """The tree in preorder: 0 for an inner node, and 1 and eight bits for a leaf."""
    ### BEGIN SOLUTION
    if isinstance(tree, list):
        return "0" + write_header(tree[0]) + write_header(tree[1])
    return "1" + format(tree, "08b")
    ### END SOLUTION


# %% check="write_header" points=2
check("write_header", write_header)

# %% [markdown] explain="write_header"
# The function is the definition of preorder, line for line. The format `"08b"` matters: the reader
# takes exactly eight bits after each `1`, so a byte that lost its leading zeros would put
# everything after it out of step.

# %% [markdown]
# ### Exercise 5: `read_header` (3 points, going further)
#
# Write `read_header(bits)`. The string `bits` begins with a header, and may go on with other bits.
# The header's tree is full, has different ints from 0 to 255 on its leaves, may be just one leaf,
# and is never too deep for recursion. Return a pair: the tree, and the number of bits in its
# header. For example,
#
# `read_header("0101000001101000010" + "111")` is `([65, 66], 19)`.
#
# Don't call `huf.read_header`.
#
# <details><summary>Hint 1</summary>
#
# Follow the reader's two rules. After a `1`, the next eight bits are the leaf, and you have used
# nine.
#
# </details>
# <details><summary>Hint 2</summary>
#
# After a `0`, the left subtree starts at once. Where does the right one start? You can't know until
# you have read the left one, and that is why the function also returns a number.
#
# </details>
# <details><summary>Hint 3</summary>
#
# Begin that case with `left, left_used = read_header(bits[1:])`. When you add up the bits used,
# remember the `0` itself.
#
# </details>


# %% answer="read_header"
def read_header(bits: Bits) -> tuple[Tree, int]:
    """The tree whose header the bits begin with, and the length of that header."""
    ### BEGIN SOLUTION
    if bits[0] == "1":
        return int(bits[1:9], 2), 9
    left, left_used = read_header(bits[1:])
    right, right_used = read_header(bits[1 + left_used :])
    return [left, right], 1 + left_used + right_used
    ### END SOLUTION


# %% check="read_header" points=3
check("read_header", read_header)

# %% [markdown] explain="read_header"
# Each call reads one subtree and reports how far it got, which tells its caller where the next
# subtree starts. No call looks beyond its own subtree, so the bits after the header do no harm.
# Every slice does copy the rest of the string; on a large file it is quicker to pass a position
# down in place of a slice.

# %% [markdown]
# ## The whole file
#
# All three faults are mended. A **file format** is an agreement on where everything goes, exact
# enough for strangers to read each other's files. We use that of the textbook *Algorithms* by
# Sedgewick and Wayne. It has four parts, with no gaps between them:
#
# | Part | Length | Holds |
# |---|---|---|
# | **header** | as the tree needs | the code tree, in preorder |
# | **count** | 32 bits | the number of bytes in the original, most significant bit first |
# | **payload** | as the message needs | the codeword of each byte of the original, in turn |
# | **padding** | 0 to 7 bits | zeros, up to a whole byte |
#
# Here is `ABRACADABRA!` as a finished file. The small numbers above the bits are its bytes, in hex.
# A part may begin or end in the middle of a byte. Under the bits, a dot marks an inner node, and a
# byte that is no printable character is named in hex.
#
# **Predict, then try.** Which parts grow if you add another `A`? If you add a `Z`?

# %%
bit_viewer("ABRACADABRA!")

# %% [markdown]
# <details><summary>Answer</summary>
#
# Another `A` adds just one bit, to the payload. A `Z` lengthens the payload and also adds ten bits
# to the header: a leaf, and an inner node to hang it from. The count is always 32 bits long, and
# the padding is whatever it takes to finish the byte.
#
# </details>
#
# The format has two special cases:
#
# - **Only one byte value occurs.** The tree is a single leaf, the path to it is empty, and so is
#   its codeword. In lesson 03 a lone symbol had to have one bit, since the number of bits was all
#   that told `AAA` from `AAAA`. Here the count tells us that.
# - **The data is empty.** There is no tree to write, and the file is empty too. (This rule is our
#   addition to the textbook's.)

# %%
draw_file(huffkit.compress(b"A" * 1_000_000), "A million As")

# %% [markdown]
# huffkit has each piece that a compressor needs.{% if compress or decompress %} Your answers may
# use any of these{% if pack_bits or write_header or read_header %}, or your own functions from
# above. With huffkit's, a slip in an earlier exercise can't cost you again{% endif %}.{% endif %}
#
# | Function | Gives |
# |---|---|
# | `huffkit.frequencies(data)` | how often each byte occurs: `{97: 2, 98: 1}` for `b"aab"` |
# | `huffkit.huffman_code(weights)` | an optimal code, in which a lone symbol gets one bit |
# | `huffkit.tree_from_code(code)`, `huffkit.code_from_tree(tree)` | the one from the other |
# | `huf.pack_bits(bits)`, `huf.unpack_bits(data)` | bytes from bits, and bits from bytes |
# | `huf.write_header(tree)` | the tree's header, as a string of bits |
# | `huf.read_header(bits)` | the tree whose header the bits begin with, and that header's length |
#
# ### Exercise 6: `compress` (4 points)
#
# Write `compress(data)`, which takes `bytes` and returns their file, as `bytes`.
#
# - The data may be any bytes at all, up to 100,000 of them. Mind the two special cases.
# - The tree must be optimal, with one leaf for each byte value that occurs. Settle ties as you
#   like: the check reads your file with its own decoder, using the tree in your header.
# - Don't call `huffkit.compress`.
#
# <details><summary>Hint 1</summary>
#
# Go from the data to its frequencies, to a code, to a tree. Then make three strings of bits, join
# them, and pack them just once.
#
# </details>
# <details><summary>Hint 2</summary>
#
# The count is `format(len(data), "032b")`. For the payload, look up each byte's codeword and use
# `"".join`.
#
# </details>
# <details><summary>Hint 3</summary>
#
# Deal with empty data first. If only one byte value occurs, skip Huffman: the tree is `data[0]`,
# and the payload is `""`.
#
# </details>


# %% answer="compress"
def compress(data: bytes) -> bytes:
    """The file that holds the data: header, count, payload and padding."""
    ### BEGIN SOLUTION
    if not data:
        return b""
    counts = huffkit.frequencies(data)
    if len(counts) == 1:
        tree, payload = data[0], ""
    else:
        code = huffkit.huffman_code(counts)
        tree, payload = huffkit.tree_from_code(code), "".join([code[byte] for byte in data])
    return huf.pack_bits(huf.write_header(tree) + format(len(data), "032b") + payload)
    ### END SOLUTION


# %% check="compress" points=4
check("compress", compress)

# %% [markdown] explain="compress"
# The header and the payload come from the same `code`, so they agree however the ties fell. The
# parts are joined as bits and packed once, since packing each by itself would put padding in the
# middle of the file. The data is never turned into text, so every byte value is treated alike.

# %% [markdown]
# ### Exercise 7: `decompress` (4 points)
#
# Write `decompress(blob)`, which takes a file as `bytes` and returns the original data, as `bytes`.
#
# - The files come from the check{% if compress %}, not from your `compress`, so two mistakes can't
#   cancel out{% endif %}. They are undamaged and hold up to 100,000 bytes of data. Mind the two
#   special cases.
# - Trust the header. Its tree is full, but need not be optimal, and may have leaves that are never
#   used.
# - Don't call `huffkit.decompress`, or the functions that draw a file.
#
# <details><summary>Hint 1</summary>
#
# Unpack the bits and read the header. The number that `huf.read_header` returns is where the count
# starts, and the payload starts 32 bits later.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Loop over the count, not over the bits. For each byte, start at the root and take one bit for each
# step down, until you stand on a leaf.
#
# </details>
# <details><summary>Hint 3</summary>
#
# `while isinstance(node, list):` is the walk down. Collect the leaves in a list and return
# `bytes(that_list)`. What does this do if the root is a leaf?
#
# </details>


# %% answer="decompress"
def decompress(blob: bytes) -> bytes:
    """The data that a file holds."""
    ### BEGIN SOLUTION
    if not blob:
        return b""
    bits = huf.unpack_bits(blob)
    tree, used = huf.read_header(bits)
    count, payload = int(bits[used : used + 32], 2), iter(bits[used + 32 :])
    data = []
    for _ in range(count):
        node = tree
        while isinstance(node, list):
            node = node[int(next(payload))]
        data.append(node)
    return bytes(data)
    ### END SOLUTION


# %% check="decompress" points=4
check("decompress", decompress)

# %% [markdown] explain="decompress"
# The outer loop runs once for each byte of the original, so the padding is never read. A lone leaf
# needs no special case: the walk starts on a leaf, takes no bits, and yields that byte `count`
# times.

# %% [markdown]
# ## When a file is damaged (going further)
#
# **Predict:** we flip one bit in the payload of a short message. Will `huffkit.decompress` notice?

# %%
flipped = bytearray(huffkit.compress(b"MEET AT 10:15"))
flipped[18] ^= 1  # flips the last bit of byte 18

folded(huffkit.decompress(flipped))

# %% [markdown]
# <details><summary>Answer</summary>
#
# It doesn't, and your friend is five hours late. In a full tree every path leads to a leaf, so
# wrong bits spell wrong letters with no complaint. Damage shows only if it breaks the format, as
# when the bits run out before the count is reached. Formats such as gzip add a **checksum**, a
# number computed from the data that the reader computes again and compares. **Ours has no
# checksum**, so don't trust it with your only copy.
#
# </details>
#
# A file can also be made to mislead, so a reader should not believe all that it says. Those six
# bytes for a million As could as easily have claimed four thousand million. `huffkit.decompress`
# refuses to write more than 256 MiB (about 268 million bytes) unless you raise its `max_output`.
#
# {% if mystery_file %}
# Now a rescue. This file came from the probe of lesson 01, and on the way all 32 bits of its count
# were wiped to zero. The rest is unharmed.
# {% endif %}

# %% given="damaged_file" when="mystery_file and not personal"
damaged = bytes.fromhex(
    "0ba58568b78aa5896eb8175542c659edabbde8b2ad3722e6975924000000000d59a6703e91c9ae82973d67a6e762"
    "b72f814f86c02f75b726ba0a758e63c77bf59dd1b7e962ad00"
)

# %% when="mystery_file and not personal"
draw_file(damaged, "The damaged file", max_bytes=42)

# %% [markdown]
# ### Exercise 8: `mystery_file` (2 points, going further)
#
# {% if personal %}
# The next cell draws the file, and puts its bytes in `damaged`. Its message is plain English, and
# ends with a password, which is a made-up word, and then a full stop. Find the password, as a
# string, and the count that the file should have held.
# {% else %}
# The message in `damaged` is plain English. It ends with a password and then a full stop. Find the
# password, as a string, and the count that the file should have held.
# {% endif %}
#
# Any method and any function is allowed. {% if notebook %}Work in the empty cell below, and then
# type the two answers into the one after it.{% endif %}
#
# <details><summary>Hint 1</summary>
#
# `huffkit.decompress` believes the count, finds bytes left over, and gives up. But you can still
# read the header, and you know how many bits to skip after it.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Decode until the bits run out, and print the result. The last few bits are padding, and may spell
# something that was never sent.
#
# </details>

# %% when="notebook"
# Room to work.

# %% answer="mystery_file"
mystery_file = {"password": ..., "count": ...}
### BEGIN SOLUTION
mystery_file = {"password": "marzipan", "count": 76}
### END SOLUTION

# %% key="mystery_file"
KEY = {"password": "marzipan", "count": 76, "count with padding": 77}

# %% check="mystery_file" points=2
check("mystery_file", mystery_file)

# %% [markdown] explain="mystery_file"
# Read the tree, skip the count, and walk for as long as there are bits:
#
# ```python
# bits = huf.unpack_bits(damaged)
# tree, used = huf.read_header(bits)
# node, text = tree, ""
# for bit in bits[used + 32 :]:
#     node = node[int(bit)]
#     if not isinstance(node, list):
#         node, text = tree, text + chr(node)
# ```
#
# This gives `Probe to base. There is ice under the south ridge. The password is marzipan.t`. The
# last `t` is four of the seven padding zeros. Without it there are 76 bytes. We could tell only
# because we knew how the message ends; a decoder needs the count.

# %% [markdown]
# ## Is it worth it?
#
# You may have noticed that our "compressed" `ABRACADABRA!` takes 15 bytes, and the original took
# 12. The payload is small, but the header has to be paid for.
#
# A full tree with $n$ leaves has $n - 1$ inner nodes, so its header takes
# $9n + (n - 1) = 10n - 1$ bits. For data of $N$ bytes with $n$ different values, the file takes
#
# $$\underbrace{10n - 1}_{\text{header}} + \underbrace{32}_{\text{count}} +
# \underbrace{N \cdot \text{ABL}}_{\text{payload}} \text{ bits,}$$
#
# rounded up to whole bytes, where ABL is the code's average bits per letter. For `ABRACADABRA!`
# that is $59 + 32 + 28 = 119$ bits. The payload grows with the data, but $n$ is at most 256, so the
# header and count never take more than 324 bytes.
#
# **Predict:** how long must a piece of English be before it shrinks at all: tens of bytes,
# hundreds, or thousands?

# %%
folded(draw_short_files(english().encode()[:20_000]))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Tens: it breaks even before a hundred bytes, and by ten thousand the header hardly shows.
#
# </details>
#
# ### Compress, or just send? (going further)
#
# Space is one cost, and time is another. Say that you want a file to reach a friend as soon as
# possible. You can just send it. Or you can compress it, send the smaller file, and have her
# decompress it, each step starting when the one before has ended. Each step takes
#
# $$\text{time} = \frac{\text{bytes to handle}}{\text{speed}} .$$
#
# The **link**, your connection to her, handles the bytes that are actually sent. The speeds of
# compressing and decompressing are both given in bytes *of the original* per second. A megabyte
# (MB) is a million bytes.
#
# Below, the file shrinks to 60 percent, plus 100 bytes of header and count. The processor
# compresses and decompresses at the same speed.
#
# **Predict, then try.** Does a faster link make compressing more worthwhile, or less? And which
# hardly ever changes the winner: the size of the file, the speed of the link, or that of the
# processor?

# %%
compress_or_send()

# %% [markdown]
# <details><summary>Answer</summary>
#
# Less: the faster the link, the less time there is to save, while the work stays the same.
# Compression trades the processor's time for the link's, and pays when the link is the slow one.
#
# The size hardly matters. Doubling it doubles all the times, so the winner stays the same, unless
# the file is so small that the header makes a difference.
#
# </details>
#
# ### Exercise 9: `break_even` (2 points, going further)
#
# {% if personal %}
# Two questions on paper. The next cell gives the numbers.
#
# - `"bytes"`: suppose that the format is changed, so that the count takes the number of bits given
#   there, and not 32. Some data has exactly two different byte values. What is the least number of
#   bytes that it can have, if its file is to be strictly shorter than the data itself?
# - `"link speed"`: you can send a large file as it is, or compress it first. The size that it
#   shrinks to includes the header. At what link speed, in MB per second, do the two ways of sending
#   it take equally long?
# {% else %}
# Two questions on paper.
#
# - `"bytes"`: some data has exactly two different byte values. What is the least number of bytes
#   that it can have, if its file is to be strictly shorter than the data itself?
# - `"link speed"`: a large file shrinks to 65 percent of its size, header and all. You compress at
#   30 MB per second, and your friend decompresses at 60. At what link speed, in MB per second, do
#   the two ways of sending it take equally long?
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# With two leaves, how long is each codeword? Write the file's size in bits for $N$ bytes of data,
# and try some values of $N$. Remember to round up.
#
# </details>
# <details><summary>Hint 2</summary>
#
# {% if personal %}
# The size doesn't matter, so pick a handy one, such as a multiple of both speeds. How many seconds
# of work does compressing add, at the two ends together? How many megabytes does it keep off the
# link?
# {% else %}
# The size doesn't matter, so pick a handy one, such as 60 MB. How many seconds of work does
# compressing add, at the two ends together? How many megabytes does it keep off the link?
# {% endif %}
#
# </details>

# %% answer="break_even"
break_even = {"bytes": ..., "link speed": ...}
### BEGIN SOLUTION
break_even = {"bytes": 9, "link speed": 7}
### END SOLUTION

# %% check="break_even" points=2
check("break_even", break_even)

# %% [markdown] explain="break_even"
# Two leaves make a header of 19 bits and codewords of one bit, so the file has $51 + N$ bits. For
# $N = 8$ that is 59 bits, which round up to 8 bytes: no gain. For $N = 9$ it is 60 bits, still 8
# bytes.
#
# A file of 60 MB takes 2 seconds to compress and 1 to decompress, and 21 MB fewer are sent. The two
# ways tie when the link carries 21 MB in 3 seconds, which is 7 MB per second. On any slower link,
# compress.

# %% [markdown]
# ## No compressor shrinks everything (going further)
#
# If compressing once is good, why not do it again, and again?
#
# **Predict** the sizes when we feed the compressor its own output.

# %% tags=["folded"]
# Run this cell to compress 20,000 bytes of English four times over.
rounds = [english().encode()[:20_000]]
for _ in range(4):
    rounds.append(huffkit.compress(rounds[-1]))

folded(
    table(["times compressed", "bytes"], [[i, f"{len(blob):,}"] for i, blob in enumerate(rounds)])
)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Only the first round gains much, and soon the file grows. Compressed bytes are all about equally
# common, so there is next to nothing left for Huffman to gain, and each round adds a header.
#
# </details>
#
# Could a cleverer program shrink *every* file? No, and the proof is just counting. Try it first
# with strings of three bits. There are 8 of them, and only $1 + 2 + 4 = 7$ strings that are
# shorter. However you draw the lines below, two must meet.

# %%
draw_pigeonholes()

# %% [markdown]
# Two different inputs with the same output are a **collision**. Given that output, the decompressor
# can return only one of them, so the other is lost. A lossless compressor has no collisions.
#
# **Theorem.** For any length $N \ge 1$, no lossless compressor shortens every file of $N$ bytes.
#
# **Proof.** There are $256^N$ files of $N$ bytes. The number of shorter files is
#
# $$1 + 256 + 256^2 + \dots + 256^{N-1} = \frac{256^N - 1}{255} ,$$
#
# which is less than $256^N$. If every file of $N$ bytes became a shorter one, there would be more
# inputs than outputs, and two inputs would collide. ∎
#
# The sum says more: fewer than 1 in 255 of the files of $N$ bytes can shrink at all. Compression
# works because the files that we care about are a tiny and very orderly part of all that there
# could be.
#
# ### Exercise 10: `find_collision` (2 points, going further)
#
# An inventor is selling a function `shrink` that turns every file of `n` bytes into a shorter one.
# It really does. Write `find_collision(shrink, n)`, which exposes it: return a pair of different
# files, each `bytes` of length `n`, for which `shrink` gives the same result.
#
# `n` is 1, 2 or 3. Call `shrink` only on `bytes` of length `n`. It returns `bytes`, and always the
# same ones for the same file. Any colliding pair will pass. There is no time to shrink all 16
# million files of three bytes, and the proof shows that you needn't.
#
# <details><summary>Hint 1</summary>
#
# Try one file after another, and remember which file gave each output. How many can you try, at
# most, before an output comes up for the second time?
#
# </details>
# <details><summary>Hint 2</summary>
#
# `itertools.product(range(256), repeat=n)` yields every tuple of `n` byte values, one at a time,
# and `bytes` turns a tuple into a file. Keep a dict from outputs to inputs.
#
# </details>


# %% answer="find_collision"
def find_collision(shrink, n: int) -> tuple[bytes, bytes]:
    """Two different files of n bytes that `shrink` turns into the same file."""
    ### BEGIN SOLUTION
    source_of = {}
    for values in itertools.product(range(256), repeat=n):
        file = bytes(values)
        output = shrink(file)
        if output in source_of:
            return source_of[output], file
        source_of[output] = file
    ### END SOLUTION


# %% check="find_collision" points=2
check("find_collision", find_collision)

# %% [markdown] explain="find_collision"
# This is the proof, run as a program. Every turn of the loop either finds a collision or uses up
# one of the shorter files. For $n = 3$ there are $1 + 256 + 65{,}536 = 65{,}793$ of those, so the
# loop returns by its 65,794th turn, whatever `shrink` does.

# %% [markdown]
# ## Your own files
#
# {% if notebook %}Choose any file of up to 1 MB (a million bytes).{% if compress %} Your `compress`
# is tried against huffkit's decoder.{% endif %}{% if decompress %} Your `decompress` is tried on
# huffkit's file.{% endif %}{% if compress or decompress %} If you change your code, run this cell
# again.{% endif %}{% else %}In the notebook you can try the compressor on any file of your own.
# Here it is on some English.{% endif %}
#
# **Predict, then try.** Which will shrink most: a notebook, a JPEG or PNG picture, or a zip
# archive?

# %%
file_tester(your_compress=compress, your_decompress=decompress)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Text, source code and notebooks usually lose a quarter to a half of their size. JPEG, PNG and zip
# files barely move, and may grow. They are compressed already, and as a rule one of the steps was a
# Huffman code.
#
# </details>
#
# To keep a compressed file, write it as bytes, never as text:
#
# ```python
# from pathlib import Path
#
# Path("essay.huf").write_bytes(huffkit.compress(Path("essay.txt").read_bytes()))
# ```
#
# ## Recap
#
# - A file holds bytes, so bits are packed eight at a time, and the last byte is padded.
# - The reader needs the tree. A full tree with $n$ leaves fits in a preorder header of $10n - 1$
#   bits, which needs no end mark.
# - Padding looks like payload, so the file also gives a count.
# - Our format has no checksum, a number by which a reader could test the data. So damage can go
#   unnoticed.
# - Compressing loses on short files, because of the header{% if further %}, and on fast links,
#   because of the work{% endif %}.
# {% if further %}
# - No lossless compressor shortens every file: there are too few shorter files to go round.
# {% endif %}
#
# Our compressor sees only how often each byte occurs, and would do just as well on your essay with
# its letters shuffled. Lesson 07 makes use of their order.
#
# ## Read next
#
# - Robert Sedgewick and Kevin Wayne, *Algorithms*, fourth edition, section 5.5. The source of our
#   file format, with its programs in Java.
# - Ross Williams, "A Painless Guide to CRC Error Detection Algorithms" (1993). How the checksum
#   that our format lacks is computed.
# - Alistair Moffat and Andrew Turpin, "On the Implementation of Minimum Redundancy Prefix Codes"
#   (1997). How to decode with a small table, in place of one step down a tree for each bit.
# - Matt Mahoney, *Data Compression Explained*. A free online book that starts from the counting
#   argument, and goes on to the compressors in use today.
