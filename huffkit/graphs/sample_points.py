"""Points to cluster: shapes made from a seed, and real places from the tzdata package."""

import math
import re
from collections.abc import Iterable
from importlib.resources import files
from random import Random
from typing import TypeAlias

Flat: TypeAlias = tuple[float, float]

_ANGLE = re.compile(r"([+-])(\d{2,3}?)(\d\d)(\d\d)?(?=[+-]|$)")


def blobs(
    n: int = 60, centres: Iterable[Flat] = ((0, 0), (5, 0.5), (2, 4)), seed: int = 0
) -> list[Flat]:
    """n points, shared between discs of radius 1 around the centres."""
    rng, middles = Random(seed), list(centres)
    return [_near(rng, middles[i % len(middles)], 1) for i in range(n)]


def rings(n: int = 120, seed: int = 0) -> list[Flat]:
    """n points on two rings, one inside the other. A third of them are on the inner one."""
    rng = Random(seed)
    return [_near(rng, _polar(3 if i % 3 else 1.2, math.tau * i / n), 0.25) for i in range(n)]


def moons(n: int = 100, seed: int = 0) -> list[Flat]:
    """n points on two half circles that hook into each other."""
    rng = Random(seed)
    arc = [_polar(2, math.pi * i / n) for i in range(n)]
    return [_near(rng, (2 - x, 0.8 - y) if i % 2 else (x, y), 0.2) for i, (x, y) in enumerate(arc)]


def _polar(radius: float, angle: float) -> Flat:
    return radius * math.cos(angle), radius * math.sin(angle)


def _near(rng: Random, centre: Flat, radius: float) -> Flat:
    x, y = _polar(radius * math.sqrt(rng.random()), math.tau * rng.random())
    return centre[0] + x, centre[1] + y


def places() -> dict[str, Flat]:
    """The longitude and latitude, in degrees, of the 400 or so places that name time zones.

    The list changes a little between versions of tzdata, so nothing is graded on it.

    >>> [round(angle, 1) for angle in places()["Europe/London"]]
    [-0.1, 51.5]
    """
    import tzdata

    text = files(tzdata).joinpath("zoneinfo/zone.tab").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in text.splitlines() if line and not line.startswith("#")]
    return {row[2]: _position(row[1]) for row in rows}


def _position(text: str) -> Flat:
    """Read ±DDMM±DDDMM or ±DDMMSS±DDDMMSS, which has the latitude first."""
    latitude, longitude = (
        int(f"{sign}1") * (int(degrees) + int(minutes) / 60 + int(seconds or 0) / 3600)
        for sign, degrees, minutes, seconds in _ANGLE.findall(text)
    )
    return longitude, latitude


def on_globe(place: Flat) -> tuple[float, float, float]:
    """A longitude and latitude as a point in space, in kilometres from the Earth's centre."""
    across, z = _polar(6371, math.radians(place[1]))
    return *_polar(across, math.radians(place[0])), z
