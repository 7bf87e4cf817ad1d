"""Weights that count how often they are compared, also inside heapq, sorted and min."""

from collections.abc import Callable
from typing import Any


class OverBudget(BaseException):
    """Ends a call that has used up its comparisons. `except Exception` lets it by."""


class Tally:
    """`weight(value)` makes a float that reports to this tally, as do results worked out from it.

    `of_sums` counts the comparisons with a sum on either side. Every way to find Huffman's
    merges makes many, so a function that makes few is working on copies that can't be counted.
    """

    def __init__(self, budget: float) -> None:
        self.comparisons = self.of_sums = 0
        self.budget = budget
        self.weight: type[float] = type("weight", (float,), self._methods())
        self._sum: type[float] = type("weight", (self.weight,), {})

    def _methods(self) -> dict[str, object]:
        methods: dict[str, object] = {
            "__hash__": float.__hash__,
            "__copy__": lambda weight: weight,
            "__deepcopy__": lambda weight, memo: weight,
        }
        for name in ("lt", "le", "gt", "ge", "eq", "ne"):
            methods[f"__{name}__"] = self._comparing(getattr(float, f"__{name}__"))
        binary = ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
        for name in (*binary, *(f"r{name}" for name in binary), "neg", "pos", "abs", "round"):
            adds = name in ("add", "radd", "sub", "rsub")
            methods[f"__{name}__"] = self._computing(getattr(float, f"__{name}__"), adds)
        return methods

    def _comparing(self, compare: Callable[[float, Any], Any]) -> Callable[[float, Any], Any]:
        def method(a: float, b: Any) -> Any:
            self.comparisons += 1
            self.of_sums += type(a) is self._sum or type(b) is self._sum
            if self.comparisons > self.budget:
                raise OverBudget
            return compare(a, b)

        return method

    def _computing(self, compute: Callable[..., Any], adds: bool) -> Callable[..., Any]:
        def method(a: float, *others: Any) -> Any:
            result = compute(a, *others)
            if not isinstance(result, float):
                return result
            return self._sum(result) if adds else type(a)(result)

        return method
