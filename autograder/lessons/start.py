# %% [markdown]
# # Greedy algorithms: start here
#
# A **greedy** algorithm takes whatever looks best right now, and never goes back. Usually that is
# a mistake. In these lessons you will meet problems where it is exactly right, learn to prove it,
# and write a compressor whose files any `gunzip` can open. You need basic Python, trees,
# induction, and $O(\cdot)$ notation for running times.

# %% [markdown] tags=["map"]
# | Lesson | You will | Minutes: core path | Minutes: all |
# |---|---|---|---|
# | [00 Greedy choices](00_greedy.ipynb) (warm-up) | break greedy rules, and prove one right |
# | [01 Average bits per letter](01_abl.ipynb) | measure a code, and find its floor |
# | [02 Prefix codes](02_prefix_codes.ipynb) | turn codes into trees, and decode |
# | [03 Huffman against Shannon-Fano](03_huffman.ipynb) | build the best code |
# | [04 Why Huffman is optimal](04_optimality.ipynb) | assemble the proof |
# | [05 Clustering by spanning tree](05_clustering.ipynb) | group points, with a proof |
# | [06 A real compressor](06_compressor.ipynb) (project) | shrink your own files |
# | [07 Beyond Huffman](07_beyond_huffman.ipynb) (project) | write LZW, and a real `.gz` |

# %% [markdown]
# ## How it works
#
# **Run each cell** with Shift+Enter, from the top. A lesson's pictures and widgets appear as you
# go. When you come back another day, run the cells above your place again, or choose Run All: it
# goes on past the exercises that you haven't solved.
#
# **Predict** when a lesson asks you to. The answer stays folded until you click on it. If time is
# short, keep to the **core path**: skip each section or exercise that is marked *going further*.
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
# more inputs, and by a person for a written proof. Only what is typed in a cell counts: a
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
# If you are working on your own and the hints are not enough, run `huffkit.solution("NAME")` in a
# new cell of the lesson, with the exercise's name. It shows a model answer and explains it. For a
# written proof it also shows the rubric, so that you can mark your own. A class's copy has no
# solutions.
#
# **Practise** on paper with the [drills](drills.ipynb), which never run out of problems.
#
# **See where you are** by saving your notebooks and running this cell, or `huffkit progress` in a
# terminal.

# %% tags=["folded", "first"]
# Run this cell to see your progress.
from pathlib import Path

from huffkit.app.progress.report import show_progress

show_progress(Path(), seconds=20)
