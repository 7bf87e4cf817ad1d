"""Checks for 05_clustering."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson05 import by_hand, cycles
from huffkit.exercises.lesson05.clusters import MAX_SPACING_CLUSTERS
from huffkit.exercises.lesson05.sets import UNION_FIND
from huffkit.exercises.lesson05.spacing import SPACING
from huffkit.exercises.lesson05.split import SPLIT_EDGE
from huffkit.exercises.lesson05.trees import KRUSKAL
from huffkit.proofs import assembled

EXERCISES: dict[str, Exercise] = {
    **by_hand.EXERCISES,
    **cycles.EXERCISES,
    "spacing": SPACING,
    "union_find": UNION_FIND,
    "kruskal": KRUSKAL,
    "max_spacing_clusters": MAX_SPACING_CLUSTERS,
    "split_edge": SPLIT_EDGE,
    "spacing_proof": assembled("spacing_proof"),
}
