"""Checks for 07_beyond_huffman."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson07 import canonical, decoding, encoding, lossy, on_paper, runs

EXERCISES: dict[str, Exercise] = {
    "run_length_encode": runs.RUN_LENGTH_ENCODE,
    "lzw_by_hand": on_paper.LZW_BY_HAND,
    "lzw_encode": encoding.LZW_ENCODE,
    "lzw_decode": decoding.LZW_DECODE,
    "under_the_floor": on_paper.UNDER_THE_FLOOR,
    "quantise": lossy.QUANTISE,
    "pairs_by_hand": on_paper.PAIRS_BY_HAND,
    "canonical_by_hand": canonical.CANONICAL_BY_HAND,
    "canonical_code": canonical.CANONICAL_CODE,
}
