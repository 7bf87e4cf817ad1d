"""The trees on which `write_header` and `read_header` are tried."""

from collections.abc import Callable
from random import Random

from huffkit.checks.code import Case, Corner, Group
from huffkit.coding.codes import Code
from huffkit.coding.rearranging import full_shapes
from huffkit.exercises.lesson06.format import any_code, deep_code, header_of, letters


def without_zero(code: Code) -> Code:
    """The same tree, with an unused byte in place of 0."""
    spare = next((byte for byte in range(1, 256) if byte not in code), 0)
    return {byte or spare: word for byte, word in code.items()}


def followed(rng: Random, code: Code) -> Case:
    """A header and some more bits. Trees of four leaves come in every shape, and get none."""
    more = 0 if len(code) == 4 else rng.choice([0, 1, 3, 10, 12])
    return (header_of(code) + "".join(rng.choices("01", k=more)),)


def tree_groups(case: Callable[[Random, Code], Case]) -> dict[str, Group]:
    """The groups of inputs, with `case` to make an input from a tree's code."""

    def group(codes: Callable[[Random], list[Code]]) -> Group:
        return lambda rng: [case(rng, code) for code in codes(rng)]

    return {
        "small trees of letters": group(
            lambda rng: [
                *(any_code(rng, letters(rng, n)) for n in (2, 3, 3, 3, 4, 4, 5, 6, 9)),
                *(dict(zip(letters(rng, 4), words)) for words in full_shapes(4)),
            ]
        ),
        "a lone leaf": Corner(group(lambda rng: [{byte: ""} for byte in (255, *letters(rng, 1))])),
        "the byte 0": Corner(
            group(
                lambda rng: [
                    {0: ""},
                    {0: "0", 97: "1"},
                    {97: "0", 0: "1"},
                    {97: "00", 98: "01", 99: "10", 0: "11"},
                    any_code(Random(0), range(256)),
                ]
            )
        ),
        "bytes from 1 to 255": group(
            lambda rng: [
                *({97: "0", byte: "1"} for byte in (1, 32, 63, 64, 127, 128, 255)),
                *(any_code(rng, [1, 255, *rng.sample(range(2, 255), n)]) for n in (0, 1, 4)),
            ]
        ),
        "large or deep trees": group(
            lambda rng: [
                any_code(rng, range(1, 256)),
                *(without_zero(deep_code(rng, 40, side)) for side in "01"),
            ]
        ),
    }
