"""Checks for 03_huffman."""

from huffkit.checks.failure import Exercise
from huffkit.exercises.lesson03 import cuts, growth, merges, paper

EXERCISES: dict[str, Exercise] = {
    **paper.EXERCISES,
    "shannon_fano_code": cuts.SHANNON_FANO_CODE,
    "huffman_code": merges.HUFFMAN_CODE,
    "fast_huffman_code": growth.FAST_HUFFMAN_CODE,
    "two_queue_bits": growth.TWO_QUEUE_BITS,
}
