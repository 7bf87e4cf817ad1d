"""The lesson's paper exercises and its counterexample."""

from fractions import Fraction
from itertools import count

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.checks.typed import read_code
from huffkit.checks.values import as_prefix_code, brief
from huffkit.coding.ambiguity import ambiguous_message
from huffkit.coding.codes import Code, is_prefix_free, parses
from huffkit.coding.kraft import kraft_sum
from huffkit.draw.reading import draw_readings
from huffkit.draw.style import RED
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson02.forms import FORMS, read_letters, read_readings, read_small_code
from huffkit.personal import calculation


def _in_alphabet(text: str, code: Code) -> str:
    if strays := [letter for letter in text if letter not in code]:
        raise Wrong(f"has {strays[0]!r}, which is not a letter of this code", yours=brief(text))
    return text


def _readings(message: str, code: Code) -> Verify:
    def verify(answer: object) -> None:
        yours = {_in_alphabet(text, code) for text in read_readings(answer)}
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
        text, read = _in_alphabet(read_letters(answer), code), 0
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


def _two_messages(first: str, first_code: Code, second: str, second_code: Code) -> Verify:
    return parts({"first": _decoded(first, first_code), "second": _decoded(second, second_code)})


def _shortened(before: Code) -> Verify:
    def verify(answer: object) -> None:
        code = as_prefix_code(read_code(answer, before))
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
                credit=0.5 if shorter else 0.0,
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
            "shortest": number(shortest, sizes, unit="bits"),
            "how many": number(float((1 - total) * 2**longer), counts),
        }
    )


def _verify_tight(answer: object) -> None:
    code = read_small_code(answer)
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


EXERCISES = paper_exercises(
    FORMS,
    {
        "all_readings": calculation(
            "all_readings", _readings, message="1110", code=dict(A="0", B="1", C="10", D="11")
        ),
        "decode_by_hand": calculation(
            "decode_by_hand",
            _two_messages,
            first="1001000001",
            first_code=dict(a="11", e="01", k="001", l="10", u="000"),
            second="111010001111101000",
            second_code=dict(e="01", i="10", l="000", m="001", p="1111", s="1110"),
        ),
        "shorten_by_hand": calculation(
            "shorten_by_hand",
            _shortened,
            before=dict(a="000", b="0110", c="0111", d="10", e="1100", f="11010"),
        ),
        "kraft_by_hand": calculation("kraft_by_hand", _room, lengths=[1, 3, 3, 4], longer=6),
        "tight_not_prefix": _verify_tight,
    },
)
