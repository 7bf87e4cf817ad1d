# %% [markdown]
# # 00 · Greedy choices
#
# A cashier who owes you change doesn't plan. She takes the largest coin that fits, then the largest
# that fits what is left, and so on. With American money this habit always uses the fewest coins.
#
# Now she moves to a country whose coins are worth 1, 7 and 10, and she owes you 15. Her habit gives
# a 10 and five 1s: six coins. **Can you do it in fewer? And how could she have known that her habit
# would stop working?**
#
# A **greedy algorithm** builds an answer one choice at a time, always takes what looks best right
# now, and never goes back. Such algorithms are short and fast. Some are always right, many are
# wrong, and the wrong ones look just as sensible. By the end of this lesson you will be able to
# write a greedy algorithm, break a wrong one with a small example, and prove a right one right.
#
# You need basic Python and induction. We also assume that you have met $O(\cdot)$ notation for
# running times, as in "sorting takes $O(n \log n)$".
#
# {% if notebook %}
# This page is a notebook: text, with cells of Python in between. When it asks you to **predict**,
# make a guess before you click on the folded answer.
# {% endif %}

# %% given="setup"
from huffkit import check

Interval = tuple[int, int]  # a start and an end, such as (9, 11)

# %% given="figures"
from pydoc_data.topics import topics

from huffkit.draw.greedy import draw_change, draw_intervals, draw_schedules, draw_selections
from huffkit.draw.hills import draw_hills, draw_real_climbers
from huffkit.greedy.intervals import select_by
from huffkit.greedy.scheduling import list_schedule
from huffkit.widgets.fold import folded
from huffkit.widgets.greedy import (
    change_explorer,
    hill_explorer,
    interval_explorer,
    schedule_explorer,
)
from huffkit.widgets.proof import proof_builder

# %% [markdown]
# ## Climbing in fog
#
# You want to reach the highest point of a range of hills, in fog so thick that you can see only one
# step each way. The obvious rule is called **hill climbing**: step to the highest neighbouring
# position if it is higher than where you stand, and otherwise stop.
#
# Strictly, this is a cousin of the greedy algorithms, called **local search**. It doesn't build an
# answer piece by piece: every position is a whole answer already, which it swaps for a better one
# nearby. But it has their habit of taking the best step in sight, so it shows their danger in one
# picture.
#
# **Predict, then try.** From which starts does the climber reach the summit?{% if notebook %} Drag
# the slider.{% endif %}

# %%
hill_explorer([1, 3, 5, 6, 4, 2, 3, 6, 8, 9, 7, 4, 5, 7, 3], start=0)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Only the starts from 6 to 11 lead there.
#
# </details>
#
# The climber always ends at a **local optimum**, a place that no single step improves. What we
# wanted is the **global optimum**, the best place of all. To get from one to the other you would
# have to go down for a while, and greed never does.
#
# Every greedy algorithm faces this question: can the best step now cut us off from the best result
# in the end? {% if climber_stops_at and not personal %}Here is another range of hills, for you to
# climb by eye.{% endif %}

# %% when="climber_stops_at and not personal"
draw_hills([20, 60, 50, 30, 55, 70, 75, 40, 90, 80])

# %% [markdown]
# ### Exercise 1: `climber_stops_at` (1 point)
#
# {% if personal %}
# The next cell draws your own range of hills, and says where a climber starts. At which
# **position** does she stop?
# {% else %}
# In the hills just above, a climber starts at position 3. At which **position** does she stop?
# {% endif %}
#
# {% if notebook %}
# Each exercise has two cells. In the first, put your answer in place of the three dots, `...`, and
# {% if blind %}
# run it. Then run the second, which shows how your answer is read. A red message is not a penalty,
# and you may try as often as you like. After each change, run both cells again.
# {% else %}
# run it. Then run the second, which checks the answer. **Try a wrong one first**, such as
# {% if personal %}her starting position{% else %}8{% endif %}, to see
# what happens. A red message is not a penalty: it tells you what to look at, and you may try as
# often as you like. After each change, run both cells again.
# {% endif %}
# {% endif %}
#
# {% if not blind %}If you are stuck, open a hint. Hints cost nothing.{% endif %}
#
# <details><summary>Hint 1</summary>
#
# {% if personal %}
# The positions are the small numbers under the columns. Find her column. Which of its two
# neighbours is higher?
# {% else %}
# The positions are the small numbers under the columns. Position 3 has height 30. Which of its two
# neighbours is higher?
# {% endif %}
#
# </details>
# <details><summary>Hint 2</summary>
#
# Keep going in that direction until the next step would lead down.
#
# </details>

# %% answer="climber_stops_at"
climber_stops_at = ...
### BEGIN SOLUTION
climber_stops_at = 6
### END SOLUTION

# %% check="climber_stops_at" points=1
check("climber_stops_at", climber_stops_at)

# %% [markdown] explain="climber_stops_at"
# From height 30 she sees 50 and 55, and takes the 55. Then come 70 and 75. At position 6 both
# neighbours are lower, so she stops, two steps from a summit that she will never see.

# %% [markdown]
# ## Making change
#
# Call the cashier's rule **largest first**: hand over the largest coin that is no more than what
# you still owe, and repeat. The till never runs out of any coin. Here it pays 639 cents in American
# money, where we count the one-dollar and five-dollar notes as coins.

# %%
draw_change([1, 5, 10, 25, 100, 500], 639)

# %% [markdown]
# Eight coins, and no way takes fewer. The rule can also fail outright. With coins of 4 and 7 and an
# amount of 8, it hands over the 7, and then no coin fits the 1 that is left. That is a **dead
# end**, although two 4s would have paid.
#
# ### Exercise 2: `greedy_change` (3 points)
#
# Write `greedy_change(coins, amount)`. It follows the rule exactly, even where the rule does badly.
# It returns the list of coins handed over, in any order, or `None` at a dead end.
#
# - `coins` is a list of one or more different positive ints, **in any order**.
# - `amount` is an int, 0 or more. Paying 0 takes no coins, so that gives `[]`.
# - Don't call anything in `huffkit.greedy.change`. Throughout the course, huffkit's own
#   algorithms are there to play with, and the answer has to be yours.
#
# For example, `greedy_change([1, 10, 5], 17)` is `[10, 5, 1, 1]`.
#
# {% if notebook %}Write your code under the docstring, in place of the comment.{% endif %} The
# check calls your function on many inputs. If one goes wrong, it shows you a small one, which you
# can trace by hand. If your work is graded, the grader tries more inputs of the same kinds, and
# adds no rule that isn't stated here.
#
# <details><summary>Hint 1</summary>
#
# `sorted(coins, reverse=True)` lists the coins from largest to smallest.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Go through them in that order. *While* a coin fits, add it to your list and take it off the
# amount.
#
# </details>
# <details><summary>Hint 3</summary>
#
# After the last coin, look at what is still owed. It tells you whether to return the list or
# `None`.
#
# </details>


# %% answer="greedy_change"
def greedy_change(coins: list[int], amount: int) -> list[int] | None:
    """The coins that largest first hands over, or None if it meets a dead end."""
    ### BEGIN SOLUTION
    paid = []
    for coin in sorted(coins, reverse=True):
        while coin <= amount:
            paid.append(coin)
            amount -= coin
    return paid if amount == 0 else None
    ### END SOLUTION


# %% check="greedy_change" points=3
check("greedy_change", greedy_change)

# %% [markdown] explain="greedy_change"
# The amount only falls, so a coin that has stopped fitting never fits again, and one pass from
# largest to smallest is enough. Anything still owed after that pass is smaller than every coin.

# %% [markdown]
# Back to the puzzle. The explorer shows the rule's coins and, under them, the fewest possible,
# which it finds by a slower search.{% if notebook and greedy_change %} It runs your function
# too.{% endif %}
#
# **Predict:** with coins of 1, 7 and 10, what is the smallest amount on which the rule loses?

# %%
change_explorer([1, 7, 10], 15, your_change=greedy_change)

# %% [markdown]
# <details><summary>Answer</summary>
#
# Three coins pay 15, and the trouble begins at 14. Taking the 10 looks like progress, but it leaves
# an amount that only 1s can pay.
#
# </details>
#
# An input on which a rule fails is a **counterexample**. One is enough to show that the rule is
# wrong, while a thousand successes can't show that it is right. So when you meet a greedy rule,
# attack it first: build a small input in which the tempting choice is a trap.
#
# ### Exercise 3: `break_largest_first` (2 points, going further)
#
# Find two counterexamples of your own, using **no coin larger than 6** and an amount of at most
# 1,000.
#
# - `"too many"`: the rule pays in full, but another way takes fewer coins.
# - `"dead end"`: the rule meets a dead end, but the amount can be paid.
#
# Write each as a pair `(coins, amount)`{% if notebook %}, as the explorer shows it under its
# picture{% endif %}. There are many right answers. The check runs the rule on yours.
#
# <details><summary>Hint 1</summary>
#
# In both examples above, the best way uses the second-largest coin twice. Choose an amount that is
# twice one coin, and add a slightly larger coin as bait.
#
# </details>
# <details><summary>Hint 2</summary>
#
# With a coin of 1 the rule can always finish. So which part needs that coin, and which must do
# without it?
#
# </details>

# %% answer="break_largest_first"
break_largest_first = {"too many": ..., "dead end": ...}
### BEGIN SOLUTION
break_largest_first = {"too many": ([1, 3, 4], 6), "dead end": ([2, 3], 4)}
### END SOLUTION

# %% check="break_largest_first" points=2
check("break_largest_first", break_largest_first)

# %% [markdown] explain="break_largest_first"
# With 1, 3 and 4 the rule pays 6 as $4 + 1 + 1$, where $3 + 3$ would do. With 2 and 3 it starts on
# 4 by taking the 3, and is stuck, where $2 + 2$ would do. So a dead end shows only that the rule
# has failed, not that the amount can't be paid.

# %% [markdown]
# ## Sharing out jobs (going further)
#
# You have three equal machines, and nine jobs that take 14, 3, 20, 6, 11, 18, 5, 10 and 15 minutes.
# A machine does one job at a time, and a job can't be split. You want everything done as early as
# possible. The time at which the last machine finishes is called the **makespan**.
#
# The greedy rule is **list scheduling**: go down the list of jobs, and give each to the machine
# that will be free soonest. We are still free to choose the order of the list.
#
# **Predict:** is it better to put the shortest jobs first, or the longest? The pictures below are
# **Gantt charts**. Each machine has a row, each job is a bar, and time runs to the right.

# %%
folded(schedule_explorer([14, 3, 20, 6, 11, 18, 5, 10, 15], machines=3))

# %% [markdown]
# <details><summary>Answer</summary>
#
# Shortest first finishes at 40: it saves the 20 for last, and that job runs on long after the other
# machines have stopped. Longest first finishes at 35, since it keeps the small jobs for evening
# things out. Yet the best is 34. Nothing can beat that, because the jobs add up to 102, and some
# machine must do at least a third of the work.
#
# </details>
#
# ### Exercise 4: `list_makespan` (3 points, going further)
#
# Write `list_makespan(jobs, machines)`. It returns the makespan of list scheduling, with the jobs
# taken **in the order given**.
#
# - `jobs` is a list of positive lengths, ints or floats. If it is empty, the makespan is 0.
# - `machines` is how many machines there are: 1 or more. If several are free equally soon, choose
#   any of them. The makespan comes out the same.
# - Don't call anything in `huffkit.greedy.scheduling`, such as `list_schedule`.
#
# For example, `list_makespan([2, 5, 1, 4], 2)` is 7: one machine does 2, 1 and 4.
#
# <details><summary>Hint 1</summary>
#
# You needn't remember which job went where. Keep one number for each machine: the time at which it
# will be free. They all start at 0.
#
# </details>
# <details><summary>Hint 2</summary>
#
# If those times are in the list `free_at`, then `free_at.index(min(free_at))` is the machine that
# gets the next job.
#
# </details>


# %% answer="list_makespan"
def list_makespan(jobs: list[float], machines: int) -> float:
    """When all is done, if each job in turn goes to the machine that is free soonest."""
    ### BEGIN SOLUTION
    free_at = [0] * machines
    for job in jobs:
        free_at[free_at.index(min(free_at))] += job
    return max(free_at)
    ### END SOLUTION


# %% check="list_makespan" points=3
check("list_makespan", list_makespan)

# %% [markdown] explain="list_makespan"
# The smallest time in `free_at` decides where a job goes, and the largest, at the end, is the
# makespan. Ties don't matter: whichever of two equally loaded machines takes the job, the list
# holds the same numbers afterwards.

# %% [markdown]
# ### Exercise 5: `break_longest_first` (2 points, going further)
#
# Perhaps putting the longest jobs first is always best, or very nearly, when there are only **two
# machines**? Show that it isn't. Give a list of at most 8 jobs, such as `[5, 2, 4]`, on which
# longest first takes **at least 10 percent longer** than the best schedule. The lengths are whole
# numbers from 1 to 1,000. The order of your list doesn't matter, and nor do ties.
# {% if notebook %}You can experiment in the explorer above.{% endif %}
#
# <details><summary>Hint 1</summary>
#
# The rule always puts the two longest jobs on different machines. Make that a mistake.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Start from a perfect schedule: two equal jobs on one machine, and three equal, shorter jobs on the
# other, finishing at the same moment.
#
# </details>

# %% answer="break_longest_first"
break_longest_first = ...
### BEGIN SOLUTION
break_longest_first = [3, 3, 2, 2, 2]
### END SOLUTION

# %% check="break_longest_first" points=2
check("break_longest_first", break_longest_first)

# %% [markdown] explain="break_longest_first"
# The rule separates the 3s and adds a 2 to each, so the last 2 runs from 5 to 7. Putting $3 + 3$ on
# one machine and $2 + 2 + 2$ on the other finishes at 6, so the rule takes a sixth longer.

# %% [markdown]
# A rule that is sometimes wrong can still be useful. No fast method is known that always finds the
# best schedule, and Ronald Graham proved in 1969 that longest first never takes more than $4/3$ of
# the best time. But now for a problem where greed is exactly right.
#
# ## One hall, many talks
#
# You run a lecture hall, and you have more requests than it can hold. Each talk is an **interval**
# of time, `(start, end)`, and can't be moved. Two talks **clash** if they overlap. One may start at
# the very moment that another ends, so `(0, 2)` and `(2, 5)` don't clash. A **selection** is a set
# of talks with no clash, and you want one with **as many talks as possible**. This is **interval
# scheduling**.
#
# **How many of these can you fit in?**

# %%
talks = [(0, 3), (4, 7), (8, 10), (12, 16), (1, 5), (6, 11), (13, 15), (2, 9), (11, 14)]

draw_intervals(talks)

# %% [markdown]
# A greedy algorithm picks one talk, crosses out all that clash with it, and repeats. A talk that is
# neither picked nor crossed out is **available**, and the algorithm stops when none is. But which
# available talk should it pick? Here are four sensible rules.
#
# | Rule | Picks the available talk that | Because |
# |---|---|---|
# | **earliest start** | starts first | the hall shouldn't stand empty |
# | **shortest** | takes the least time | it uses up the least |
# | **fewest clashes** | clashes with the fewest other available talks | it crosses out the fewest |
# | **earliest end** | ends first | it frees the hall soonest |
#
# **Predict:** how many of the four fit in the most talks here? And how many are right on every list
# of talks? The picks are numbered in the order in which they are made.{% if notebook %} Try each
# rule, and replay its picks with Back and Next.{% endif %}

# %%
folded(interval_explorer(talks))

# %% [markdown]
# <details><summary>Answer</summary>
#
# All four rules fit in four talks here, which is the most possible. And yet three of the four are
# wrong.
#
# </details>
#
# ### Exercise 6: `break_two_rules` (2 points)
#
# Give a counterexample to **earliest start**, and one to **shortest**: a list of talks from which
# the rule picks fewer than is possible.
#
# - Each list has at most 20 pairs `(start, end)`, with `start < end`. Times are whole numbers,
#   no further than a million from 0.
# - **On a tie, the rule picks the talk that comes first in your list.** You may make use of that.
#
# {% if notebook %}
# Type your ideas into the explorer. It shows the list to paste under its picture.
# {% endif %}
#
# <details><summary>Hint 1</summary>
#
# Three talks are enough for each. Draw two that fit together, and add a third that clashes with
# both. Now make the third one look good to the rule.
#
# </details>
# <details><summary>Hint 2</summary>
#
# A talk that starts first may go on all day. A short talk may sit just where one long talk hands
# over to another.
#
# </details>

# %% answer="break_two_rules"
break_two_rules = {"earliest start": ..., "shortest": ...}
### BEGIN SOLUTION
break_two_rules = {"earliest start": [(0, 3), (1, 2), (2, 3)], "shortest": [(0, 4), (3, 5), (4, 8)]}
### END SOLUTION

# %% check="break_two_rules" points=2
check("break_two_rules", break_two_rules)

# %% [markdown] explain="break_two_rules"
# Earliest start takes `(0, 3)`, which covers both other talks. Shortest takes `(3, 5)`, which clips
# the end of one and the start of the other. Each rule gets one talk, where two are possible.

# %% [markdown]
# {% if break_two_rules %}Fewest clashes is much harder to break{% else %}Earliest start and
# shortest can each be broken with three talks. Fewest clashes is much harder to
# break{% endif %}{% if break_fewest_clashes %}, and we save it for the last exercise{% endif %}.
# The rule that never fails is **earliest end**. Once a talk is over, all that matters is how much
# of the day remains, and this rule leaves the most.
#
# ### Exercise 7: `select_intervals` (3 points)
#
# Write `select_intervals(intervals)`, which returns a largest selection as a list of `(start, end)`
# pairs. Any largest selection will do, in any order.
#
# - `intervals` is a list of pairs of ints with `start < end`, in any order. It may be empty, and
#   may hold the same pair twice. Two such copies clash.
# - Times may be **negative**: they run from $-10^{12}$ to $10^{12}$. Talks that only touch don't
#   clash.
# - There may be 100 talks, so you can't try every subset. Don't call huffkit's `select_by`.
#
# <details><summary>Hint 1</summary>
#
# `sorted(intervals, key=lambda talk: talk[1])` puts the talks in order of their ends. Plain
# `sorted` would go by their starts.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Go through them in that order. There is no need to cross anything out: a talk is available just if
# it starts no earlier than your latest pick ends.
#
# </details>
# <details><summary>Hint 3</summary>
#
# Before the first pick, since when has the hall been free? Not since 0. `float("-inf")` is earlier
# than every time.
#
# </details>


# %% answer="select_intervals"
def select_intervals(intervals: list[Interval]) -> list[Interval]:
    """As many of the intervals as possible, with no two clashing."""
    ### BEGIN SOLUTION
    picks, free_from = [], float("-inf")
    for start, end in sorted(intervals, key=lambda talk: talk[1]):
        if start >= free_from:
            picks.append((start, end))
            free_from = end
    return picks
    ### END SOLUTION


# %% check="select_intervals" points=3
check("select_intervals", select_intervals)

# %% [markdown] explain="select_intervals"
# In order of their ends, the first talk that is still available is the one that the rule picks. A
# later talk ends no earlier than any pick so far, so it avoids them all just if it starts no
# earlier than the latest one ends. Sorting takes $O(n \log n)$ time for $n$ talks, and the loop
# takes $O(n)$.

# %% [markdown]
# ## Proof: greedy stays ahead
#
# Passing tests is not enough: all three wrong rules passed our first one. To be sure of earliest
# end, we need an argument that covers every list of talks.
#
# Imagine a **rival** who makes any selection at all, by any method. Write $g_1, g_2, \ldots, g_k$
# for the talks that earliest end picks, in the order of picking, and $r_1, r_2, \ldots, r_m$ for
# the rival's talks in time order. We must show that $k \ge m$. Treat it as a race, and compare the
# two talk by talk. **What do you notice about the right-hand ends?**

# %%
requests = [(1, 3), (4, 7), (8, 11), (12, 15), (0, 4), (5, 9), (10, 12), (14, 17)]
rival = [(0, 4), (5, 9), (10, 12), (14, 17)]

draw_selections({"greedy": select_by("earliest end", requests), "rival": rival})

# %% [markdown]
# <details><summary>Answer</summary>
#
# Greedy's first talk ends no later than the rival's first, its second no later than the rival's
# second, and so on.
#
# </details>
#
# Say that greedy is **ahead at** $i$ if it has an $i$-th pick, and $g_i$ ends no later than $r_i$.
# A draw counts as ahead.
#
# This is a **stays-ahead** proof: choose a measure of progress, and show by induction that greedy
# is never behind on it. The induction needs a start, and a reason why being ahead at $i$ carries
# over to $i + 1$.
#
# ### Exercise 8: `stays_ahead_proof` (4 points)
#
# Assemble the proof from the steps below. Some of them are **false**: leave those out. Put the
# others in an order in which each follows from the definitions and the steps before it, with the
# conclusion last. Use no step twice. Several orders are right, and all of them pass. A near miss
# earns part of the points, but at most half if it has a false step, or lacks the induction's start
# or its step.
#
# Your answer is a string of labels, such as `"C A B"`. {% if notebook %}The builder shows the line
# to paste into the answer cell; only what is in that cell is saved.{% endif %}
#
# <details><summary>Hint 1</summary>
#
# Test each step that compares $g_i$ with $r_i$ on the picture above, for every $i$. One failure
# shows that a step is false. For any other doubtful step, try two or three talks of your own. Four
# steps are false.
#
# </details>
# <details><summary>Hint 2</summary>
#
# Work backwards. The conclusion rests on the induction, which rests on a start and a step. For the
# step, you must show that greedy *could* have picked the rival's next talk, so that talk must clash
# with none of greedy's picks so far.
#
# </details>

# %% key="stays_ahead_proof"
KEY = {
    "claim": "Earliest end picks g_1, …, g_k. If r_1, …, r_m is any selection, in time order "
    "and with m ≥ 1, then k ≥ m. Recall that greedy is ahead at i if g_i exists and ends no "
    "later than r_i.",
    "setup": "from huffkit.draw.greedy import draw_selections\n"
    "from huffkit.greedy.intervals import clash, select_by\n"
    "def race(talks, rival):\n"
    "    assert set(rival) <= set(talks)\n"
    "    assert all(a[1] <= b[0] for a, b in zip(rival, rival[1:]))\n"
    "    return select_by('earliest end', talks), rival",
    "steps": {
        "base": {
            "says": "Greedy is ahead at 1: at first every talk is available, and it picks one "
            "that ends first.",
            "weight": "essential",
        },
        "rising": {
            "says": "None of g_1, …, g_i ends later than g_i: each was picked as the first to "
            "end while g_i was available.",
            "weight": "routine",
        },
        "room": {
            "says": "If greedy is ahead at some i < m, then r_{i+1} starts no earlier than g_i "
            "ends, because it starts no earlier than r_i ends."
        },
        "available": {
            "says": "If greedy is ahead at some i < m, then r_{i+1} clashes with none of g_1, …, "
            "g_i, so it is still available after i picks.",
            "needs": "room rising",
            "early": "you need to know that r_{i+1} comes after g_i, and why that also puts it "
            "after the earlier picks",
        },
        "step": {
            "says": "If greedy is ahead at some i < m, then it is ahead at i + 1: it picks "
            "again, and its pick ends no later than r_{i+1}, which it could have picked.",
            "needs": "available",
            "weight": "essential",
            "early": "nothing so far shows that greedy could have picked r_{i+1}",
        },
        "always": {
            "says": "By induction, greedy is ahead at every i from 1 to m.",
            "needs": "base step",
            "early": "an induction needs both its start and its step",
        },
        "done": {
            "says": "Being ahead at m, greedy has an m-th pick. So k ≥ m.",
            "needs": "always",
            "early": "nothing so far shows that greedy is ahead at m",
        },
        "starts": {
            "says": "If greedy is ahead at i, then g_i starts no later than r_i starts.",
            "false": "being ahead is about ends. Of the talks (0, 3) and (1, 2), greedy picks "
            "(1, 2), which starts later",
            "counterexample": {
                "let": "g, r = race([(0, 3), (1, 2)], [(0, 3)])",
                "given": "g[0][1] <= r[0][1]",
                "claim": "g[0][0] <= r[0][0]",
                "draw": "draw_selections({'greedy': g, 'rival': r})",
            },
        },
        "shorter": {
            "says": "If greedy is ahead at i, then g_i takes no more time than r_i, so it "
            "leaves more room for the others.",
            "false": "a talk can end first and still be longer. Of the talks (0, 3) and (2, 4), "
            "greedy picks (0, 3)",
            "counterexample": {
                "let": "g, r = race([(0, 3), (2, 4)], [(2, 4)])",
                "given": "g[0][1] <= r[0][1]",
                "claim": "g[0][1] - g[0][0] <= r[0][1] - r[0][0]",
                "draw": "draw_selections({'greedy': g, 'rival': r})",
            },
        },
        "same": {
            "says": "If greedy is ahead at some i < m, then its next pick is r_{i+1}, the same as "
            "the rival's.",
            "false": "another available talk may end sooner. After (0, 1), the rival may take "
            "(1, 3) while greedy picks (1, 2)",
            "counterexample": {
                "let": "g, r = race([(0, 1), (1, 2), (1, 3)], [(0, 1), (1, 3)])",
                "given": "g[0][1] <= r[0][1] and len(r) > 1",
                "claim": "g[1] == r[1]",
                "draw": "draw_selections({'greedy': g, 'rival': r})",
            },
        },
        "maximal": {
            "says": "A selection to which no talk can be added is a largest one, and greedy "
            "stops only when no talk can be added.",
            "false": "that is a local optimum, and the wrong rules reach one too. Neither (0, 2) "
            "nor (2, 4) can be added to the selection (1, 3), yet together they beat it",
            "counterexample": {
                "let": "talks = [(0, 2), (1, 3), (2, 4)]; g, stuck = race(talks, [(1, 3)])",
                "given": "all([clash(talk, (1, 3)) for talk in talks])",
                "claim": "len(stuck) >= len(g)",
                "draw": "draw_selections({'largest': g, 'stuck': stuck})",
            },
        },
    },
    "ends": "done",
    "shuffle": 1,
}

# %%
proof_builder("stays_ahead_proof")

# %% answer="stays_ahead_proof"
stays_ahead_proof = ...
### BEGIN SOLUTION
stays_ahead_proof = "B C I A E H D"
### END SOLUTION

# %% check="stays_ahead_proof" points=4
check("stays_ahead_proof", stays_ahead_proof)

# %% [markdown] explain="stays_ahead_proof"
# Greedy is ahead at 1, because its first pick ends first of all the talks. Suppose that it is ahead
# at some $i < m$. The rival's next talk starts no earlier than $r_i$ ends, and so no earlier than
# $g_i$ ends. None of greedy's earlier picks ends later than $g_i$, so $r_{i+1}$ clashes with none
# of them, and is available. Greedy therefore picks again, and what it picks ends no later than
# $r_{i+1}$. By induction it is ahead at $m$, so it has at least $m$ talks.
#
# The proof says nothing about when greedy's talks start or how long they are, and it never claims
# that greedy makes the rival's choices.

# %% [markdown]
# ## Another way: the exchange argument
#
# There is a second way to prove a greedy rule right, and it is the one that lesson 04 will use. In
# place of racing the rival, we change the rival's answer into greedy's, a piece at a time.
#
# 1. Take any best answer, and find the first place where it differs from greedy's.
# 2. **Exchange** its choice there for greedy's choice.
# 3. Show that the result is still allowed, and no worse. So it is a best answer too.
# 4. Repeat. Each exchange makes the two agree for longer, so in the end greedy's answer is a best
#    one.

# %% tags=["folded"]
# Run this cell to draw the exchanges, one in each row.
greedy = select_by("earliest end", requests)
exchanged = {f"exchange {i}": greedy[:i] + rival[i:] for i in (1, 2, 3, 4)}

draw_selections({"greedy": greedy, "a best selection": rival, **exchanged})

# %% [markdown]
# All the work is in step 3. Here, greedy's talk fits after the earlier ones, on which the two
# agree. Greedy could have picked the talk that it replaces, so its own ends no later, and can't
# clash with the later ones either. And the number of talks stays the same. (Once the two agree on
# all of greedy's talks, the best selection can have no more, or greedy would have picked again.)
#
# Notice what this proves: *some* best answer makes the greedy choices. It doesn't say that every
# best answer does, and the second row of the picture shows one that doesn't.
#
# Exchanges also answer the cashier's question. Take coins of 1, 5 and 10. A best payment never has
# five 1s, which we could exchange for a 5, nor two 5s, which we could exchange for a 10. So its
# small coins add up to at most 9, and it must use as many 10s as fit, and then a 5 if one fits:
# just what greedy does. A few more exchanges settle the rest of American money. With 1, 7 and 10
# the argument breaks down, since two 7s can't be exchanged for anything as good.
#
# ### Exercise 9: `break_fewest_clashes` (3 points, going further)
#
# This one is a stretch. **Fewest clashes** gets nearly every small random list right, so testing
# would hardly catch it. Design a list of talks on which it fails.
#
# - Give at most 20 pairs `(start, end)` with `start < end`, in whole numbers no further than a
#   million from 0. A tie goes to the talk listed first.
# - Before each pick, the rule counts clashes afresh, among the talks that are still available.
# - You may list the same pair several times. Each copy is a talk, and the copies clash.
#
# <details><summary>Hint 1</summary>
#
# Begin with the selection that should win: four talks in a row. Add a bait that clashes with just
# the middle two. If the rule takes the bait, how many can it end with?
#
# </details>
# <details><summary>Hint 2</summary>
#
# The bait has two clashes, so the others need more. Pile up extra talks that clash with the four,
# but not with the bait.
#
# </details>

# %% when="notebook"
interval_explorer([(0, 4), (4, 8), (8, 12), (12, 16)], rule="fewest clashes")

# %% answer="break_fewest_clashes"
break_fewest_clashes = ...
### BEGIN SOLUTION
break_fewest_clashes = [(0, 4), (4, 8), (8, 12), (12, 16), (7, 9), *[(3, 5), (11, 13)] * 3]
### END SOLUTION

# %% check="break_fewest_clashes" points=3
check("break_fewest_clashes", break_fewest_clashes)

# %% [markdown] explain="break_fewest_clashes"
# The bait `(7, 9)` has two clashes. Three copies each of `(3, 5)` and `(11, 13)` give every other
# talk at least three. So the rule takes the bait, and loses both middle talks. It can then pick
# only one talk on each side, and ends with three, where the row of four was possible.

# %% [markdown]
# ## Greed in the wild (going further)
#
# How much does it matter that a rule can be wrong? Here are two of today's rules on real data.
# First, the hills around Jacksboro in Tennessee, with 525 climbers spread evenly over them. Each
# steps to the highest of the eight neighbouring squares until none is higher. In the picture, the
# lines are their trails, the dots are where they stop, and the star is the summit.
#
# **Predict** how many get there.

# %%
folded(draw_real_climbers())

# %% [markdown]
# <details><summary>Answer</summary>
#
# Fewer than one in a hundred. Real ground is covered in small tops, and each is a trap.
#
# </details>
#
# Second, four translators are to share Python's built-in help pages. Each page is a job, and its
# length is its number of words.

# %% tags=["folded"]
# Run this cell to share out the pages, in both orders.
pages = sorted(len(text.split()) for text in topics.values())

draw_schedules(
    {"Shortest first": list_schedule(pages, 4), "Longest first": list_schedule(pages[::-1], 4)},
    worker="translator",
)

# %% [markdown]
# With longest first, all four finish within one percent of each other, so no schedule could be more
# than one percent quicker. {% if break_longest_first %}You broke this rule with a handful of
# jobs{% else %}A handful of jobs can break this rule{% endif %}, and on real work it is all but
# perfect. A greedy rule may be hopeless, good enough, or exactly right, and it takes an experiment
# or a proof to find out which.
#
# ## Recap
#
# - A greedy algorithm takes the choice that looks best now, and never goes back. Like a climber in
#   fog, it may miss the best result that way.
# - One counterexample shows that a rule is wrong. Keep it small, and make the tempting choice a
#   trap.
# - Largest first is best for some sets of coins and not for others. {% if further %}Longest first
#   makes good schedules, but not always the best.{% endif %} Earliest end always selects the most
#   talks.
# - To prove a rule right, show that it **stays ahead** of every rival, or that a best answer can be
#   **exchanged**, step by step, into the greedy one.
#
# The rest of the course follows two greedy algorithms that are exactly right: Huffman's, which
# compresses files, and Kruskal's, which finds clusters. Lesson 01 starts with what a message costs.
#
# ## Read next
#
# - Jon Kleinberg and Éva Tardos, *Algorithm Design*, sections 4.1 and 4.2. One stays-ahead proof
#   and one exchange argument, both about scheduling, at a gentle pace.
# - Jeff Erickson, *Algorithms*, chapter 4. It is free online, and has dozens of exercises in
#   telling right greedy rules from wrong ones.
# - David Pearson, "A polynomial-time algorithm for the change-making problem" (2005). How the
#   cashier can test any set of coins quickly.
# - Ronald Graham, "Bounds on multiprocessing timing anomalies" (1969). How far from the best a
#   greedy schedule can be.
