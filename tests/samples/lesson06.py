import functools
import itertools
import random
from collections import Counter, deque

import numpy as np
from bitarray import bitarray
from bitarray.util import huffman_code

import huffkit
from huffkit.compression import huf


def eights(bits):
    return [bits[i : i + 8] for i in range(0, len(bits), 8)]


def pack_as_one_number(bits):
    size = (len(bits) + 7) // 8
    return (int(bits or "0", 2) << (8 * size - len(bits))).to_bytes(size)


def pack_unshifted(bits):
    return int(bits or "0", 2).to_bytes((len(bits) + 7) // 8)


def pack_losing_zeros(bits):
    number = int(bits + "0" * (-len(bits) % 8) or "0", 2)
    return number.to_bytes((number.bit_length() + 7) // 8)


def pack_short_last(bits):
    return bytes(int(group, 2) for group in eights(bits))


def pack_extra_byte(bits):
    return pack_short_last(bits + "0" * (8 - len(bits) % 8))


def pack_whole_only(bits):
    return pack_short_last(bits[: len(bits) // 8 * 8])


def header_by_queue(tree, take=deque.pop, order=reversed):
    waiting, bits = deque([tree]), ""
    while waiting:
        node = take(waiting)
        bits += "0" if isinstance(node, list) else f"1{node:08b}"
        waiting.extend(order(node) if isinstance(node, list) else [])
    return bits


def writer(inner="0{}{}", leaf=lambda byte: f"1{byte:08b}"):
    def write(tree):
        return inner.format(*map(write, tree)) if isinstance(tree, list) else leaf(tree)

    return write


def header_remembered(tree, out=[]):
    out.append(writer()(tree))
    return "".join(out)


def read_by_iterator(bits):
    stream = iter(bits)

    def node():
        if next(stream) == "0":
            return node(), node()
        return np.uint8(int("".join(itertools.islice(stream, 8)), 2))

    return [node(), len(bits) - len(list(stream))]


def read_by_stack(bits, is_done=lambda node: node is not None):
    lefts, at = [], 0
    while True:
        if bits[at] == "0":
            lefts.append(None)
            at += 1
            continue
        node, at = int(bits[at + 1 : at + 9], 2), at + 9
        while lefts and is_done(lefts[-1]):
            node = [lefts.pop(), node]
        if not lefts:
            return node, at
        lefts[-1] = node


def reader(change):
    return lambda bits: change(*read_by_stack(bits), bits)


def mapped(tree, leaf=lambda x: x, order=list):
    return [mapped(t, leaf, order) for t in order(tree)] if isinstance(tree, list) else leaf(tree)


def endless_tree(bits):
    tree = []
    tree += [tree, tree]
    return tree, 9


def compressor(
    count=lambda data: f"{len(data):032b}",
    pack=huf.pack_bits,
    build=huffkit.huffman_code,
    prepare=bytes,
    word=str,
    lone=True,
):
    def compress(data):
        if not (data := prepare(data)):
            return b""
        code = {data[0]: ""} if lone and len(set(data)) == 1 else build(Counter(data))
        payload = "".join(map({x: word(w) for x, w in code.items()}.get, data))
        return pack(huf.write_header(huffkit.tree_from_code(code)) + count(data) + payload)

    return compress


def compress_by_sorting(data):
    """Builds the header as it merges, and never has a tree."""
    if not data:
        return bytearray()
    forest = [(n, f"1{x:08b}", {x: ""}) for x, n in Counter(data).items()]
    while len(forest) > 1:
        forest.sort(key=lambda tree: -tree[0])
        a, b = forest[-2:]
        code = {x: bit + word for bit, t in zip("01", (a, b)) for x, word in t[2].items()}
        forest[-2:] = [(a[0] + b[0], f"0{a[1]}{b[1]}", code)]
    _, header, code = forest[0]
    return bytearray(pack_as_one_number(f"{header}{len(data):032b}{huffkit.encode(data, code)}"))


def by_bitarray(counts):
    return {x: word.to01() for x, word in huffman_code(counts).items()}


def with_end_symbol(counts):
    return huffkit.huffman_code({255: 1, **counts})


def parts_of(blob):
    bits = huf.unpack_bits(blob)
    tree, used = huf.read_header(bits)
    return huffkit.code_from_tree(tree), int(bits[used : used + 32], 2), bits[used + 32 :]


def spelt(code, bits):
    byte_of, word, data = {w: x for x, w in code.items()}, "", bytearray()
    for bit in bits:
        if (word := word + bit) in byte_of:
            data.append(byte_of[word])
            word = ""
    return data


def decompressor(finish=lambda data, count: data[:count], read=spelt, lone=True):
    def decompress(blob):
        if not blob:
            return b""
        code, count, bits = parts_of(blob)
        if lone and len(code) == 1:
            return bytes(list(code)) * count
        return finish(read(code, bits), count)

    return decompress


def read_by_bitarray(code, bits):
    found = bitarray(bits + "0" * 300).decode({x: bitarray(w) for x, w in code.items()})
    return itertools.islice(found, len(bits))


def collision_at_random(shrink, n):
    rng, seen = random.Random(1), {}
    while True:
        file = rng.randbytes(n)
        if seen.setdefault(shrink(file), file) != file:
            return [bytearray(file), seen[shrink(file)]]


def collider(tries=lambda n: 256**n, answer=lambda old, new, output: (old, new)):
    def find(shrink, n):
        seen = {}
        for i in range(tries(n)):
            file = i.to_bytes(n)
            if (output := shrink(file)) in seen:
                return answer(seen[output], file, output)
            seen[output] = file

    return find


FLIP = str.maketrans("01", "10")


def read_forgetting_zeros(bits):
    if bits[0] == "1":
        return int(bits[1:9], 2), 9
    left, i = read_forgetting_zeros(bits[1:])
    right, j = read_forgetting_zeros(bits[1 + i :])
    return [left, right], i + j


def walker(skip=32, counted=True):
    def decompress(blob):
        if not blob:
            return b""
        bits = huf.unpack_bits(blob)
        tree, at = huf.read_header(bits)
        count, at, data = int(bits[at : at + 32], 2), at + skip, []
        while len(data) < count if counted or isinstance(tree, int) else at < len(bits):
            node = tree
            while isinstance(node, list):
                node, at = node[int(bits[at])], at + 1
            data.append(node)
        return bytes(data)

    return decompress


def files_of(n, values=range(256)):
    return map(bytes, itertools.product(values, repeat=n))


def collision_of_neighbours(shrink, n):
    pairs = itertools.pairwise(itertools.islice(files_of(n), 1000))
    return next(((a, b) for a, b in pairs if shrink(a) == shrink(b)), None)


def collision_with_the_first(shrink, n):
    first, *others = itertools.islice(files_of(n), 1000)
    return next(((first, b) for b in others if shrink(first) == shrink(b)), None)


def collision_among(values):
    def find_collision(shrink, n):
        files, outputs = [], []
        for file in files_of(n, values):
            if shrink(file) in outputs:
                return files[outputs.index(shrink(file))], file
            files.append(file)
            outputs.append(shrink(file))
        return None

    return find_collision


RIGHT = {
    "packed_by_hand": [{"second byte": 0xC0, "first byte": np.uint8(0b00101100)}],
    "pack_bits": [
        pack_as_one_number,
        lambda bits: bytearray(np.packbits(np.array([*map(int, bits)], np.uint8))),
    ],
    "header_by_hand": [{"header": "0 0 1A 0 1B 1C 0 1D 1E", "message": b"part"}],
    "write_header": [header_by_queue, writer()],
    "read_header": [read_by_iterator, read_by_stack],
    "compress": [compress_by_sorting, compressor(build=by_bitarray)],
    "decompress": [
        decompressor(),
        decompressor(lambda data, count: bytes(itertools.islice(data, count)), read_by_bitarray),
    ],
    "mystery_file": [{"password": " Marzipan.", "count": 76.0}],
    "break_even": [{"bytes": 9, "link speed": 0.35 / (1 / 30 + 1 / 60)}],
    "find_collision": [
        collision_at_random,
        functools.cache(collision_at_random),
        collision_among(range(255, -1, -1)),
        collider(lambda n: (256**n - 1) // 255 + 1),
    ],
}

WRONG = {
    "packed_by_hand": [
        ({"first byte": 44, "second byte": 6}, "padding is put before"),
        ({"first byte": 1, "second byte": 102}, "padding is put before"),
        ({"first byte": 52, "second byte": 3}, "wrong end"),
        ({"first byte": 179, "second byte": 0}, "leading zeros are dropped"),
    ],
    "pack_bits": [
        (str.encode, "each bit takes a whole byte, as the character"),
        (lambda bits: bytes(map(int, bits)), "each bit takes a whole byte; put"),
        (pack_short_last, "last bits are read as a small number"),
        (pack_unshifted, "padding at the front"),
        (pack_losing_zeros, "zero bytes at the start are lost"),
        (pack_extra_byte, "whole byte of padding"),
        (pack_whole_only, "are dropped"),
        (lambda bits: bitarray(bits, endian="little").tobytes(), "least significant"),
        (lambda bits: list(pack_as_one_number(bits)), "this is a list"),
        (lambda bits: int(bits, 2).to_bytes((len(bits) + 7) // 8), "padding at the front"),
        (huf.pack_bits, "your own work"),
    ],
    "header_by_hand": [
        ({"header": "001A01B1C01D1E", "message": "PARTSS"}, "padding is decoded"),
        ({"header": "0001A01D1E1B1C", "message": "PART"}, "level by level"),
        ({"header": "1A1B1C1D1E", "message": "PART"}, "0 of each inner node"),
        ({"header": 1, "message": "PART"}, "a string, in quotes"),
    ],
    "write_header": [
        (writer(leaf=lambda byte: f"1{byte:b}"), "loses its leading zeros"),
        (writer(leaf=lambda byte: "1" + bin(byte)), "bin() starts with 0b"),
        (writer(leaf=lambda byte: f"1{byte:08b}" if byte else ""), "byte 0 is taken for no byte"),
        (writer("0{1}{0}"), "right subtree is written before"),
        (writer("{}{}0"), "after its subtrees"),
        (writer("{}0{}"), "between its subtrees"),
        (writer("1{}{}", lambda byte: f"0{byte:08b}"), "marks are exchanged"),
        (lambda tree: header_by_queue(tree, deque.popleft, list), "level by level"),
        (lambda tree: "0" + "".join(map(writer(), tree)), "may be one leaf"),
        (header_remembered, "kept from one call to the next"),
        (huf.write_header, "your own work"),
    ],
    "read_header": [
        (reader(lambda tree, used, bits: (tree, len(bits))), "that of all the bits"),
        (reader(lambda tree, used, bits: (tree, used - 1)), "header's last bit"),
        (reader(lambda tree, used, bits: (tree, bits[used:])), "should be a number of bits"),
        (reader(lambda tree, used, bits: tree), "only the tree is returned"),
        (reader(lambda tree, used, bits: (mapped(tree, order=reversed), used)), "on the right"),
        (reader(lambda tree, used, bits: (mapped(tree, chr), used)), "left as text"),
        (lambda bits: read_by_stack(bits, bool), "byte 0 is taken for no byte"),
        (read_forgetting_zeros, "0 of each inner node is not counted"),
        (endless_tree, "never ends"),
        (huf.read_header, "your own work"),
    ],
    "compress": [
        (compressor(pack=str.encode), "each bit takes a whole byte, as the character"),
        (compressor(pack=lambda bits: bytes(map(int, bits))), "each bit takes a whole byte; put"),
        (compressor(pack=str), "still the characters 0 and 1"),
        (compressor(pack=pack_unshifted), "padding at the front"),
        (compressor(pack=pack_short_last), "small number"),
        (compressor(pack=pack_extra_byte), "whole byte of padding"),
        (compressor(pack=pack_whole_only), "are dropped"),
        (compressor(pack=pack_losing_zeros), "zero bytes at the start"),
        (compressor(lambda data: ""), "count is missing"),
        (compressor(lambda data: f"{len(data):08b}"), "count is kept in one byte"),
        (compressor(lambda data: f"{len(data) % 256:032b}"), "overflows at 256"),
        (compressor(lambda data: huf.unpack_bits(bytes([0, 0, 0, len(data)]))), "overflows at 256"),
        (compressor(lambda data: f"{len(data) % 65536:032b}"), "overflows at 65,536"),
        (compressor(lambda data: f"{len(set(data)):032b}"), "count is of the different bytes"),
        (compressor(lambda data: huf.unpack_bits(len(data).to_bytes(4, "little"))), "reverse"),
        (compressor(prepare=bytes.strip), "stripped"),
        (compressor(prepare=lambda data: data.replace(b"\r\n", b"\n")), "text mode"),
        (compressor(prepare=lambda data: data.decode().encode()), "decoded as text"),
        (compressor(word=lambda word: word.translate(FLIP)), "left and right are exchanged"),
        (compressor(word=lambda word: word[::-1]), "fault in the payload"),
        (compressor(word=lambda word: word or "0"), "lone byte needs a case"),
        (compressor(lone=False), "lone byte needs a case"),
        (compressor(build=huffkit.shannon_fano_code), "not optimal"),
        (compressor(build=with_end_symbol), "one leaf for each byte that occurs"),
        (lambda data: compressor()(data) if data[0] + 1 else b"", "empty data needs a case"),
        (lambda data: data, "fault in the header"),
        (lambda data: huffkit.compress(data), "your own work"),
    ],
    "decompress": [
        (decompressor(lambda data, count: data), "padding is decoded too"),
        (decompressor(read=lambda c, b: bytes(huffkit.decode_symbols(b, c))), "padding is decoded"),
        (decompressor(read=lambda code, bits: spelt(code, bits.rstrip("0"))), "zeros are stripped"),
        (decompressor(lambda data, count: data[: count % 256]), "last 8 bits"),
        (decompressor(lambda data, count: data[: count % 65536]), "last 16 bits"),
        (decompressor(lambda data, count: data[:count].strip()), "stripped"),
        (decompressor(lambda data, count: data[:count].replace(b"\r\n", b"\n")), "text mode"),
        (decompressor(lambda data, count: data[:count].decode("latin-1").encode()), "above 127"),
        (decompressor(lambda data, count: data[:count].decode("latin-1")), "this is a str"),
        (decompressor(lambda data, count: bytes(filter(None, data[:count]))), "byte 0 is taken"),
        (decompressor(read=lambda code, bits: spelt(code, bits.translate(FLIP))), "leads left"),
        (walker(skip=0), "count's own bits are decoded"),
        (walker(counted=False), "padding is decoded too"),
        (decompressor(lone=False), "lone leaf needs a case"),
        (lambda blob: decompressor()(blob) if blob[0] + 1 else b"", "empty file needs a case"),
        (lambda blob: huffkit.decompress(blob), "your own work"),
    ],
    "mystery_file": [
        ({"password": "marzipan", "count": 77}, "padding happens to spell"),
        ({"password": "marzipan", "count": 75}, "full stop"),
        ({"password": "password", "count": 76}, "'password' is not right"),
    ],
    "break_even": [
        ({"bytes": 8, "link speed": 7}, "just as long"),
        ({"bytes": 4, "link speed": 7}, "32 bits are left out"),
        ({"bytes": 9, "link speed": 10.5}, "time to decompress is left out"),
        ({"bytes": 9, "link speed": 13}, "part that remains"),
    ],
    "find_collision": [
        (lambda shrink, n: (bytes(n), bytes(n)), "same file twice"),
        (lambda shrink, n: (bytes(n), b"\1" * n), "can tell apart"),
        (collision_of_neighbours, "do collide"),
        (collision_with_the_first, "do collide"),
        (collision_among(range(16)), "gives up too soon"),
        (collider(lambda n: 256 ** (n - 1) + 1), "gives up too soon"),
        (collider(answer=lambda old, new, output: (output, new)), "an output of shrink"),
        (collider(answer=lambda old, new, output: (list(old), list(new))), "each of them bytes"),
    ],
}
