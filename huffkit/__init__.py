"""Prefix codes, spanning trees and checks for a course on greedy algorithms.

>>> weights = frequencies("ACADACBABE")
>>> total_bits(huffman_code(weights), weights)
22
"""

from importlib import import_module
from typing import TYPE_CHECKING

from huffkit.coding.canonical import canonical_code
from huffkit.coding.codes import (
    Code,
    decode,
    decode_symbols,
    encode,
    fixed_length_code,
    is_prefix_free,
    parses,
)
from huffkit.coding.fano import equal_subsets_code, shannon_code, shannon_fano_code
from huffkit.coding.huffman import huffman_code, huffman_merges
from huffkit.coding.kraft import code_from_lengths, kraft_sum
from huffkit.coding.length_limited import length_limited_code
from huffkit.coding.measures import abl, entropy, total_bits
from huffkit.coding.trees import Tree, code_from_tree, is_full, shorten, tree_from_code
from huffkit.coding.weights import Weights, frequencies, probabilities
from huffkit.compression.runlength import run_length_decode, run_length_encode
from huffkit.graphs.spanning import kruskal
from huffkit.moved import MOVED

if TYPE_CHECKING:
    from huffkit.app.solution import solution
    from huffkit.checks import CheckFailed, check
    from huffkit.compression.compressor import compress, decompress
    from huffkit.compression.gz import gzip_compress
    from huffkit.compression.lzw import lzw_decode, lzw_encode
    from huffkit.graphs.clustering import max_spacing_clusters, spacing

# These load on first use, so that `import huffkit` does not wait for NumPy.
_LAZY = {
    "CheckFailed": "checks",
    "check": "checks",
    "solution": "app.solution",
    "max_spacing_clusters": "graphs.clustering",
    "spacing": "graphs.clustering",
    "compress": "compression.compressor",
    "decompress": "compression.compressor",
    "gzip_compress": "compression.gz",
    "lzw_decode": "compression.lzw",
    "lzw_encode": "compression.lzw",
}

__all__ = [
    "CheckFailed",
    "Code",
    "Tree",
    "Weights",
    "abl",
    "canonical_code",
    "check",
    "code_from_lengths",
    "code_from_tree",
    "compress",
    "decode",
    "decode_symbols",
    "decompress",
    "encode",
    "entropy",
    "equal_subsets_code",
    "fixed_length_code",
    "frequencies",
    "gzip_compress",
    "huffman_code",
    "huffman_merges",
    "is_full",
    "is_prefix_free",
    "kraft_sum",
    "kruskal",
    "length_limited_code",
    "lzw_decode",
    "lzw_encode",
    "max_spacing_clusters",
    "parses",
    "probabilities",
    "run_length_decode",
    "run_length_encode",
    "shannon_code",
    "shannon_fano_code",
    "shorten",
    "solution",
    "spacing",
    "total_bits",
    "tree_from_code",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if f"huffkit.{name}" in MOVED:
            return import_module(f"huffkit.{name}")
        if name not in _LAZY:
            raise AttributeError(f"module 'huffkit' has no attribute {name!r}")
        return getattr(import_module(f"huffkit.{_LAZY[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
