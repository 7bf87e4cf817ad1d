"""For each personal calculation, a function from a student's numbers to a right answer.

Each is copied into its answer cell in a course's source/, so it may use `huffkit` and nothing else
from this module. The checks share no code with these, but for the library's algorithms.
"""

import huffkit


def climber_stops_at(heights: list[int], start: int) -> object:
    from huffkit.greedy.hill_climbing import climb

    return climb(heights, start)[-1]


def fixed_widths(digits: int, squares: int) -> object:
    sizes = {"digits": digits, "squares": squares, "squares or pass": squares + 1}
    return {part: min(k for k in range(30) if 2**k >= size) for part, size in sizes.items()}


def abl_by_hand(
    shares: list[float], first: list[str], counts: list[int], second: list[str]
) -> object:
    return {
        "first": round(huffkit.abl(dict(enumerate(first)), dict(enumerate(shares))), 6),
        "second": round(huffkit.abl(dict(enumerate(second)), dict(enumerate(counts))), 6),
    }


def file_savings(letters: int, bits_each: float) -> object:
    size = round(letters * bits_each / 8)
    return {"bytes": size, "percent saved": round(100 * (1 - size / letters), 6)}


def on_the_floor(code: dict[str, str]) -> object:
    longest = max(map(len, code.values()))
    return {symbol: 2 ** (longest - len(word)) for symbol, word in code.items()}


def all_readings(message: str, code: dict[str, str]) -> object:
    return ["".join(reading) for reading in huffkit.parses(message, code)]


def decode_by_hand(
    first: str, first_code: dict[str, str], second: str, second_code: dict[str, str]
) -> object:
    return {
        "first": huffkit.decode(first, first_code),
        "second": huffkit.decode(second, second_code),
    }


def shorten_by_hand(before: dict[str, str]) -> object:
    return dict(sorted(huffkit.shorten(before).items()))


def kraft_by_hand(lengths: list[int], longer: int) -> object:
    taken = sum(2.0**-length for length in lengths)
    shortest = min(bits for bits in range(1, 10) if taken + 2.0**-bits <= 1)
    return {"sum": taken, "shortest": shortest, "how many": round((1 - taken) * 2**longer)}


def fano_by_hand(counts: dict[str, int]) -> object:
    return dict(sorted(huffkit.shannon_fano_code(counts).items()))


def huffman_by_hand(counts: dict[str, int]) -> object:
    merges = [merge.weight for merge in huffkit.huffman_merges(counts)]
    return {"merges": merges, "bits": huffkit.total_bits(huffkit.huffman_code(counts), counts)}


def two_best_codes(counts: dict[str, int]) -> object:
    # In every variant, the two lightest symbols together weigh as much as the third and the fourth.
    lightest_first = sorted(counts, key=lambda symbol: counts[symbol])
    return {
        "shallow": dict(zip(lightest_first, ["000", "001", "100", "101", "01", "11"])),
        "deep": dict(zip(lightest_first, ["0000", "0001", "001", "10", "11", "01"])),
    }


def spacing_by_hand(clusters: list[list[int]]) -> object:
    points = [(house,) for cluster in clusters for house in cluster]
    given = [label for label, cluster in enumerate(clusters) for _ in cluster]
    best = huffkit.max_spacing_clusters(points, 3)
    return {"given": huffkit.spacing(points, given), "best": huffkit.spacing(points, best)}


def kruskal_by_hand(weights: dict[str, int]) -> object:
    towns = "PQRSTU"
    edges = [(towns.index(road[0]), towns.index(road[1]), weights[road]) for road in weights]
    kept = [towns[u] + towns[v] for u, v, _ in huffkit.kruskal(len(towns), edges)]
    return {"kept": kept, "weight": sum(weights[road] for road in kept)}


def packed_by_hand(bits: str) -> object:
    return {"first byte": int(bits[:8], 2), "second byte": int(bits[8:].ljust(8, "0"), 2)}


def header_by_hand(drawn: dict[str, str], code: dict[str, str], bits: str, length: int) -> object:
    def header(node: object) -> str:
        return "0" + header(node[0]) + header(node[1]) if isinstance(node, list) else f"1{node}"

    message = ""
    for _ in range(length):
        letter = next(letter for letter, word in code.items() if bits.startswith(word))
        message, bits = message + letter, bits.removeprefix(code[letter])
    return {"header": header(huffkit.tree_from_code(drawn)), "message": message}


def mystery_file(damaged: bytes) -> object:
    from huffkit.compression import huf

    bits = huf.unpack_bits(damaged)
    tree, used = huf.read_header(bits)
    node, text = tree, ""
    for bit in bits[used + 32 :]:
        node = node[int(bit)]
        if not isinstance(node, list):
            node, text = tree, text + chr(node)
    count = text.rindex(".") + 1
    return {"password": text[: count - 1].split()[-1], "count": count}


def break_even(count_bits: int, packing: int, unpacking: int, percent_kept: int) -> object:
    least = min(n for n in range(1, 100) if 19 + count_bits + n <= 8 * (n - 1))
    speed = (1 - percent_kept / 100) / (1 / packing + 1 / unpacking)
    return {"bytes": least, "link speed": round(speed, 6)}


def lzw_by_hand(message: bytes, codes: list[int]) -> object:
    return {"codes": huffkit.lzw_encode(message), "message": huffkit.lzw_decode(codes)}


def pairs_by_hand(a: float, b: float) -> object:
    blocks = {"aa": a * a, "ab": a * b, "ba": b * a, "bb": b * b}
    bits = huffkit.abl(huffkit.huffman_code(blocks), blocks)
    return {"share of ab": round(blocks["ab"], 6), "bits per letter": round(bits / 2, 6)}


def canonical_by_hand(lengths: dict[str, int]) -> object:
    return dict(sorted(huffkit.canonical_code(lengths).items()))
