"""Reading what a teacher declared in a lesson's key cell."""

from collections.abc import Mapping
from typing import Any

from huffkit.checks.blind import is_blind
from huffkit.checks.edition import own_seed
from huffkit.checks.keys import key_for
from huffkit.proofs.pool import blind_key, is_assembled, personal_key


def declaration(exercise: str, part: str | None = None) -> Any:
    """The exercise's sealed key, or its entry `part`, as the edition that is open has it."""
    key = key_for(exercise) if part is None else key_for(exercise)[part]
    if is_assembled(key):
        if is_blind(exercise):
            key = blind_key(key)
        if (seed := own_seed(exercise)) is not None:
            key = personal_key(key, str(seed))
    return key


def require_fields(what: str, entry: object, required: str, optional: str = "") -> None:
    """Refuse an entry that lacks a field or has an unknown one, which is probably misspelt."""
    if not isinstance(entry, Mapping):
        raise TypeError(f"{what} must be a dict, not {type(entry).__name__}")
    known = [*required.split(), *optional.split()]
    if unknown := [field for field in entry if field not in known]:
        raise ValueError(f"{what} has the field {unknown[0]!r}; it may have {', '.join(known)}")
    if missing := [field for field in required.split() if field not in entry]:
        raise ValueError(f"{what} has no {missing[0]!r}")
