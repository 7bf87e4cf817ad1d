"""The lesson's paper exercises and its counterexample."""

import math
from collections import Counter
from functools import partial
from itertools import product

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Verify, number, paper_exercises, parts
from huffkit.checks.typed import read_code
from huffkit.checks.values import as_prefix_code, brief
from huffkit.draw.trees import draw_tree
from huffkit.exercises.lesson07 import canonical
from huffkit.exercises.lesson07.encoding import slips
from huffkit.exercises.lesson07.forms import FORMS, read_decoded, read_lzw_codes, read_own_message
from huffkit.exercises.lesson07.lzw_definition import codes_of
from huffkit.exercises.lesson07.messages import first_difference
from huffkit.personal import calculation

CODE_WIDTH = 9


def _codes_for(message: bytes) -> Verify:
    def verify(answer: object) -> None:
        yours, right = read_lzw_codes(answer), list(codes_of(message))
        if yours != right:
            i = first_difference(yours, right)
            fault = f"goes wrong at code {i + 1}" if i < len(yours) else "stops too soon"
            likely = next((why for why, slip in slips(message).items() if slip == yours), "")
            raise Wrong(fault, yours=brief(yours), likely=likely)

    return verify


def _message_for(codes: list[int]) -> Verify:
    def verify(answer: object) -> None:
        message = read_decoded(answer)
        if (again := list(codes_of(message[:1000]))) != codes:
            raise Wrong(
                "does not encode to the given codes",
                yours=f"{brief(message)}, which encodes to {brief(again)}",
            )

    return verify


def _both_ways(message: bytes, codes: list[int]) -> Verify:
    return parts({"codes": _codes_for(message), "message": _message_for(codes)})


def _verify_under_the_floor(answer: object) -> None:
    message = read_own_message(answer)
    size, counts = len(message), Counter(message)
    floor = math.fsum(n * math.log2(size / n) for n in counts.values())
    sent = len(codes_of(message))
    if CODE_WIDTH * sent >= floor - 1e-9:
        likely = ""
        if len(counts) <= 2:
            likely = "so few different bytes make the entropy low, and the floor hard to get under"
        elif sent > 0.75 * size:
            likely = "too little is repeated, so LZW's phrases stay short"
        raise Wrong(
            "is not under the floor yet",
            yours=f"{brief(message)}\nLZW: {sent} codes × {CODE_WIDTH} = {CODE_WIDTH * sent} bits\n"
            f"the floor: {size} bytes × {floor / size:.3f} = {floor:.1f} bits",
            likely=likely,
        )


def _pairs(a: float, b: float) -> Verify:
    shares = sorted((x * y for x, y in product((a, b), repeat=2)), reverse=True)
    trees = ((2, 2, 2, 2), (1, 2, 3, 3))  # the only full trees with four leaves
    best = min(sum(f * d for f, d in zip(shares, depths)) for depths in trees)
    share_slips = [
        (a + b, "the shares of independent letters are multiplied, not added"),
        (2 * a * b, "that counts ba too, which is a block of its own"),
        (100 * a * b, "that is a percentage; give a share between 0 and 1"),
    ]
    bit_slips = [
        (best, "that is the bits for each block, and a block holds two letters"),
        (1, "that is what two bits for every block cost; Huffman's code does better"),
        (-a * math.log2(a) - b * math.log2(b), "that is the entropy, which pairs don't reach"),
    ]
    return parts(
        {
            "share of ab": number(a * b, share_slips),
            "bits per letter": number(best / 2, bit_slips, within=0.004, unit="bits"),
        }
    )


def _canonical(lengths: dict[str, int]) -> Verify:
    return partial(_verify_canonical, lengths)


def _verify_canonical(lengths: dict[str, int], answer: object) -> None:
    code = read_code(answer, lengths)
    for symbol, length in lengths.items():
        if len(code[symbol]) != length:
            yours = f"{symbol} has {brief(code[symbol])}, but its length should be {length}"
            raise Wrong("has a codeword of the wrong length", yours=yours)
    likely = next((why for why, slip in canonical.slips(lengths).items() if slip == code), "")
    if fault := canonical.first_fault(code, lengths):
        try:
            as_prefix_code(code)
        except Wrong as wrong:
            wrong.likely = likely
            raise
        raise Wrong(
            "is a prefix code with the right lengths, but not the canonical one",
            yours=f"{brief(code)}\nin the rule's order, the first to go wrong is {fault[0]}",
            likely=likely,
            credit=0.5,
            pictures=lambda: [draw_tree(code, title="yours", codewords=True)],
        )


EXERCISES = paper_exercises(
    FORMS,
    {
        "lzw_by_hand": calculation(
            "lzw_by_hand", _both_ways, message=b"cocoacocoa", codes=[98, 97, 257, 256, 259]
        ),
        "under_the_floor": _verify_under_the_floor,
        "pairs_by_hand": calculation("pairs_by_hand", _pairs, a=0.8, b=0.2),
        "canonical_by_hand": calculation(
            "canonical_by_hand", _canonical, lengths=dict(a=3, b=1, c=4, d=3, e=3, f=4)
        ),
    },
)
