"""Checks for 03_huffman."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson03 import cuts, growth, merges, paper

EXERCISES: dict[str, Exercise] = {
    "fano_by_hand": paper.FANO_BY_HAND,
    "shannon_fano_code": cuts.SHANNON_FANO_CODE,
    "huffman_by_hand": paper.HUFFMAN_BY_HAND,
    "huffman_code": merges.HUFFMAN_CODE,
    "two_best_codes": paper.TWO_BEST_CODES,
    "fano_loses": paper.FANO_LOSES,
    "far_above_the_floor": paper.FAR_ABOVE_THE_FLOOR,
    "fast_huffman_code": growth.FAST_HUFFMAN_CODE,
    "two_queue_bits": growth.TWO_QUEUE_BITS,
}
