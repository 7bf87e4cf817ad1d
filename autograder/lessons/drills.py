# %% [markdown]
# # Drills
#
# Fresh problems to do on paper, for as long as you like. Nothing here is graded.
#
# | Topic | Taught in lesson |
# |---|---|
# | `abl`: average bits per letter | 01 |
# | `decoding`: reading a prefix code | 02 |
# | `huffman`: Huffman's merges | 03 |
# | `fano`: Fano's cuts | 03 |
# | `kruskal`: Kruskal's edges | 05 |
# | `lzw`: the LZW table | 07 |
#
# Run the cell, choose a topic, and type your answer. Where there is a tie, every way of breaking it
# is accepted.

# %% tags=["folded", "first"]
# Run this cell to start.
from huffkit.widgets.drills import practise

practise()

# %% [markdown]
# Where widgets don't run, ask for a problem in a cell. Then `problem.check("your answer")` judges
# it, and `problem.solution()` works it through. A number, as in `drill("huffman", 42)`, gives the
# same problem every time, so you can share one with a friend.

# %%
from huffkit.drills import drill

problem = drill("huffman")
problem
