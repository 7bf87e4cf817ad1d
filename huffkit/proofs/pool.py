"""What a student sees of a proof to assemble: the claim, and the steps under their labels.

A blind key holds no more than this. A personal key has its labels dealt out afresh.
"""

import hashlib
from collections.abc import Iterable, Mapping
from string import ascii_uppercase
from typing import Any, NamedTuple, TypeAlias

Key: TypeAlias = Mapping[str, Any]


class Pool(NamedTuple):
    """`steps` gives each label's text, in alphabetical order."""

    claim: str
    steps: Mapping[str, str]


def is_assembled(key: object) -> bool:
    """Whether this is the key, whole or blind, of a proof to assemble."""
    return isinstance(key, Mapping) and "claim" in key and ("ends" in key or is_blind(key))


def is_blind(key: Key) -> bool:
    """Whether the key holds only the texts, so that no answer can be judged by it."""
    return "pool" in key


def blind_key(key: Key) -> dict[str, Any]:
    """The key without anything that tells a true step from a false one, or gives their order."""
    pool = read_pool(key)
    return {"claim": pool.claim, "pool": list(pool.steps.values())}


def personal_key(key: Key, seed: str) -> dict[str, Any]:
    """The key with other labels. They depend on the seed, and on nothing that is secret."""
    return {**key, "student": seed}


def own_answer(key: Key, answer: str) -> str:
    """An answer in the usual labels, such as "C A B", put into the labels of a personal key."""
    own = _own_labels(key)
    return " ".join(own[label] for label in answer.split())


def read_pool(key: Key) -> Pool:
    """The claim and the labelled texts."""
    if is_blind(key):
        texts = dict(zip(_own_labels(key).values(), key["pool"]))
    else:
        texts = {label: key["steps"][name]["says"] for name, label in labels_by_name(key).items()}
    return Pool(key["claim"], dict(sorted(texts.items())))


def labels_by_name(key: Key) -> dict[str, str]:
    """The label of each step. Mending a step's text or its needs leaves the labels as they are."""
    names = _shuffled(key["steps"], key.get("shuffle", 0))
    return dict(zip(names, _own_labels(key).values()))


def _own_labels(key: Key) -> dict[str, str]:
    """Each usual label, in alphabetical order, with the label that this key has in its place."""
    size = len(key["pool"] if is_blind(key) else key["steps"])
    if size > len(ascii_uppercase):
        raise ValueError(f"a pool has at most 26 steps, and this one has {size}")
    usual = list(ascii_uppercase[:size])
    if "student" not in key:
        return dict(zip(usual, usual))
    return dict(zip(usual, _shuffled(usual, f"{key['student']}/{size}")))


def _shuffled(names: Iterable[str], seed: object) -> list[str]:
    """An order that is the same on every machine and in every version of Python."""
    return sorted(names, key=lambda name: hashlib.sha256(f"{seed}/{name}".encode()).digest())
