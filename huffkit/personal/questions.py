"""For each calculation: what makes a student's numbers, and what shows them."""

from collections.abc import Callable, Mapping
from random import Random
from typing import Any, NamedTuple

from huffkit.coding.codes import Code
from huffkit.coding.kraft import code_from_lengths
from huffkit.coding.trees import Tree, tree_from_code
from huffkit.draw.files import draw_file
from huffkit.draw.graphs import draw_graph
from huffkit.draw.hills import draw_hills
from huffkit.draw.picture import Picture, note, side_by_side, stack, table
from huffkit.draw.trees import draw_tree
from huffkit.personal import file_variants, variants


class Question(NamedTuple):
    """`show` takes what `make` returns, as keyword arguments. So does the exercise's check."""

    make: Callable[[Random], variants.Numbers]
    show: Callable[..., Picture]


def _row(label: str, values: Mapping[Any, object], title: str = "symbol") -> Picture:
    return table([title, *values], [[label, *values.values()]])


def _hills(heights: list[int], start: int) -> Picture:
    return stack(note(f"The climber starts at position {start}."), draw_hills(heights))


def _alphabets(digits: int, squares: int) -> Picture:
    return note(f"The number system has {digits:,} digits. The board has {squares:,} squares.")


def _two_codes(
    shares: list[float], first: list[str], counts: list[int], second: list[str]
) -> Picture:
    return side_by_side(
        table(["first code", *"abcde"], [["share", *shares], ["codeword", *first]]),
        table(["second code", *"abcd"], [["count", *counts], ["codeword", *second]]),
    )


def _file(letters: int, bits_each: float) -> Picture:
    return note(f"The file holds {letters:,} letters. The code's ABL for it is {bits_each}.")


def _message(message: str, code: Code, which: str = "The") -> Picture:
    return stack(note(f"{which} message is {message}, in this code:"), _row("codeword", code))


def _two_messages(first: str, first_code: Code, second: str, second_code: Code) -> Picture:
    return stack(
        _message(first, first_code, "The first"), _message(second, second_code, "The second")
    )


def _shelf(lengths: list[int], longer: int) -> Picture:
    # Packed from the left, the codewords leave their room in one piece.
    words = code_from_lengths(dict(enumerate(lengths))).values()
    return note(
        f"The code has the codewords {', '.join(words)}.\n"
        f'For "how many", the new codewords have {longer} bits.'
    )


def _counts(counts: Mapping[str, int]) -> Picture:
    return _row("count", counts)


def _houses(clusters: list[list[int]]) -> Picture:
    houses = ", ".join(map(str, sorted(house for cluster in clusters for house in cluster)))
    sets = ", ".join(f"{{{', '.join(map(str, cluster))}}}" for cluster in clusters)
    return note(f"The houses stand at kilometres {houses}.\nThe given clustering is {sets}.")


def _roads(weights: Mapping[str, int]) -> Picture:
    edges = [(road[0], road[1], weight) for road, weight in weights.items()]
    return draw_graph(edges, variants.TOWNS, size=(320, 160))


def _lettered_header(tree: Tree) -> str:
    return "0" + "".join(map(_lettered_header, tree)) if isinstance(tree, list) else f"1{tree}"


def _headers(drawn: Code, code: Code, bits: str, length: int) -> Picture:
    header = _lettered_header(tree_from_code(code))
    other = f"The other file has the header {header} and the count {length}."
    return stack(draw_tree(drawn), note(f"{other}\nAfter the count come the bits {bits}."))


def _link(count_bits: int, packing: int, unpacking: int, percent_kept: int) -> Picture:
    return note(
        f'For "bytes", the count takes {count_bits} bits.\n'
        f'For "link speed", the file shrinks to {percent_kept} percent of its size. You compress '
        f"at {packing} MB per second, and your friend decompresses at {unpacking}."
    )


def _lzw(message: bytes, codes: list[int]) -> Picture:
    return note(f"Encode {message.decode()}.\nDecode {', '.join(map(str, codes))}.")


QUESTIONS = {
    "climber_stops_at": Question(variants.climber_stops_at, _hills),
    "fixed_widths": Question(variants.fixed_widths, _alphabets),
    "abl_by_hand": Question(variants.abl_by_hand, _two_codes),
    "file_savings": Question(variants.file_savings, _file),
    "on_the_floor": Question(variants.on_the_floor, lambda code: _row("codeword", code)),
    "all_readings": Question(variants.all_readings, _message),
    "decode_by_hand": Question(variants.decode_by_hand, _two_messages),
    "shorten_by_hand": Question(variants.shorten_by_hand, lambda before: _row("codeword", before)),
    "kraft_by_hand": Question(variants.kraft_by_hand, _shelf),
    "fano_by_hand": Question(variants.fano_by_hand, _counts),
    "huffman_by_hand": Question(variants.huffman_by_hand, _counts),
    "two_best_codes": Question(variants.two_best_codes, _counts),
    "spacing_by_hand": Question(variants.spacing_by_hand, _houses),
    "kruskal_by_hand": Question(variants.kruskal_by_hand, _roads),
    "packed_by_hand": Question(
        file_variants.packed_by_hand, lambda bits: note(f"The eleven bits are {bits}.")
    ),
    "header_by_hand": Question(file_variants.header_by_hand, _headers),
    "mystery_file": Question(
        file_variants.mystery_file,
        lambda damaged: draw_file(damaged, "The damaged file", max_bytes=42),
    ),
    "break_even": Question(file_variants.break_even, _link),
    "lzw_by_hand": Question(file_variants.lzw_by_hand, _lzw),
    "pairs_by_hand": Question(
        file_variants.pairs_by_hand,
        lambda a, b: note(f"The letter a has the share {a}, and b has the share {b}."),
    ),
    "canonical_by_hand": Question(
        file_variants.canonical_by_hand, lambda lengths: _row("length", lengths)
    ),
}
