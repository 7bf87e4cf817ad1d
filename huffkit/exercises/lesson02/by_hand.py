"""The lesson's paper exercises and its counterexample."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import count

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import as_code, as_list, as_prefix_code, brief, wrong_type
from huffkit.coding.ambiguity import ambiguous_message
from huffkit.coding.codes import Code, is_prefix_free, parses
from huffkit.coding.kraft import kraft_sum
from huffkit.draw.reading import draw_readings
from huffkit.draw.style import RED
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson02.common import code_of


def _letters(answer: object, code: Code) -> str:
    """A text in the code's alphabet, whatever its case and spacing."""
    if isinstance(answer, list | tuple) and all(isinstance(item, str) for item in answer):
        answer = "".join(answer)
    if not isinstance(answer, str):
        raise wrong_type(answer, "letters in quotes")
    known = {symbol.casefold(): symbol for symbol in code}
    letters = "".join(answer.casefold().split())
    if strays := [letter for letter in letters if letter not in known]:
        raise Wrong(f"has {strays[0]!r}, which is not a letter of this code", yours=brief(answer))
    return "".join(known[letter] for letter in letters)


def _filled(answer: object) -> object:
    if isinstance(answer, Mapping) and any(word is ... for word in answer.values()):
        raise Unanswered("is not answered yet: put a codeword in quotes in place of each ...")
    return answer


def _readings(message: str, code: Code) -> Verify:
    def verify(answer: object) -> None:
        items = as_list(answer, "a list of texts, each in quotes")
        if all(item is ... for item in items):
            raise Unanswered("is not answered yet: list your readings in place of the three dots")
        yours = {_letters(item, code) for item in items if item is not ...}
        right = {"".join(reading) for reading in parses(message, code)}
        credit = max(0, len(yours & right) - len(yours - right)) / len(right)
        if false := sorted(yours - right):
            words = " ".join(code[letter] for letter in false[0]) or "no bits at all"
            raise Wrong(
                f"has a text that is not a reading of {message}",
                yours=f"{false[0]!r} is sent as {words}",
                credit=credit,
            )
        if missing := sorted(right - yours):
            raise Wrong(
                "has only true readings, but not all of them",
                yours=f"{len(yours)} so far",
                expected=f"at least one more, which starts with {missing[0][0]}",
                credit=credit,
            )

    return verify


def _decoded(bits: str, code: Code) -> Verify:
    def verify(answer: object) -> None:
        text, read = _letters(answer, code), 0
        for i, letter in enumerate(text, 1):
            if not bits.startswith(code[letter], read):
                rest = f"the bits still to read are {bits[read:]}" if bits[read:] else "none remain"
                raise Wrong(
                    f"goes wrong at letter {i}",
                    yours=f"{brief(text)}\n{letter} has the bits {code[letter]}, but {rest}",
                )
            read += len(code[letter])
        if bits[read:]:
            raise Wrong("stops early", yours=f"{text!r} leaves {bits[read:]} still to read")

    return verify


def _shortened(before: Code) -> Verify:
    def verify(answer: object) -> None:
        code = as_prefix_code(_filled(answer), before)
        for symbol, word in code.items():
            if len(word) > len(before[symbol]):
                yours = f"{symbol} had {before[symbol]}, and now has {brief(word)}"
                raise Wrong("makes a codeword longer", yours=yours)
        nodes = {word[:cut] for word in code.values() for cut in range(len(word) + 1)}
        lone = sorted(path for path in nodes if (path + "0" in nodes) != (path + "1" in nodes))
        if lone:
            shorter = sum(map(len, code.values())) < sum(map(len, before.values()))
            raise Wrong(
                "is not full yet",
                yours=f"the node at {lone[0] or 'the root'} has only one child",
                credit=0.5 * shorter,
                pictures=lambda: [draw_tree(code, marks=dict.fromkeys(lone, RED), codewords=True)],
            )

    return verify


def _room(lengths: list[int], longer: int) -> Verify:
    total = kraft_sum(lengths)
    shortest = next(d for d in count(1) if total + Fraction(1, 2**d) <= 1)
    sums = [
        (sum(1 / d for d in lengths), "a codeword of d bits takes up 1/2^d, not 1/d"),
        (float(kraft_sum(set(lengths))), "two codewords of equal length each take up room"),
        (float(1 - total), "that is the room that remains, not the room taken"),
    ]
    sizes: list[tuple[float, str]] = [
        *((d, "a codeword so short takes more room than remains") for d in range(1, shortest)),
        *((shortest + d, "that fits, but so does a shorter one") for d in (1, 2, 3)),
    ]
    counts = [
        (float(total * 2**longer), "that many strings are ruled out; count the others"),
        (2**longer - len(lengths), "a codeword also rules out every string that starts with it"),
        (2**longer, "some of those strings start with a codeword that is already there"),
    ]
    return parts(
        {
            "sum": number(float(total), sums, within=0.0006),
            "shortest": number(shortest, sizes),
            "how many": number(float((1 - total) * 2**longer), counts),
        }
    )


def _verify_tight(answer: object) -> None:
    code = as_code(_filled(answer))
    if not 1 <= len(code) <= 12 or not all(1 <= len(word) <= 12 for word in code.values()):
        raise Wrong("should have at most 12 codewords, of 1 to 12 bits each", yours=brief(code))
    if is_prefix_free(code):
        raise Wrong("is prefix-free, so it agrees with the claim", yours=brief(code))
    if (message := ambiguous_message(code)) is not None:
        first, second = (" ".join(map(str, r)) for r in parses(message, code, 10**6)[:2])
        raise Wrong(
            "is not uniquely decodable",
            yours=f"{brief(code)}\n{message} reads as {first}, and also as {second}",
            pictures=lambda: [draw_readings(message, code)],
        )
    if (total := kraft_sum(map(len, code.values()))) != 1:
        raise Wrong(
            "is uniquely decodable and not prefix-free, but it leaves room unused",
            yours=f"{brief(code)}\nits Kraft sum is {total}",
            expected="a Kraft sum of exactly 1",
        )


EXERCISES: dict[str, Exercise] = {
    "all_readings": PaperExercise(_readings("1110", dict(A="0", B="1", C="10", D="11"))),
    "decode_by_hand": PaperExercise(
        parts(
            {
                "first": _decoded("1001000001", dict(a="11", e="01", k="001", l="10", u="000")),
                "second": _decoded(
                    "111010001111101000", dict(e="01", i="10", l="000", m="001", p="1111", s="1110")
                ),
            }
        )
    ),
    "shorten_by_hand": PaperExercise(
        _shortened(code_of(["000", "0110", "0111", "10", "1100", "11010"]))
    ),
    "kraft_by_hand": PaperExercise(_room([1, 3, 3, 4], 6)),
    "tight_not_prefix": PaperExercise(_verify_tight),
}
