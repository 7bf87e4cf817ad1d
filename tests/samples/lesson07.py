import re
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import groupby

import numpy as np

import huffkit
import huffkit.coding.canonical
import huffkit.compression.images
import huffkit.compression.runlength


def runs_by_groupby(data):
    return ([byte, len(list(run))] for byte, run in groupby(data))


def runs_by_regex(data):
    return [(m[0][0], len(m[0])) for m in re.finditer(rb"(.)\1*", data, re.DOTALL)]


def runs_by_loop(data, last=True, restart=1, started=lambda byte: byte is not None, most=None):
    runs, current, count = [], None, 0
    for byte in data:
        if byte == current and count != most:
            count += 1
        else:
            if started(current):
                runs.append((current, count))
            current, count = byte, restart if runs else 1
    return [*runs, (current, count)] if last and started(current) else runs


def runs_remembered(data, runs=[]):
    runs += runs_by_regex(data)
    return runs


def encode(data, first=256, last=True, keep=True, limit=None, singles=256, table=None):
    table = table or {bytes([i]): i for i in range(singles)}
    codes, phrase = [], b""
    for byte in data:
        if phrase + bytes([byte]) in table or not phrase:
            phrase += bytes([byte])
        else:
            codes.append(table[phrase])
            if len(table) != limit:
                table[phrase + bytes([byte])] = len(table) - singles + first
            phrase = bytes([byte]) * keep
    return [*codes, table[phrase]] if phrase and last else codes


def encode_with_zero_bytes(data):
    table, phrase = {bytes([i]): i for i in range(256)}, b""
    return [table[phrase] for byte in data if phrase + bytes(byte) not in table]


def encode_by_trie(data):
    root, codes, i = {byte: (byte, {}) for byte in range(256)}, [], 0
    while i < len(data):
        children = root
        while i < len(data) and data[i] in children:
            code, children = children[data[i]]
            i += 1
        if i < len(data):
            children[data[i]] = (256 + len(codes), {})
        codes.append(code)
    return np.array(codes, int)


def decode(
    codes,
    early=lambda previous: previous + previous[:1],
    entry=lambda previous, phrase: previous + phrase[:1],
    single=lambda i: bytes([i]),
    first=256,
    limit=None,
    table=None,
):
    table = table or {i: single(i) for i in range(256)}
    out, previous = b"", None
    for code in codes:
        phrase = table[code] if code in table or early is None else early(previous)
        if previous is not None and len(table) != limit:
            table[len(table) - 256 + first] = entry(previous, phrase)
        out, previous = out + phrase, phrase
    return out


def decode_by_copying(codes):
    out, starts = bytearray(), []
    for code in codes:
        starts.append(len(out))
        if code < 256:
            out.append(code)
        else:
            for i in range(starts[code - 256], starts[code - 255] + 1):
                out.append(out[i])
    return out


def decode_by_popping(codes):
    return decode([codes.pop(0), *codes]) if codes else b""


def canonical(lengths, key=None, grow=lambda free, by: free << by, pad=True):
    code, free, depth = {}, 0, min(lengths.values())
    for symbol in sorted(lengths, key=key or (lambda x: (lengths[x], x))):
        free, depth = grow(free, lengths[symbol] - depth), lengths[symbol]
        code[symbol] = f"{free:b}".zfill(depth * pad)
        free += 1
    return code


def canonical_by_free_nodes(lengths):
    code, free = {}, [""]
    while lengths:
        free = [node + bit for node in free[:300] for bit in "01"]
        depth = len(free[0])
        for symbol in sorted(x for x in lengths if lengths[x] == depth):
            code[symbol] = free.pop(0)
            del lengths[symbol]
    return code


def by_hand(words):
    return dict(zip("abcdef", words.split()))


def lzw_answer(codes=(99, 111, 256, 97, 256, 258), message="baaababab"):
    return {"codes": codes, "message": message}


RIGHT = {
    "run_length_encode": [runs_by_groupby, runs_by_regex, runs_by_loop],
    "lzw_by_hand": [lzw_answer()],
    "lzw_encode": [encode, encode_by_trie],
    "lzw_decode": [decode, decode_by_copying, lambda codes: decode_by_popping(list(codes))],
    "under_the_floor": [
        "abcde" * 28,
        bytes(range(9)) * 15,
        b"".join(b"%c" % c * 15 for c in b"abcdefghi"),
    ],
    "quantise": [
        lambda pixels, step: bytearray(p - p % step + (step - 1) // 2 for p in pixels),
        lambda pixels, step: (np.frombuffer(pixels, np.uint8) & (256 - step) | step >> 1).tobytes(),
    ],
    "pairs_by_hand": [{"share of ab": 0.8 * 0.2, "bits per letter": Fraction(39, 50)}],
    "canonical_by_hand": [dict(b="0", a="100", d="101", e="110", c="1110", f="1111")],
    "canonical_code": [canonical, canonical_by_free_nodes],
}

WRONG = {
    "run_length_encode": [
        (partial(runs_by_loop, last=False), "last run is never written"),
        (partial(runs_by_loop, restart=0), "starts again at 0"),
        (partial(runs_by_loop, started=bool), "runs of the byte 0 are lost"),
        (partial(runs_by_loop, most=255), "cut in pieces"),
        (lambda data: list(Counter(data).items()), "each byte's total"),
        (lambda data: [(n, x) for x, n in runs_by_regex(data)], "wrong way round"),
        (lambda data: [(chr(x), n) for x, n in runs_by_regex(data)], "stay a number"),
        (lambda data: [data[0]] and runs_by_regex(data), "the input is empty"),
        (runs_remembered, "kept from one call to the next"),
        (huffkit.compression.runlength.run_length_encode, "your own work"),
    ],
    "lzw_by_hand": [
        (lzw_answer(codes=[99, 111, 256, 97, 256]), "last phrase is never sent"),
        (lzw_answer(codes=[99, 111, 257, 97, 257, 259]), "numbered from 257"),
        (lzw_answer(codes=[99, 111, 256, 97, 256, 256, 97]), "goes wrong at code 6"),
        (lzw_answer(message=b"baababa"), "does not encode to the given codes"),
    ],
    "lzw_encode": [
        (partial(encode, last=False), "last phrase is never sent"),
        (partial(encode, first=257), "numbered from 257"),
        (partial(encode, keep=False), "is dropped"),
        (partial(encode, limit=4096), "table stops growing"),
        (partial(encode, singles=255), "all 256 single bytes"),
        (
            partial(encode, table={bytes([i]): i for i in range(256)}),
            "kept from one call to the next",
        ),
        (lambda data: list(data), "every byte is sent alone"),
        (lambda data: [data[0]] and encode(data), "the input is empty"),
        (lambda data: [b"" + byte for byte in data], "bytes([n])"),
        (encode_with_zero_bytes, "not bytes(n)"),
        (huffkit.lzw_encode, "your own work"),
    ],
    "lzw_decode": [
        (partial(decode, early=None), "needs a case of its own"),
        (partial(decode, early=lambda p: p), "read as the previous phrase"),
        (partial(decode, early=lambda p: p + p[-1:]), "last byte of the previous phrase"),
        (partial(decode, early=lambda p: p + p), "whole previous phrase"),
        (partial(decode, entry=lambda p, q: p + q), "all of this one is added"),
        (partial(decode, entry=lambda p, q: p + q[-1:]), "its last byte is added"),
        (partial(decode, entry=lambda p, q: p + q[0]), "phrase[0] is a number"),
        (partial(decode, single=lambda n: bytes(n)), "n zero bytes"),
        (partial(decode, single=lambda i: chr(i).encode()), "UTF-8"),
        (partial(decode, first=257), "numbered from 257"),
        (partial(decode, limit=4096), "from position"),
        (
            partial(decode, table={i: bytes([i]) for i in range(256)}),
            "kept from one call to the next",
        ),
        (decode_by_popping, "changes the caller's list"),
        (lambda codes: decode(codes)[1:], "first code's byte"),
        (lambda codes: decode(codes).decode("latin-1"), "this is a string"),
        (lambda codes: [codes[0]] and decode(codes), "the input is empty"),
        (huffkit.lzw_decode, "your own work"),
    ],
    "under_the_floor": [
        (b"a" * 140, "so few different bytes"),
        (bytes(range(140)), "too little is repeated"),
        (b"abcd" * 35, "288 bits"),
        (b"abcd" * 4096, "1 to 140 bytes"),
        (b"", "1 to 140 bytes"),
        (140, "should give bytes"),
    ],
    "quantise": [
        (lambda pixels, step: bytes(p // step * step for p in pixels), "bottom of its band"),
        (lambda pixels, step: bytes(p // step for p in pixels), "number of the band"),
        (lambda pixels, s: bytes(min(255, round(p / s) * s) for p in pixels), "nearest multiple"),
        (lambda pixels, s: bytes(p // s * s + s / 2 for p in pixels), "use //"),
        (lambda pixels, s: [p // s * s + s // 2 for p in pixels], "bytes(numbers)"),
        (lambda pixels, s: bytes(p // s * s + (s - p % 2) // 2 for p in pixels), "two greys"),
        (lambda pixels, step: pixels, "unchanged"),
        (huffkit.compression.images.quantise, "your own work"),
    ],
    "pairs_by_hand": [
        ({"share of ab": 0.16, "bits per letter": 1.56}, "a block holds two letters"),
        ({"share of ab": 0.16, "bits per letter": 0.722}, "that is the entropy"),
        ({"share of ab": 0.32, "bits per letter": 0.78}, "counts ba too"),
    ],
    "canonical_by_hand": [
        (by_hand("011 1 0001 010 001 0000"), "0 and 1 are swapped"),
        (by_hand("001 0 0100 010 011 0101"), "no zeros are added"),
        (by_hand("001 0 0111 010 011 1000"), "add the 1 first"),
        (by_hand("100 0 1111 101 110 1110"), "the first to go wrong is c"),
        (by_hand("10 0 1110 101 110 1111"), "wrong length"),
        (dict(a=100, b=0, c=1110, d=101, e=110, f=1111), "in quotes"),
    ],
    "canonical_code": [
        (lambda d: canonical(d, key=d.get), "in the order given"),
        (lambda d: canonical(d, key=lambda x: (d[x], str(x))), "10 before 9"),
        (partial(canonical, grow=lambda free, by: free and (free - 1 << by) + 1), "the 1 first"),
        (partial(canonical, pad=False), "zeros at the front"),
        (partial(canonical, grow=lambda free, by: free), "no zeros are added"),
        (partial(canonical, grow=lambda free, by: free << (by > 0)), "only one zero"),
        (lambda d: huffkit.code_from_lengths(dict(sorted(d.items()))), "your own work"),
        (huffkit.coding.canonical.canonical_code, "your own work"),
    ],
}
