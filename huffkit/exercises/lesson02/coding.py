"""The checks of `encode` and `decode`."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import groupby, pairwise, product
from random import Random

from huffkit.checks.code import Case, CodeExercise, Corner, Group
from huffkit.checks.failure import Crashed, Exercise, Slip, Wrong
from huffkit.checks.guard import Guarded
from huffkit.checks.inputs import fewer, random_code, symbols
from huffkit.checks.slips import diagnose
from huffkit.checks.traits import Traits
from huffkit.checks.values import brief, wrong_type
from huffkit.coding.codes import Code
from huffkit.draw.reading import draw_decoding, walk
from huffkit.exercises.lesson02.common import (
    ODD_SYMBOLS,
    code_of,
    deep_code,
    gappy_code,
    must_refuse,
)


def _as_text(value: object, wanted: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(value, wanted)
    return str(value)


def _same_text(yours: object, predicted: str) -> bool:
    return isinstance(yours, str) and yours == predicted


def _bits(text: str, code: Code) -> str:
    return text.translate({ord(symbol): word for symbol, word in code.items()})


def _texts(rng: Random, code: Code, *sizes: int) -> Iterator[Case]:
    return (("".join(rng.choices(list(code), k=size)), code) for size in sizes)


def _plain(rng: Random) -> Iterator[Case]:
    yield from ((text, code_of(["0", "1"])) for text in ("a", "ab", "ba", "aa"))
    yield from ((text, code_of(["0", "10", "11"])) for text in ("b", "ca", "abc"))
    for n in (3, 4, 5, 8):
        yield from _texts(rng, random_code(rng, symbols(n)), 3, 12)


def _odd(rng: Random) -> Iterator[Case]:
    yield "a0", {"a": "0", "0": "1"}
    yield "01", {"0": "1", "1": "0"}
    yield " a\n", {"a": "0", " ": "10", "\n": "11"}
    yield "aA", {"a": "0", "A": "1"}
    code = random_code(rng, ODD_SYMBOLS)
    yield ODD_SYMBOLS, code
    yield from _texts(rng, code, 4, 30)


def _large(rng: Random) -> Iterator[Case]:
    yield from _texts(rng, random_code(rng, "abcd"), 110)
    yield from _texts(rng, random_code(rng, symbols(300)), 20)
    deep = deep_code(rng, 70)
    yield "".join(sorted(deep, key=deep.__getitem__)[:: len(deep) - 1]), deep
    yield max(deep, key=lambda symbol: len(deep[symbol])) * 2, deep


def _text_groups(case_for: Callable[[str, Code], Case]) -> dict[str, Group]:
    """The texts and codes on which both functions are tried."""

    def group(texts: Group) -> Group:
        return lambda rng: (case_for(text, code) for text, code in texts(rng))

    return {
        "small letters": group(_plain),
        "a code whose tree is not full": group(
            lambda rng: _texts(rng, gappy_code(rng, "abcd"), 2, 9)
        ),
        "long texts and large codes": group(_large),
        "the empty text": Corner(group(lambda rng: [("", code_of(["0", "1"]))])),
        "a code with one symbol": Corner(
            group(lambda rng: _texts(rng, code_of([rng.choice("01")]), 1, 3))
        ),
        "digits, spaces and other symbols": Corner(group(_odd)),
    }


# encode


def _encode_slips(text: str, code: Code) -> dict[str, str]:
    words = [_bits(letter, code) for letter in text]
    return {
        "one `replace` for each symbol also rewrites the bits that earlier ones put in": reduce(
            lambda done, symbol: done.replace(symbol, code[symbol]), code, text
        ),
        "there are spaces between the codewords": " ".join(words),
        "there is a space after each codeword": "".join(f"{word} " for word in words),
        "the codewords come out in reverse order": "".join(words[::-1]),
        "only the first letter is encoded; is the `return` inside the loop?": "".join(words[:1]),
        "each codeword overwrites the one before, and is not added to it": "".join(words[-1:]),
        "the last letter is left out": "".join(words[:-1]),
        "the loop is over the code, not over the text": "".join(code.values()),
        "the text is stripped; spaces and newlines are symbols too": _bits(text.strip(), code),
        "spaces are skipped; they are symbols too": _bits(text.replace(" ", ""), code),
        "capitals are turned into small letters": _bits(text.lower(), code),
    }


def _verify_encode(call: Guarded, text: str, code: Code) -> None:
    yours, right = _as_text(call(text, code), "a string of bits"), _bits(text, code)
    if yours != right:
        probe = " aA0 a ", {"a": "00", "A": "01", " ": "10", "0": "11"}
        raise Wrong(
            "is not right yet",
            yours=brief(yours),
            expected=brief(right),
            likely=diagnose(call, _encode_slips, [(text, code), probe], _same_text),
        )


def _shorter_texts(text: str, code: Code) -> Iterator[Case]:
    yield from ((part, code) for part in fewer(text))
    if 1 < len(set(text)) < len(code):
        yield text, {symbol: word for symbol, word in code.items() if symbol in text}


# decode


def _decode_slips(bits: str, code: Code) -> dict[str, str]:
    text = "".join(walk(bits, code)[0])
    longest_first = sorted(code, key=lambda symbol: -len(code[symbol]))
    replaces = "`replace` also finds a codeword across the join of two others; read from the left"
    return {
        "the last letter is lost: look for a codeword after taking each bit, not before": text[:-1],
        "it stops at the first letter; is the `return` inside the loop?": text[:1],
        "each letter overwrites the one before, and is not added to it": text[-1:],
        "a repeated letter is written only once": "".join(x for x, _ in groupby(text)),
        "the text is stripped; spaces and newlines are symbols too": text.strip(),
        replaces: reduce(lambda rest, x: rest.replace(code[x], x), code, bits),
        f"{replaces} instead": reduce(
            lambda rest, x: rest.replace(code[x], x), longest_first, bits
        ),
    }


def _verify_decode(call: Guarded, bits: str, code: Code) -> None:
    letters, rest = walk(bits, code)
    try:
        if not rest:
            _verify_text(call, bits, code, "".join(letters))
        elif any(word.startswith(rest) for word in code.values()):
            overlooked = "bits left over at the end go unnoticed: test for them after the loop"
            must_refuse(call, (bits, code), f"{brief(rest)} is left over at the end", overlooked)
        else:
            overlooked = "bits that match no codeword go unnoticed"
            must_refuse(call, (bits, code), f"no codeword starts with {brief(rest)}", overlooked)
    except Wrong as wrong:
        if len(code) <= 12:
            wrong.pictures = lambda: [draw_decoding(bits, code)]
        raise


def _verify_text(call: Guarded, bits: str, code: Code, text: str) -> None:
    try:
        yours = _as_text(call(bits, code), "a string")
    except Crashed as crash:
        crash.expected = brief(text)
        if isinstance(crash.error, ValueError):
            crash.problem = "raised ValueError on bits that are fine"
            crash.likely = _why_refused(call, bits, code) or crash.likely
        raise
    if yours != text:
        probe = "11010001001011", {"a": "0", "b": "10", " ": "11"}
        raise Wrong(
            "is not right yet",
            yours=brief(yours),
            expected=brief(text),
            likely=diagnose(call, _decode_slips, [(bits, code), probe], _same_text),
        )


def _why_refused(call: Guarded, bits: str, code: Code) -> str:
    def reads(bits: str, words: str) -> bool:
        try:
            call(bits, code_of(words.split()))
        except Wrong:
            return False
        return True

    letters = walk(bits, code)[0] if call.explaining else []
    if any(len(code[x]) > 1 for x in letters) and reads("01", "0 1") and not reads("10", "0 10 11"):
        return Slip(
            "it gives up when the bits so far are no codeword, though more bits could make one"
        )
    if letters[1:] and reads("0", "0 1") and reads("10", "0 10 11") and not reads("01", "0 1"):
        return Slip("after writing a letter it does not start afresh, from the root")
    if letters and not reads("0", "0 1") and reads("", "0 1") and not reads("10", "0 10 11"):
        return "even one whole codeword is refused: the last codeword is not seen to be complete"
    return ""


def _decoding_traits(bits: str, code: Code) -> Traits:
    letters, rest = walk(bits, code)
    longest, used = max(map(len, code.values())), {len(code[x]) for x in letters}
    is_cut_off = bool(rest) and any(word.startswith(rest) for word in code.values())
    return {
        "there are no bits": not bits,
        "the message is just one bit long": len(bits) == 1,
        "bits are left over at the end": is_cut_off,
        "some bits match no codeword": bool(rest) and not is_cut_off,
        "the bits are not a whole message, so that a ValueError is due": bool(rest),
        "the bits are a whole message": not rest,
        "the code has only one symbol": len(code) == 1,
        "a symbol is a digit": any(str(x).isdigit() for x in code),
        "a letter comes twice in a row": any(a == b for a, b in pairwise(letters)),
        "a letter comes more than once": len(set(letters)) < len(letters),
        "the message's codewords differ in length": len(used) > 1,
        "the message starts with 0": bits.startswith("0"),
        "the message ends with 0": bits.endswith("0"),
        "the last codeword has just one bit": bool(letters) and len(code[letters[-1]]) == 1,
        "the message uses the code's longest codeword": longest in used,
        "the message uses a codeword of more than {} bits": max(used, default=0),
        "the message has more than {} letters": len(letters),
    }


def _decoded(bits: str, code: Code) -> str:
    letters, rest = walk(bits, code)
    return "a ValueError" if rest else brief("".join(letters))


def _encoded(cases: Iterator[Case]) -> Iterator[Case]:
    return ((_bits(text, code), code) for text, code in cases)


def _all_messages(code: Code, longest: int) -> Iterator[Case]:
    for n in range(1, longest + 1):
        yield from (("".join(bits), code) for bits in product("01", repeat=n))


def _cut_off(rng: Random) -> Iterator[Case]:
    """In a full tree, the only way to go wrong is to stop early."""
    yield from _all_messages(code_of(["0", "10", "11"]), 3)
    yield from _all_messages(code_of(["1", "01", "000", "001"]), 3)
    for code in (random_code(rng, symbols(4)), random_code(rng, symbols(9))):
        longest = max(code.values(), key=len)
        for bits, _ in _encoded(_texts(rng, code, 2, 20)):
            yield from ((bits + longest[:cut], code) for cut in range(len(longest) + 1))


def _dead_ends(rng: Random) -> Iterator[Case]:
    """Good bits follow the bad ones, so a decoder that skips ahead can't rely on leftovers."""
    yield from _all_messages(code_of(["0"]), 2)
    yield from _all_messages(code_of(["0", "10"]), 4)
    yield from _all_messages(code_of(["1", "010", "011"]), 4)
    for n in (3, 5, 9):
        code = random_code(rng, symbols(n))
        gap = code.pop(rng.choice(list(code)))
        before, after = (bits for bits, _ in _encoded(_texts(rng, code, n, n)))
        yield from ((before + middle + after, code) for middle in ("", gap))
        yield before + gap, code


EXERCISES: dict[str, Exercise] = {
    "encode": CodeExercise(
        _verify_encode,
        {
            **_text_groups(lambda text, code: (text, code)),
            "a code that is not prefix-free": Corner(
                lambda rng: _texts(rng, code_of(["0", "1", "10", "10"]), 12)
            ),
        },
        forbid=["huffkit.coding.codes.encode"],
        smaller=_shorter_texts,
        expected=lambda text, code: brief(_bits(text, code)),
    ),
    "decode": CodeExercise(
        _verify_decode,
        {
            **_text_groups(lambda text, code: (_bits(text, code), code)),
            "bits left over": _cut_off,
            "bits that match nothing": _dead_ends,
        },
        forbid=[
            "huffkit.coding.codes.decode",
            "huffkit.coding.codes.decode_symbols",
            "huffkit.coding.codes.parses",
        ],
        traits=_decoding_traits,
        expected=_decoded,
    ),
}
