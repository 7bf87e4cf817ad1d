"""The counterexample that comes with a false step.

It is a few lines of Python inside the sealed key, since a function in the package would show
which step is false. Only a lesson's own text is ever run here, never a student's.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from huffkit.draw.picture import Picture
from huffkit.proofs.declared import require_fields


@dataclass(frozen=True)
class Evidence:
    """`let` makes an example. On it, `given` is true and `claim` false; `draw` shows it."""

    let: str
    given: str
    claim: str
    draw: str = ""

    def refutes(self) -> bool:
        """Whether the example meets the step's assumptions, and the step fails on it."""
        names = self._example()
        return bool(eval(self.given, names)) and not eval(self.claim, names)

    def pictures(self) -> list[Picture]:
        """The example, drawn."""
        drawn = eval(self.draw, self._example()) if self.draw else []
        return [drawn] if isinstance(drawn, Picture) else list(drawn)

    def _example(self) -> dict[str, Any]:
        names: dict[str, Any] = {}
        exec(self.let, names)
        return names


def evidence_for(what: str, step: Mapping[str, Any], setup: str = "") -> Evidence | None:
    """A declared step's counterexample, if it has one. `setup` is run before it."""
    if (entry := step.get("counterexample")) is None:
        return None
    require_fields(f"the counterexample to {what}", entry, "let given claim", "draw")
    return Evidence(**{**entry, "let": f"{setup}\n{entry['let']}"})
