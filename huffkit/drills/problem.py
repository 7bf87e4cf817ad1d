"""A paper problem, and the pieces of an answer to it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from huffkit.checks.engine import CheckFailed
from huffkit.checks.failure import Wrong
from huffkit.checks.typed import plain_data, read_list, read_number, read_numbers, without_brackets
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
        try:
            answer = plain_data(answer)
            text = " ".join(map(str, answer)) if isinstance(answer, list | tuple) else str(answer)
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
    return without_brackets(read_list(text.lower()))


def numbers_in(text: str, count: int) -> list[Fraction]:
    """Just `count` numbers, whole, decimal or such as 9/4."""
    numbers = [read_number(text)] if count == 1 else read_numbers(text)
    if len(numbers) != count:
        raise Wrong(f"should have {count} numbers, and has {len(numbers)}")
    return [Fraction(number) for number in numbers]
