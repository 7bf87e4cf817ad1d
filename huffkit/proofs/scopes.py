"""Scopes: the stretches of a proof that stand under an assumption.

A supposition, a case and an induction step are scopes. Each runs from the step that opens it to
the last step that rests on it. That must be a closing step, and only those may be used outside.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, TypeAlias

KINDS = ("supposition", "case", "induction step")

Ways: TypeAlias = tuple[frozenset[str], ...]  # a step follows from any one of these sets


@dataclass(frozen=True)
class Scope:
    """`members` are the steps that rest on the assumption, and `closers` those that may end it."""

    kind: str
    members: frozenset[str]
    closers: frozenset[str]

    def is_over(self, earlier: Sequence[str], later: Sequence[str]) -> bool:
        """Whether the scope, opened among the earlier steps, is closed and not taken up again."""
        last = next(label for label in reversed(earlier) if label in self.members)
        return last in self.closers and self.members.isdisjoint(later)

    def renamed(self, new_name: Mapping[str, str]) -> "Scope":
        """The same scope, with its steps under other names."""
        members = frozenset(new_name[name] for name in self.members)
        return Scope(self.kind, members, frozenset(new_name[name] for name in self.closers))


def nesting(scopes: Sequence[Scope], order: Sequence[str]) -> list[tuple[Scope, ...]]:
    """The scopes in which each step stands, outermost first. An unclosed one runs to the end."""
    around = []
    current: list[Scope] = []
    for at, label in enumerate(order):
        current += [scope for scope in scopes if label in scope.members and scope not in current]
        around.append(tuple(current))
        while current and current[-1].is_over(order[: at + 1], order[at + 1 :]):
            current.pop()
    return around


def read_scopes(steps: Mapping[str, Mapping[str, Any]], needs: Mapping[str, Ways]) -> list[Scope]:
    """The scopes that a key's steps declare, by the steps' names, and outermost first.

    `needs` lists each step after those that it needs.
    """
    for name, step in steps.items():
        for opener in step.get("closes", "").split():
            if "opens" not in steps.get(opener, {}):
                raise ValueError(f"the step {name!r} closes {opener!r}, which opens nothing")
    scopes = [_opened_by(name, steps, needs) for name in steps if "opens" in steps[name]]
    scopes = sorted(dict.fromkeys(scopes + _listed_cases(steps)), key=lambda s: -len(s.members))
    for outer, inner in combinations(scopes, 2):
        shared = outer.members & inner.members
        if shared and shared != inner.members:
            raise ValueError(
                f"the step {min(shared)!r} is in two scopes, and neither lies inside the other"
            )
    return scopes


def _opened_by(
    opener: str, steps: Mapping[str, Mapping[str, Any]], needs: Mapping[str, Ways]
) -> Scope:
    """A step rests on the assumption if it needs one that does, other than a closing step."""
    kind = steps[opener]["opens"]
    if kind not in KINDS:
        raise ValueError(f"the step {opener!r} opens {kind!r}; it may open {', '.join(KINDS)}")
    closers = {name for name, step in steps.items() if opener in step.get("closes", "").split()}
    if not closers:
        raise ValueError(f"the step {opener!r} opens a scope that no step closes")
    members = {opener}
    for name, ways in needs.items():
        rests_on_it = [bool(way & (members - closers)) for way in ways]
        if all(rests_on_it):
            members.add(name)
        elif any(rests_on_it):
            raise ValueError(f"the step {name!r} rests on {opener!r} in only some of its ways")
    if strangers := closers - members:
        raise ValueError(f"the step {min(strangers)!r} closes {opener!r}, but does not rest on it")
    return Scope(kind, frozenset(members), frozenset(closers))


def _listed_cases(steps: Mapping[str, Mapping[str, Any]]) -> list[Scope]:
    """The cases that are declared by a `case` on each of their steps. Any step may close one."""
    cases: dict[tuple[str, ...], set[str]] = {}
    for name, step in steps.items():
        path = tuple(step["case"].split("/")) if "case" in step else ()
        for depth in range(1, len(path) + 1):
            cases.setdefault(path[:depth], set()).add(name)
    return [Scope("case", frozenset(names), frozenset(names)) for names in cases.values()]
