"""The numbers and claims that 06_compressor states."""

import io
import re
import zipfile
from pathlib import Path

import pytest

import huffkit as hk
from huffkit.app.workspace import shipped_notebooks
from huffkit.compression import huf
from huffkit.compression.huf_layout import part_sizes, pieces
from huffkit.data import english
from huffkit.draw.files import preorder
from tools.solutions import answer_from, cells_with

LESSON = "06_compressor"
ABRA = b"ABRACADABRA!"
NOTEBOOK = (shipped_notebooks() / f"{LESSON}.ipynb").read_bytes()


def sizes(data):
    return part_sizes(hk.frequencies(data))


def from_letters(header):
    """The code of a header that is written with letters."""
    bits = re.sub("[A-Z]", lambda letter: f"{ord(letter[0]):08b}", header)
    tree, used = huf.read_header(bits)
    assert used == len(bits)
    return {chr(byte): word for byte, word in hk.code_from_tree(tree).items()}


def test_abracadabra():
    blob = hk.compress(ABRA)
    payload = "".join(piece.bits for piece in pieces(blob, 15) if piece.part == "payload")
    assert (len(ABRA), len(payload), len(blob)) == (12, 28, 15)
    assert NOTEBOOK.count(payload.encode()) == 2
    assert sizes(ABRA) == {"header": 59, "count": 32, "payload": 28, "padding": 1}
    assert len(huf.pack_bits(payload)) == 4
    assert huf.pack_bits(payload + "0") == huf.pack_bits(payload)


def test_one_more_letter():
    before, with_a, with_z = sizes(ABRA), sizes(ABRA + b"A"), sizes(ABRA + b"Z")
    assert (with_a["header"], with_a["payload"]) == (before["header"], before["payload"] + 1)
    assert with_z["header"] == before["header"] + 10
    assert with_z["payload"] > before["payload"]
    assert sizes(b"A" * 8)["payload"] == 0
    assert len(hk.compress(b"A" * 1_000_000)) == 6


def test_dead():
    header = "".join(entry for _, entry in preorder(["A", ["B", ["C", ["D", "E"]]]]))
    assert header == "01A01B01C01D1E"
    assert hk.decode("1110111101110", from_letters(header)) == "DEAD"
    padded = huf.unpack_bits(huf.pack_bits("1110111101110"))
    assert hk.decode(padded, from_letters(header)) == "DEADAAA"


def test_team_and_meat():
    for leaves, word in (("AEMT", "TEAM"), ("AETM", "MEAT")):
        assert hk.decode("11010010", dict(zip(leaves, ["00", "01", "10", "11"]))) == word


def test_the_paper_headers():
    code = from_letters("001S1T01A01P1R")
    assert code == {"S": "00", "T": "01", "A": "10", "P": "110", "R": "111"}
    assert hk.decode("110101110100000"[:-1], code) == "PARTSS"
    assert (10 * 5 - 1 + 32 + 15) % 8 == 0
    assert list(from_letters("001A01B1C01D1E").values()) == ["00", "010", "011", "10", "11"]
    assert huf.read_header("0101000001101000010" + "111") == ([65, 66], 19)


def test_one_flipped_bit():
    flipped = bytearray(hk.compress(b"MEET AT 10:15"))
    flipped[18] ^= 1
    assert hk.decompress(flipped) == b"MEET AT 15:15"


def test_the_mystery_needs_its_count_and_is_not_in_the_handout():
    names = {}
    exec(cells_with(LESSON, "given")["damaged_file"], names)
    with pytest.raises(ValueError, match="stray bytes"):
        hk.decompress(names["damaged"])
    bits, answer = huf.unpack_bits(names["damaged"]), answer_from(LESSON, "mystery_file")
    tree, used = huf.read_header(bits)
    assert bits[used : used + 32] == "0" * 32

    def with_count(n):
        return hk.decompress(huf.pack_bits(f"{bits[:used]}{n:032b}{bits[used + 32 :]}"))

    message = with_count(answer["count"])
    assert message.endswith(f"password is {answer['password']}.".encode())
    assert with_count(77) == message + b"t"
    assert (sizes(message)["padding"], hk.code_from_tree(tree)[ord("t")]) == (7, "0000")
    package = [path.read_bytes() for path in Path(hk.__file__).parent.rglob("*.py")]
    assert not any(answer["password"].encode() in text for text in [NOTEBOOK, *package])


def test_the_most_that_a_file_grows():
    assert len(hk.compress(bytes(range(256)) * 4)) == 1024 + 324


def test_english_breaks_even():
    text = english().encode()
    assert len(hk.compress(text[:10])) > 10
    assert all(len(hk.compress(text[:n])) < n for n in range(95, 200))
    assert sizes(text[:10_000])["header"] < 0.03 * sizes(text[:10_000])["payload"]


def test_break_even():
    assert [n for n in range(2, 12) if len(hk.compress(b"a".ljust(n))) < n] == [9, 10, 11]
    assert pytest.approx(60 / 30 + 0.65 * 60 / 7 + 60 / 60) == 60 / 7


def test_compressing_again():
    rounds = [english().encode()[:20_000]]
    for _ in range(4):
        rounds.append(hk.compress(rounds[-1]))
    lengths = list(map(len, rounds))
    assert lengths[1] < 0.65 * lengths[0]
    assert 0.98 * lengths[1] < lengths[2] < lengths[3] < lengths[4]


@pytest.mark.parametrize("n", [1, 2, 3, 10])
def test_shorter_files(n):
    shorter = sum(256**length for length in range(n))
    assert 255 * shorter == 256**n - 1
    assert n != 3 or shorter == 65_793


def test_kinds_of_file():
    for text in (NOTEBOOK, english().encode(), Path(huf.__file__).read_bytes()):
        assert 0.5 < len(hk.compress(text)) / len(text) < 0.75
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as folder:
        folder.writestr("manual", english())
    assert len(hk.compress(archive.getvalue())) > 0.99 * len(archive.getvalue())
