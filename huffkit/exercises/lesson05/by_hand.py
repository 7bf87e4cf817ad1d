"""The checks of `spacing_by_hand` and `kruskal_by_hand`."""

from functools import partial
from itertools import combinations, pairwise, product

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.exercises.lesson05.connection import pieces
from huffkit.exercises.lesson05.forms import FORMS, read_roads
from huffkit.personal import calculation

ROADS = dict(PQ=2, PS=7, QR=11, QS=6, QT=9, RT=5, RU=3, ST=8, TU=4)


def _spacings(clusters: list[list[int]]) -> Verify:
    houses = sorted(house for cluster in clusters for house in cluster)
    gaps = sorted(b - a for a, b in pairwise(houses))
    given = min(abs(a - b) for pair in combinations(clusters, 2) for a, b in product(*pair))
    inside = "that is the distance between two houses of the same cluster"
    following = min(b - a for a, b in combinations(houses, 2) if b - a > gaps[-3])
    slips = [
        (gaps[-1], "three clusters need two cuts, and the narrower one is the spacing"),
        (gaps[-3], "a gap that narrow can be kept inside a cluster"),
    ]
    if following < gaps[-2]:
        slips.append((following, "the two houses that far apart can share a cluster"))
    return parts(
        {
            "given": number(given, [(gaps[0], inside)], unit="kilometres"),
            "best": number(gaps[-2], slips, unit="kilometres"),
        }
    )


def _closes_cycle(road: str, before: list[str]) -> bool:
    return road[1] in pieces(road[0], before)


def _needed(lightest_first: list[str]) -> list[str]:
    return [r for i, r in enumerate(lightest_first) if not _closes_cycle(r, lightest_first[:i])]


def _with_a_new_end(lightest_first: list[str]) -> list[str]:
    return [r for i, r in enumerate(lightest_first) if set(r) - set("".join(lightest_first[:i]))]


def _verify_kept(lightest_first: list[str], answer: object) -> None:
    roads, needed = read_roads(answer), _needed(lightest_first)
    yours = " ".join(roads)
    for i, road in enumerate(roads):
        if _closes_cycle(road, roads[:i]):
            raise Wrong(f"keeps {road}, whose ends are connected already", yours=yours)
    if len(roads) < len(needed):
        seen = "an edge whose ends have both been seen is still kept, if it joins two components"
        likely = seen if roads == _with_a_new_end(lightest_first) else ""
        raise Wrong("does not connect all the vertices", yours=yours, likely=likely)
    if set(roads) != set(needed):
        raise Wrong("is a spanning tree, but Kruskal finds a lighter one", yours=yours)
    if roads != needed:
        likely = "Kruskal takes the lightest edge next, wherever in the graph it is"
        raise Wrong("has the right edges in the wrong order", likely=likely, credit=0.5)


def _kruskal(weights: dict[str, int]) -> Verify:
    order = sorted(weights, key=weights.__getitem__)

    def total(roads: list[str]) -> int:
        return sum(weights[road] for road in roads)

    slips = [
        (total(order[:5]), "that is the five lightest edges, and they hold a cycle"),
        (total(_with_a_new_end(order)), "those edges touch every vertex, but leave two components"),
    ]
    return parts(
        {"kept": partial(_verify_kept, order), "weight": number(total(_needed(order)), slips)}
    )


EXERCISES = paper_exercises(
    FORMS,
    {
        "spacing_by_hand": calculation(
            "spacing_by_hand", _spacings, clusters=[[1, 15], [3, 4, 24], [8]]
        ),
        "kruskal_by_hand": calculation("kruskal_by_hand", _kruskal, weights=ROADS),
    },
)
