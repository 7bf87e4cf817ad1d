"""A proof to assemble: its pool of steps, and which orders of them are proofs."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from string import ascii_uppercase
from typing import Any, Literal, NamedTuple

from huffkit.proofs.declared import require_fields
from huffkit.proofs.evidence import Evidence, evidence_for


@dataclass(frozen=True)
class Step:
    """One sentence of the pool. Other steps are referred to by their labels."""

    name: str  # the teacher's; students see only the label
    says: str
    needs: tuple[frozenset[str], ...]  # it follows from any one of these sets
    cases: frozenset[str]  # the case that it is in, and those around that one
    early: str  # what to tell a student who uses it too soon
    false: str  # why it is false; empty for a true step
    evidence: Evidence | None


class Fault(NamedTuple):
    """What first goes wrong in an order of steps, and at which position, counted from 0."""

    kind: Literal["repeated", "false", "past the end", "early", "split", "unfinished"]
    at: int


@dataclass(frozen=True)
class Puzzle:
    """`steps` is the pool by label, in the order shown. A proof stops at one of the `ends`."""

    claim: str
    steps: Mapping[str, Step]
    ends: frozenset[str]

    def fault(self, order: Sequence[str]) -> Fault | None:
        """The first thing that keeps these labels from being a proof, or None if they are one."""
        done: set[str] = set()
        current: frozenset[str] = frozenset()
        left: set[str] = set()
        for at, label in enumerate(order):
            step = self.steps[label]
            if label in done:
                return Fault("repeated", at)
            if step.false:
                return Fault("false", at)
            if done & self.ends:
                return Fault("past the end", at)
            if not any(needs <= done for needs in step.needs):
                return Fault("early", at)
            if step.cases & left:
                return Fault("split", at)
            done.add(label)
            left |= current - step.cases
            current = step.cases
        return None if done & self.ends else Fault("unfinished", len(order))

    def labels(self, names: str) -> str:
        """The labels of the steps that the teacher calls by these names."""
        label_of = {step.name: label for label, step in self.steps.items()}
        return " ".join(label_of[name] for name in names.split())


def read_puzzle(key: Mapping[str, Any]) -> Puzzle:
    """The puzzle that a key declares. A mistake in the key is refused, and named."""
    require_fields("an assembled proof", key, "claim steps ends", "setup shuffle")
    if len(key["steps"]) > len(ascii_uppercase):
        raise ValueError(f"a pool has at most 26 steps, and this one has {len(key['steps'])}")

    # Labels depend on the names alone, so mending a text or a dependency spoils no answer.
    def place(name: str) -> bytes:
        return hashlib.sha256(f"{key.get('shuffle', 0)}/{name}".encode()).digest()

    label_of = dict(zip(sorted(key["steps"], key=place), ascii_uppercase))
    steps = {label: _read_step(name, key, label_of) for name, label in label_of.items()}
    ends = _true_steps("'ends'", key["ends"].replace("|", " "), key, label_of)
    if not ends or any(steps[end].cases for end in ends):
        raise ValueError("'ends' must name at least one step, and none that is inside a case")
    graph = {s.name: [steps[x].name for needs in s.needs for x in needs] for s in steps.values()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        raise ValueError(f"these steps need each other: {', '.join(error.args[1][1:])}") from None
    return Puzzle(key["claim"], steps, ends)


def _read_step(name: str, key: Mapping[str, Any], label_of: Mapping[str, str]) -> Step:
    entry, what = key["steps"][name], f"the step {name!r}"
    if "false" in entry:
        require_fields(what, entry, "says false", "counterexample")
        if not entry["false"] or not isinstance(entry["false"], str):
            raise ValueError(f"{what} must say, in 'false', why it is false")
    else:
        require_fields(what, entry, "says", "needs case early")
    path = entry["case"].split("/") if "case" in entry else []
    return Step(
        name=name,
        says=entry["says"],
        needs=tuple(
            _true_steps(what, way, key, label_of) for way in entry.get("needs", "").split("|")
        ),
        cases=frozenset("/".join(path[: i + 1]) for i in range(len(path))),
        early=entry.get("early", ""),
        false=entry.get("false", ""),
        evidence=evidence_for(what, entry, key.get("setup", "")),
    )


def _true_steps(
    what: str, names: str, key: Mapping[str, Any], label_of: Mapping[str, str]
) -> frozenset[str]:
    for name in names.split():
        if name not in label_of or "false" in key["steps"][name]:
            raise ValueError(f"{what} relies on {name!r}, which is not one of the true steps")
    return frozenset(label_of[name] for name in names.split())
