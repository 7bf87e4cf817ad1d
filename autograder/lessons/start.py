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
# Check as often as you like. A wrong function is shown a small input on which it fails, the likely
# cause if the check can find it, and how far from right it is:
#
# ```text
# abl is not right yet.
#   input     code = {'a': '0', 'b': '10', 'c': '11'}
#             weights = {'a': 0.5, 'b': 0.25, 'c': 0.25}
#   yours     1.66666666667
#   expected  1.5
#   likely    this is the plain mean of the lengths; each should count as often as its symbol occurs
#   overall   right on 6 of the 28 ordinary inputs tried
# ```
#
# Any right answer passes, however it is written. If you are graded, it is by the same checks on
# more inputs, and by a person for a written proof. Only what is typed in a cell counts: a
# widget that helps you to an answer shows the line to paste.
#
# <details><summary>If you are graded: what a function that is not quite right earns</summary>
#
# The rules are the same in every exercise, and one fault is charged once. A *corner case* is an
# input such as an empty list, a lone symbol, or symbols that are not letters. Any other input is
# *ordinary*.
#
# | Your function | Share of the points |
# |---|---|
# | Is wrong only in one corner case | 90% |
# | Is wrong only in several corner cases, or only in the last digits of a number | 80% |
# | Is right on plain inputs, but wrong on one other ordinary kind, such as ties | 70% |
# | Is right except that it keeps something from one call to the next | 70% |
# | Is right on plain inputs, but wrong on several other ordinary kinds | 50% |
# | Is wrong on plain inputs, through a slip that the check recognises | 40% |
# | Is wrong on some plain inputs, but right on most ordinary ones | 40% |
# | Works out right results, except under one condition that the check names | 40% or more |
# | Gives right results, but takes more steps than the exercise allows | 40% or more |
# | Gives a constant, hands back its input, or does another job than the one set | 0% |
# | Is wrong on most inputs, for a reason that the check can't find | 0% |
#
# Speed counts only where an exercise says so, and then steps are counted, not seconds. A function
# that seems never to end is stopped: after several hundred thousand lines on a small input, or
# after half a minute of work on a large one.
#
# </details>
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
