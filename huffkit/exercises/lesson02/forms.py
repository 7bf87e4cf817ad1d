"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.paper import Form
from huffkit.checks.typed import measured_in, read_code, read_list, read_number, read_text
from huffkit.checks.values import brief
from huffkit.coding.codes import Code


def read_readings(answer: object) -> list[str]:
    """Texts, in capitals."""
    items = read_list(answer, "a list of texts, each in quotes", ordered=False, phrases=True)
    return [read_letters(item).upper() for item in items if item is not ...]


def read_letters(answer: object) -> str:
    """A text, in small letters."""
    return read_text(answer, "letters in quotes")


def read_small_code(answer: object) -> Code:
    """A code for any symbols."""
    code = read_code(answer)
    if not 1 <= len(code) <= 12 or not all(1 <= len(word) <= 12 for word in code.values()):
        raise Wrong("should have at most 12 codewords, of 1 to 12 bits each", yours=brief(code))
    return code


FORMS: dict[str, Form] = {
    "all_readings": read_readings,
    "decode_by_hand": {"first": read_letters, "second": read_letters},
    "shorten_by_hand": lambda answer: read_code(answer, "abcdef"),
    "kraft_by_hand": {"sum": read_number, "shortest": measured_in("bits"), "how many": read_number},
    "tight_not_prefix": read_small_code,
}
