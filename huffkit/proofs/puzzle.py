"""A proof to assemble: its pool of steps, and which orders of them are proofs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import Any, Literal, NamedTuple

from huffkit.proofs.declared import require_fields
from huffkit.proofs.evidence import Evidence, evidence_for
from huffkit.proofs.pool import Key, labels_by_name
from huffkit.proofs.scopes import Scope, Ways, nesting, read_scopes

WEIGHTS = ("routine", "ordinary", "essential")


@dataclass(frozen=True)
class ProofStep:
    """One sentence of the pool. Other steps are referred to by their labels."""

    name: str  # the teacher's; students see only the label
    says: str
    needs: Ways
    cases: frozenset[str]  # the `case` that its key gives it, and the cases around that one
    early: str  # what to tell a student who uses it too soon
    false: str  # why it is false; empty for a true step
    evidence: Evidence | None
    weight: str = "ordinary"  # one of WEIGHTS: how grave it is to leave the step out


Step = ProofStep  # its released name


class Fault(NamedTuple):
    """What first goes wrong in an order of steps, and at which position, counted from 0."""

    kind: Literal[
        "repeated",
        "false",
        "past the end",
        "early",  # something that the step needs has not been said
        "split",  # the step opens a scope in the middle of another, to which it does not belong
        "unclosed",  # the step opens a scope that is never closed
        "used outside",  # the step stands inside a scope, and `user` needs it outside
        "unfinished",
    ]
    at: int
    scope: Scope | None = None
    user: str = ""


@dataclass(frozen=True)
class Puzzle:
    """`steps` is the pool by label, in the order shown. A proof stops at one of the `ends`."""

    claim: str
    steps: Mapping[str, ProofStep]
    ends: frozenset[str]
    scopes: tuple[Scope, ...] = ()

    def fault(self, order: Sequence[str]) -> Fault | None:
        """The first thing that keeps these labels from being a proof, or None if they are one."""
        around = self.scopes_around(order)
        for at, label in enumerate(order):
            step, earlier = self.steps[label], set(order[:at])
            if label in earlier:
                return Fault("repeated", at)
            if step.false:
                return Fault("false", at)
            if earlier & self.ends:
                return Fault("past the end", at)
            ways = [way for way in step.needs if way <= earlier]
            if not ways:
                return Fault("early", at)
            if fault := self._left_open(order, around, at) or _out_of_reach(
                order, around, at, ways
            ):
                return fault
        return None if self.ends & set(order) else Fault("unfinished", len(order))

    def scopes_around(self, order: Sequence[str]) -> list[tuple[Scope, ...]]:
        """The scopes in which each step stands. A repeat, or a step past the end, opens none."""
        counted = [
            label if self.ends.isdisjoint(order[:at]) and label not in order[:at] else ""
            for at, label in enumerate(order)
        ]
        return nesting(self.scopes, counted)

    def labels(self, names: str) -> str:
        """The labels of the steps that the teacher calls by these names."""
        label_of = {step.name: label for label, step in self.steps.items()}
        return " ".join(label_of[name] for name in names.split())

    def _left_open(
        self, order: Sequence[str], around: Sequence[tuple[Scope, ...]], at: int
    ) -> Fault | None:
        """A conclusion, or a step that opens a scope, may stand only in scopes that it rests on."""
        foreign = [scope for scope in around[at] if order[at] not in scope.members]
        opens = any(scope.members.isdisjoint(order[:at]) for scope in around[at])
        concludes = order[at] in self.ends
        if not foreign or not (opens or concludes):
            return None
        scope = foreign[-1]
        if not concludes and not scope.members.isdisjoint(order[at:]):
            return Fault("split", at, scope)
        return Fault("unclosed", next(i for i, x in enumerate(order) if x in scope.members), scope)


def _out_of_reach(
    order: Sequence[str], around: Sequence[tuple[Scope, ...]], at: int, ways: list[frozenset[str]]
) -> Fault | None:
    """The fault of a step that can follow only by reaching into a scope that has ended."""
    buried = {
        label: Fault("used outside", position, scope, order[at])
        for position, label in enumerate(order[:at])
        for scope in around[position]
        if scope not in around[at] and label not in scope.closers
    }
    if any(way.isdisjoint(buried) for way in ways):
        return None
    return next(fault for label, fault in buried.items() if label in ways[0])


def read_puzzle(key: Key) -> Puzzle:
    """The puzzle that a key declares. A mistake in the key is refused, and named."""
    require_fields("an assembled proof", key, "claim steps ends", "setup shuffle student")
    label_of = labels_by_name(key)
    for name, entry in key["steps"].items():
        _require_step(name, entry)
    needs = _read_needs(key)
    scopes = read_scopes(key["steps"], needs)
    ends = _true_steps("'ends'", key["ends"].replace("|", " "), key)
    if not ends:
        raise ValueError("'ends' must name at least one step")
    for end in ends:
        unclosed = any(end in scope.members - scope.closers for scope in scopes)
        if unclosed or "case" in key["steps"][end]:
            raise ValueError(f"the conclusion {end!r} is inside a case or scope that stays open")
    steps = {label_of[name]: _read_step(name, key, needs[name], label_of) for name in label_of}
    return Puzzle(
        claim=key["claim"],
        steps=dict(sorted(steps.items())),
        ends=frozenset(label_of[end] for end in ends),
        scopes=tuple(scope.renamed(label_of) for scope in scopes),
    )


def _require_step(name: str, entry: Mapping[str, Any]) -> None:
    what = f"the step {name!r}"
    if "false" in entry:
        require_fields(what, entry, "says false", "counterexample")
        if not entry["false"] or not isinstance(entry["false"], str):
            raise ValueError(f"{what} must say, in 'false', why it is false")
    else:
        require_fields(what, entry, "says", "needs opens closes case weight early")
        if entry.get("weight", "ordinary") not in WEIGHTS:
            raise ValueError(f"the weight of {what} must be one of {', '.join(WEIGHTS)}")


def _read_needs(key: Key) -> dict[str, Ways]:
    """What each step follows from, by name. Each step is listed after those that it needs."""
    needs = {}
    for name, entry in key["steps"].items():
        ways = entry.get("needs", "").split("|")
        needs[name] = tuple(_true_steps(f"the step {name!r}", way, key) for way in ways)
    graph = {name: sorted(frozenset().union(*ways)) for name, ways in needs.items()}
    try:
        return {name: needs[name] for name in TopologicalSorter(graph).static_order()}
    except CycleError as error:
        raise ValueError(f"these steps need each other: {', '.join(error.args[1][1:])}") from None


def _true_steps(what: str, names: str, key: Key) -> frozenset[str]:
    for name in names.split():
        if name not in key["steps"] or "false" in key["steps"][name]:
            raise ValueError(f"{what} relies on {name!r}, which is not one of the true steps")
    return frozenset(names.split())


def _read_step(name: str, key: Key, ways: Ways, label_of: Mapping[str, str]) -> ProofStep:
    entry = key["steps"][name]
    path = entry["case"].split("/") if "case" in entry else []
    return ProofStep(
        name=name,
        says=entry["says"],
        needs=tuple(frozenset(label_of[needed] for needed in way) for way in ways),
        cases=frozenset("/".join(path[: i + 1]) for i in range(len(path))),
        weight=entry.get("weight", "essential" if "opens" in entry else "ordinary"),
        early=entry.get("early", ""),
        false=entry.get("false", ""),
        evidence=evidence_for(f"the step {name!r}", entry, key.get("setup", "")),
    )
