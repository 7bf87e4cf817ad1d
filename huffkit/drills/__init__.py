"""Endless paper problems, each with a check and a worked solution."""

from random import Random

from huffkit.drills.codes import abl_problem, decoding_problem, fano_problem, huffman_problem
from huffkit.drills.kruskal import kruskal_problem
from huffkit.drills.lzw import lzw_problem
from huffkit.drills.problem import Problem

TOPICS = {
    "abl": abl_problem,
    "decoding": decoding_problem,
    "huffman": huffman_problem,
    "fano": fano_problem,
    "kruskal": kruskal_problem,
    "lzw": lzw_problem,
}


def drill(topic: str, seed: int | None = None) -> Problem:
    """A fresh problem on one of the TOPICS, or always the same one for the same seed.

    >>> problem = drill("huffman", 1)
    >>> problem.check(problem.answer)
    That is right.
    """
    if topic not in TOPICS:
        raise ValueError(f"there is no drill on {topic!r}; the topics are {', '.join(TOPICS)}")
    return TOPICS[topic](Random(seed))
