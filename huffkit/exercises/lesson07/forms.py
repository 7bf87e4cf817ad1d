"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import (
    measured_in,
    read_code,
    read_list,
    read_number,
    read_text,
    read_whole,
)
from huffkit.checks.values import brief

LONGEST_MESSAGE = 140


def read_lzw_codes(answer: object) -> list[int]:
    """Whole numbers, in order."""
    items = read_list(answer, "a list of whole numbers")
    return [read_whole(item, "a code", 0, 9_999) for item in items]


def read_decoded(answer: object) -> bytes:
    """A message of small letters, however its phrases are marked off."""
    text = read_text(answer, 'bytes, such as b"hello"')
    if not text.isalpha():
        raise Wrong('should give the letters themselves, such as b"hello"', yours=brief(answer))
    return text.encode()


def read_own_message(answer: object) -> bytes:
    """Any bytes. A string is taken just as it is, since its spaces and capitals count."""
    if isinstance(answer, str) and answer.isascii():
        answer = answer.encode()
    elif isinstance(answer, list | tuple):
        answer = bytes(read_whole(item, "a byte", 0, 255) for item in answer)
    if not isinstance(answer, bytes):
        expected = f'1 to {LONGEST_MESSAGE} bytes, such as b"hello"'
        raise Wrong("should give bytes", yours=brief(answer), expected=expected)
    if not 1 <= len(answer) <= LONGEST_MESSAGE:
        raise Wrong(f"should have 1 to {LONGEST_MESSAGE} bytes", yours=f"{len(answer):,} bytes")
    return answer


FORMS: dict[str, Form] = {
    "lzw_by_hand": {"codes": read_lzw_codes, "message": read_decoded},
    "under_the_floor": read_own_message,
    "pairs_by_hand": {"share of ab": read_number, "bits per letter": measured_in("bits")},
    "canonical_by_hand": lambda answer: read_code(answer, "abcdef"),
}
