"""The checks of `spacing_by_hand` and `kruskal_by_hand`."""

import re
from collections.abc import Set
from itertools import pairwise

from huffkit.checks.failure import Exercise, Wrong
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import as_list, brief, wrong_type
from huffkit.exercises.lesson05.clusters import least_gap
from huffkit.exercises.lesson05.connection import pieces
from huffkit.exercises.lesson05.point_sets import on_line

HOUSES = (1, 3, 4, 8, 15, 24)
ROADS = {"PQ": 2, "PS": 7, "QR": 11, "QS": 6, "QT": 9, "RT": 5, "RU": 3, "ST": 8, "TU": 4}

_GAPS = sorted(b - a for a, b in pairwise(HOUSES))
_LIGHTEST_FIRST = sorted(ROADS, key=ROADS.__getitem__)


def _given_spacing(labels: str) -> Verify:
    inside = "that is the distance between two houses of the same cluster"
    return number(least_gap(on_line(*HOUSES), labels), [(_GAPS[0], inside)])


def _best_spacing(k: int) -> Verify:
    following = min(b - a for a in HOUSES for b in HOUSES if b - a > _GAPS[-k])
    slips = [
        (_GAPS[-1], "three clusters need two cuts, and the narrower one is the spacing"),
        (_GAPS[-k], "a gap that narrow can be kept inside a cluster"),
        (following, "the two houses that far apart can share a cluster"),
    ]
    return number(_GAPS[1 - k], slips)


def _closes_cycle(road: str, before: list[str]) -> bool:
    return road[1] in pieces(road[0], before)


def _read_roads(answer: object) -> list[str]:
    """Edges such as "PQ", "q-p", ("P", "Q") or ("P", "Q", 2), in a list or in one string."""
    wanted = 'a list of edges in order, such as ["QR", "PS"]'
    if isinstance(answer, Set):
        raise wrong_type(answer, wanted)
    items = re.split(r"[\s,;]+", answer.strip()) if isinstance(answer, str) else answer
    roads = []
    for item in as_list(items, wanted):
        ends = item[:2] if isinstance(item, tuple | list) else [item]
        letters = "".join(end for end in ends if isinstance(end, str)).upper()
        roads.append("".join(sorted(filter(str.isalpha, letters))))
        if roads[-1] not in ROADS:
            raise Wrong(f"has {brief(item)}, which is not an edge of the graph", expected=wanted)
    return roads


def _verify_kept(answer: object) -> None:
    roads = _read_roads(answer)
    yours = " ".join(roads)
    for i, road in enumerate(roads):
        if _closes_cycle(road, roads[:i]):
            raise Wrong(f"keeps {road}, whose ends are connected already", yours=yours)
    if len(set(pieces("".join(ROADS), roads).values())) > 1:
        seen = "an edge whose ends have both been seen is still kept, if it joins two components"
        likely = seen * (roads == _with_a_new_end())
        raise Wrong("does not connect all the vertices", yours=yours, likely=likely)
    if set(roads) != set(_needed()):
        raise Wrong("is a spanning tree, but Kruskal finds a lighter one", yours=yours)
    if roads != _needed():
        likely = "Kruskal takes the lightest edge next, wherever in the graph it is"
        raise Wrong("has the right edges in the wrong order", likely=likely, credit=0.5)


def _needed() -> list[str]:
    return [r for i, r in enumerate(_LIGHTEST_FIRST) if not _closes_cycle(r, _LIGHTEST_FIRST[:i])]


def _with_a_new_end() -> list[str]:
    return [r for i, r in enumerate(_LIGHTEST_FIRST) if set(r) - set("".join(_LIGHTEST_FIRST[:i]))]


def _weight() -> Verify:
    slips = {
        "that is the five lightest edges, and they hold a cycle": _LIGHTEST_FIRST[:5],
        "those edges touch every vertex, but leave two components": _with_a_new_end(),
    }
    totals = [(sum(ROADS[road] for road in roads), why) for why, roads in slips.items()]
    return number(sum(ROADS[road] for road in _needed()), totals)


SPACING_BY_HAND = PaperExercise(
    parts({"given": _given_spacing("xyyzxy"), "best": _best_spacing(3)})
)
KRUSKAL_BY_HAND = PaperExercise(parts({"kept": _verify_kept, "weight": _weight()}))

EXERCISES: dict[str, Exercise] = {
    "spacing_by_hand": SPACING_BY_HAND,
    "kruskal_by_hand": KRUSKAL_BY_HAND,
}
