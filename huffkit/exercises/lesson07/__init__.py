"""Checks for 07_beyond_huffman."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson07 import canonical, decoding, encoding, lossy, on_paper, runs

EXERCISES: dict[str, Exercise] = {
    **on_paper.EXERCISES,
    "run_length_encode": runs.RUN_LENGTH_ENCODE,
    "lzw_encode": encoding.LZW_ENCODE,
    "lzw_decode": decoding.LZW_DECODE,
    "quantise": lossy.QUANTISE,
    "canonical_code": canonical.CANONICAL_CODE,
}
