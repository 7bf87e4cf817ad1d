# %% [markdown]
# # Greedy algorithms: start here
#
# A **greedy** algorithm takes whatever looks best right now, and never goes back. Usually that is
# a mistake. In these lessons you will meet problems where it is exactly right, learn to prove it,
# and write a compressor whose files any `gunzip` can open. You need basic Python, trees and
# induction.

# %% [markdown] tags=["map"]
# | Lesson | You will | Minutes, roughly |
# |---|---|---|
# | [00 Greedy choices](00_greedy.ipynb) (warm-up) | break greedy rules, and prove one right | 60 |
# | [01 Average bits per letter](01_abl.ipynb) | measure a code, and find its floor | 60 |
# | [02 Prefix codes](02_prefix_codes.ipynb) | turn codes into trees, and decode | 75 |
# | [03 Huffman against Shannon-Fano](03_huffman.ipynb) | build the best code | 90 |
# | [04 Why Huffman is optimal](04_optimality.ipynb) | assemble the proof | 90 |
# | [05 Clustering by spanning tree](05_clustering.ipynb) | group points, with a proof | 90 |
# | [06 A real compressor](06_compressor.ipynb) (project) | shrink your own files | 90 |
# | [07 Beyond Huffman](07_beyond_huffman.ipynb) (project) | write LZW, and a real `.gz` | 90 |

# %% [markdown]
# ## How it works
#
# **Run each cell** with Shift+Enter, from the top. A lesson's pictures and widgets appear as you
# go. When you come back another day, run the cells above your place again.
#
# **Answer** where a cell has `...` or `# YOUR CODE HERE`. Run that cell, then the `check` below it.
# Check as often as you like. A wrong answer gets the smallest input on which it fails and, where
# the result shows it, the likely cause:
#
# ```text
# abl is not right yet.
#   input     code = {'a': '0', 'b': '10', 'c': '11'}
#             weights = {'a': 2, 'b': 1, 'c': 1}
#   yours     1.66666666667
#   expected  1.5
#   likely    this is the plain mean of the lengths; each should count as often as its symbol occurs
# ```
#
# Any right answer passes, however it is written. If you are graded, it is by the same checks on
# more inputs, and by a person for the two written proofs. Only what is typed in a cell counts: a
# widget that helps you to an answer shows the line to paste.
#
# **Stuck?** Each exercise has hints that cost nothing. Open them one at a time.
#
# <details><summary>A hint looks like this</summary>
#
# You can skip an exercise and come back. Later ones don't depend on it unless they say so.
#
# </details>
#
# **Practise** on paper with the [drills](drills.ipynb), which never run out of problems.
#
# **See where you are** by saving your notebooks and running this cell, or `huffkit progress` in a
# terminal.

# %%
from pathlib import Path

from huffkit.app.progress.report import show_progress

show_progress(Path(), seconds=20)
