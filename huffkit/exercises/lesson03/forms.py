"""How the answers to the lesson's paper exercises are read."""

from huffkit.checks.failure import Wrong
from huffkit.checks.inputs import lettered
from huffkit.checks.paper import Form
from huffkit.checks.typed import measured_in, read_code, read_list, read_numbers, read_weights
from huffkit.checks.values import brief
from huffkit.coding.codes import Code
from huffkit.coding.weights import Weight, Weights

MOST_WEIGHTS = 8


def read_six_codewords(answer: object) -> Code:
    """A codeword for each of a to f."""
    return read_code(answer, "abcdef")


def read_merges(answer: object) -> list[Weight]:
    """The merged weights, in order."""
    return read_numbers(answer, "a list of the merged weights")


def read_own_weights(answer: object) -> Weights:
    """A list of weights; a dict of them will do."""
    values = list(answer.values()) if isinstance(answer, dict) else read_list(answer, ordered=False)
    if not 2 <= len(values) <= MOST_WEIGHTS:
        raise Wrong(f"should have from 2 to {MOST_WEIGHTS} weights", yours=brief(answer))
    return read_weights(lettered(values))


FORMS: dict[str, Form] = {
    "fano_by_hand": read_six_codewords,
    "huffman_by_hand": {"merges": read_merges, "bits": measured_in("bits")},
    "two_best_codes": {"shallow": read_six_codewords, "deep": read_six_codewords},
    "fano_loses": read_own_weights,
    "far_above_the_floor": read_own_weights,
}
