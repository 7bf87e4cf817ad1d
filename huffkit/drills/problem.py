"""A paper problem, and reading an answer as a person types it."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from huffkit.checks.engine import CheckFailed
from huffkit.checks.failure import Wrong
from huffkit.draw.picture import Picture

MAX_ANSWER = 500  # characters


@dataclass(frozen=True, repr=False)
class Problem:
    """`verify` raises Wrong for a typed answer that is wrong. `solution()` works it through."""

    question: Picture
    verify: Callable[[str], object] = field(compare=False)
    solution: Callable[[], Picture]
    answer: str  # one right answer, as it would be typed

    def mistake(self, answer: object) -> str:
        """What is wrong with the answer, or "" if it is right."""
        listed = isinstance(answer, list | tuple)
        text = " ".join(map(str, answer)) if listed else str(answer)  # type: ignore[call-overload]
        try:
            if not text.strip():
                raise Wrong("is empty")
            if len(text) > MAX_ANSWER:
                raise Wrong(f"is too long: the limit is {MAX_ANSWER} characters")
            self.verify(text)
        except Wrong as wrong:
            return wrong.describe("Your answer")
        return ""

    def check(self, answer: object) -> None:
        """Confirm a right answer, or raise CheckFailed to say what is wrong."""
        if mistake := self.mistake(answer):
            raise CheckFailed(mistake)
        print("That is right.")

    def _repr_html_(self) -> str:
        return self.question.html()

    def __repr__(self) -> str:
        return self.question.alt


def words_in(text: str) -> list[str]:
    """The items of a typed list, in small letters, whatever separates, quotes or brackets them.

    >>> words_in("['AB', 'c'];d")
    ['ab', 'c', 'd']
    """
    return re.findall(r"""[^\s,;'"“”‘’\[\]()]+""", text.lower())


def numbers_in(text: str, count: int) -> list[Fraction]:
    """Just `count` numbers, whole, decimal or such as 9/4."""
    numbers = []
    for word in words_in(text):
        if not re.fullmatch(r"\d+\.?\d*|\.\d+|\d+/0*[1-9]\d*", word):
            raise Wrong(f"has {word!r}, which is not a number such as 7, 2.5 or 9/4")
        numbers.append(Fraction(word))
    if len(numbers) != count:
        raise Wrong(f"should have {count} number{'s' * (count > 1)}, and has {len(numbers)}")
    return numbers
