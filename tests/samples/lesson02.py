import re
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import numpy as np
from bitarray import bitarray

import huffkit


def pairs(code):
    return permutations(code.values(), 2)


def clear(word_pairs):
    return not any(b.startswith(a) for a, b in word_pairs)


def prefix_free_by_sets(code):
    starts = {word[:i] for word in code.values() for i in range(len(word))}
    return np.bool_(len(set(code.values())) == len(code) and not starts & set(code.values()))


def encode_by_replacing(text, code):
    for symbol, word in code.items():
        text = text.replace(symbol, word)
    return text


def encode_recursively(text, code):
    return code[text[0]] + encode_recursively(text[1:], code) if text else ""


def encode_remembering(text, code, words=[]):
    words += [code[x] for x in text]
    return "".join(words)


def decode_on_the_tree(bits, code):
    node = root = huffkit.tree_from_code(code)
    text = ""
    for bit in bits:
        node = node[int(bit)]
        if node is None:
            raise ValueError("no branch")
        if not isinstance(node, list):
            text, node = text + node, root
    if node is not root:
        raise ValueError("cut off")
    return text


def decode_recursively(bits, code):
    if not bits:
        return ""
    # Unpacking raises the ValueError when no codeword fits.
    (symbol,) = (x for x in code if bits.startswith(code[x]))
    return symbol + decode_recursively(bits[len(code[symbol]) :], code)


def scan(bits, code, give_up=lambda path, words: False):
    """The text and the leftover bits. The path is dropped whenever `give_up` says so."""
    symbol_at = {word: symbol for symbol, word in code.items()}
    text = path = ""
    for bit in bits:
        path += bit
        if path in symbol_at:
            text, path = text + symbol_at[path], ""
        elif give_up(path, symbol_at):
            path = ""
    return text, path


def decoder_that(on_leftovers, **options):
    def decode(bits, code):
        text, path = scan(bits, code, **options)
        return on_leftovers(text, path) if path else text

    return decode


def refuse(*_):
    raise ValueError("bad bits")


def off_the_tree(path, words):
    return not any(word.startswith(path) for word in words)


def too_long(path, words):
    return len(path) >= max(map(len, words))


def decode_without_restart(bits, code):
    symbol_at = {word: symbol for symbol, word in code.items()}
    if bits and bits not in symbol_at:
        raise ValueError("left over")
    return symbol_at.get(bits, "")


def decode_by_replacing(bits, code):
    if scan(bits, code)[1] or set(code) & set("01"):
        return decode_on_the_tree(bits, code)
    for symbol in sorted(code, key=lambda x: -len(code[x])):
        bits = bits.replace(code[symbol], symbol)
    return bits


def decode_by_findall(bits, code):
    symbol_at = {word: symbol for symbol, word in code.items()}
    return "".join(symbol_at[word] for word in re.findall("|".join(symbol_at), bits))


def decode_with_a_typo(bits, code):
    return scan(bits, {symbol: word for symbol, word in code})[0]  # noqa: C416


def leaves(node, path="", missing=lambda node: node is None, bits="01"):
    if missing(node):
        return {}
    if not isinstance(node, list):
        return {node: path}
    left, right = (leaves(child, path + bit, missing, bits) for child, bit in zip(node, bits))
    return left | right


def leaves_bottom_up(node):
    if not isinstance(node, list):
        return {} if node is None else {node: ""}
    return {x: f"{i}{word}" for i in (1, 0) for x, word in leaves_bottom_up(node[i]).items()}


def leaves_by_queue(tree):
    queue = [(tree, "")]
    for node, path in queue:
        if isinstance(node, list):
            queue += zip(node, (path + "0", path + "1"))
    return {node: path for node, path in queue if isinstance(node, str | int)}


def leaves_remembered(tree, code={}):
    code.update(leaves(tree))
    return code


def lengths_by_search(lengths):
    code = {}
    for symbol in sorted(lengths, key=lengths.get):
        for word in map("".join, product("10", repeat=lengths[symbol])):
            if not word.startswith(tuple(code.values())):
                code[symbol] = word
                break
        else:
            raise ValueError("no room")
    return code


def lengths_by_splitting(lengths):
    """Serves the symbols as they come, from the smallest free node that is large enough."""
    free, code = [""], {}
    for symbol, length in lengths.items():
        word = max((w for w in free if len(w) <= length), key=len)  # ValueError if there is none
        free.remove(word)
        while len(word) < length:
            free.append(word + "1")
            word += "0"
        code[symbol] = word
    return code


def packer(order=True, fits=lambda total: total <= 1, pad=True):
    def code_from_lengths(lengths):
        if not fits(sum(2**-d for d in lengths.values())):
            raise ValueError("no room")
        code, used = {}, 0
        for x in sorted(lengths, key=lengths.get) if order else lengths:
            code[x] = f"{int(used * 2 ** lengths[x]):b}".zfill(lengths[x] * pad)
            used += 2 ** -lengths[x]
        return code

    return code_from_lengths


def by_bitarray(text, code):
    bits = bitarray()
    bits.encode({symbol: bitarray(word) for symbol, word in code.items()}, text)
    return bits.to01()


def six(words):
    return dict(zip("abcdef", words.split()))


RIGHT = {
    "all_readings": [{"dc", "dba", "bda", "bbc", "b b b a"}, ("DC", "DBA", "BDA", "BBC", "BBBA")],
    "is_prefix_free": [lambda code: clear(pairwise(sorted(code.values()))), prefix_free_by_sets],
    "encode": [lambda t, code: t.translate(str.maketrans(code)), encode_recursively, by_bitarray],
    "decode_by_hand": [{"second": " Simpel", "first": list("leuk")}],
    "decode": [decode_on_the_tree, decode_recursively, decoder_that(refuse)],
    "code_from_tree": [leaves_bottom_up, leaves_by_queue],
    "shorten_by_hand": [six("11 101 100 01 001 000"), six("10 1100 1101 0 1110 1111")],
    "kraft_by_hand": [{"sum": Fraction(13, 16), "shortest": 3.0, "how many": np.int64(12)}],
    "code_from_lengths": [lengths_by_search, lengths_by_splitting, packer()],
    "tight_not_prefix": [six("1 10 00"), six("0 01 011 111"), {0: "00", 1: "1", 2: "10"}],
}

WRONG = {
    "all_readings": [
        (["BBBA", "BBC", "BDA", "DBA"], "one more, which starts with D"),
        (["BBBA", "BBC", "BDA", "DBA", "DC", "DD"], "'DD' is sent as 11 11"),
        (["DC"] * 5, "1 so far"),
        (["1 1 10"], "not a letter of this code"),
        (5, "a list of texts"),
    ],
    "is_prefix_free": [
        (lambda code: len(set(code.values())) == len(code), "only that the codewords differ"),
        (lambda code: clear(permutations(set(code.values()), 2)), "equal codewords slip"),
        (lambda code: clear((a, b) for a, b in pairs(code) if a != b), "equal codewords slip"),
        (lambda code: clear(product(code.values(), repeat=2)), "compared with itself"),
        (lambda code: clear(permutations(code, 2)), "in place of their codewords"),
        (lambda code: clear(combinations(code.values(), 2)), "may come later"),
        (lambda code: clear(pairwise(code.values())), "neighbours in the dict"),
        (lambda code: clear(pairwise(sorted(code.values(), key=len))), "in order of length"),
        (lambda code: not any(a in b for a, b in pairs(code)), "anywhere inside"),
        (lambda code: not any(b.endswith(a) for a, b in pairs(code)), "at the ends"),
        (lambda code: not clear(pairs(code)), "wrong way round"),
        (lambda code: huffkit.kraft_sum(map(len, code.values())) <= 1, "is a prefix of"),
        (lambda code: clear((a[:32], b[:32]) for a, b in pairs(code)), "no codeword starts"),
        (lambda code: None if clear(pairs(code)) else False, "`return` is missing"),
        (huffkit.is_prefix_free, "your own work"),
    ],
    "encode": [
        (encode_by_replacing, "rewrites the bits"),
        (lambda text, code: " ".join(code[x] for x in text), "spaces between"),
        (lambda text, code: [code[x] for x in text], "still apart"),
        (lambda text, code: "".join(code.values()), "over the code"),
        (lambda text, code: encode_recursively(text.strip(), code), "stripped"),
        (lambda text, code: encode_recursively(text.lower(), code), "capitals"),
        (lambda text, code: encode_recursively(text[:1], code), "inside the loop"),
        (encode_remembering, "kept from one call to the next"),
        (huffkit.encode, "your own work"),
    ],
    "decode_by_hand": [
        ({"first": "leku", "second": "simpel"}, "goes wrong at letter 3"),
        ({"first": "leuk", "second": "simple"}, "l has the bits 000, but the bits still to read"),
        ({"first": "leu", "second": "simpel"}, "leaves 001 still to read"),
        ({"first": "leuke", "second": "simpel"}, "none remain"),
    ],
    "decode": [
        (decoder_that(lambda text, path: text), "go unnoticed"),
        (decoder_that(lambda text, path: None), "the function returns"),
        (decoder_that(lambda text, path: ValueError(path)), "has to be raised"),
        (decoder_that(lambda text, path: {}[path]), "of another kind"),
        (decoder_that(lambda text, path: refuse() if "1" in path else text), "left over at the"),
        (decoder_that(lambda text, path: text or refuse()), "go unnoticed"),
        (decoder_that(refuse, give_up=off_the_tree), "match no codeword go unnoticed"),
        (decoder_that(refuse, give_up=too_long), "match no codeword go unnoticed"),
        (decoder_that(refuse, give_up=refuse), "more bits could make one"),
        (lambda bits, code: decode_on_the_tree(bits, code) or refuse(), "the empty text"),
        (lambda bits, code: decode_on_the_tree(bits, code)[:-1], "last letter is lost"),
        (lambda bits, code: list(decode_on_the_tree(bits, code)), "still apart"),
        (decode_without_restart, "does not start afresh"),
        (decode_by_replacing, "across the join"),
        (decode_by_findall, "should raise ValueError"),
        (decode_with_a_typo, "ValueError on bits that are fine"),
        (refuse, "ValueError on bits that are fine"),
        (huffkit.decode, "your own work"),
    ],
    "code_from_tree": [
        (lambda tree: leaves(tree, missing=lambda node: not node), "symbol 0 counts as false"),
        (lambda tree: leaves(tree, missing=lambda node: False), "None, is taken for a leaf"),
        (lambda tree: leaves(tree, bits="10"), "left is 0"),
        (lambda tree: {x: word[::-1] for x, word in leaves(tree).items()}, "written backwards"),
        (lambda tree: {word: x for x, word in leaves(tree).items()}, "wrong way round"),
        (lambda tree: {str(x): word for x, word in leaves(tree).items()}, "should stay an int"),
        (leaves_remembered, "kept from one call to the next"),
        (huffkit.code_from_tree, "your own work"),
    ],
    "shorten_by_hand": [
        (six("00 0110 0111 10 1100 1101"), "the node at 01 has only one child"),
        (six("00 01 011 10 110 111"), "not prefix-free"),
        (six("00 010 011 110 10 111"), "makes a codeword longer"),
        (dict(a=0, b=10, c=11, d=10, e=110, f=111), "a string in quotes"),
    ],
    "kraft_by_hand": [
        ({"sum": 11 / 16, "shortest": 3, "how many": 12}, "equal length each take up room"),
        ({"sum": 13 / 16, "shortest": 2, "how many": 12}, "more room than remains"),
        ({"sum": 13 / 16, "shortest": 4, "how many": 12}, "so does a shorter one"),
        ({"sum": 13 / 16, "shortest": 3, "how many": 60}, "rules out every string"),
    ],
    "code_from_lengths": [
        (packer(order=False), "a sort is missing"),
        (packer(fits=lambda total: total < 1), "exactly 1 is refused"),
        (packer(fits=lambda total: True), "run out of room"),
        (packer(fits=lambda total: total < 1.001), "run out of room"),
        (packer(fits=lambda total: total < 1.0005), "run out of room"),
        (packer(pad=False), "zeros at the front"),
        (lambda lengths: {x: "1" * (d - 1) + "0" for x, d in lengths.items()}, "not prefix-free"),
        (huffkit.code_from_lengths, "your own work"),
    ],
    "tight_not_prefix": [
        (six("0 10 11"), "agrees with the claim"),
        (six("0 01 10"), "010 reads as a c, and also as b a"),
        (six("0 01"), "its Kraft sum is 3/4"),
        (six("0 0"), "not uniquely decodable"),
        (dict(a="", b="0"), "1 to 12 bits"),
    ],
}
