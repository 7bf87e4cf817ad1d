import pytest

from huffkit.coding.blocks import block_weights
from huffkit.compression.images import STEPS, mean_error, quantise


@pytest.mark.parametrize("step", STEPS)
def test_no_grey_moves_more_than_half_a_step(step):
    coarse = quantise(bytes(range(256)), step)
    assert len(set(coarse)) == 256 // step
    assert max(abs(new - old) for old, new in enumerate(coarse)) == step // 2


@pytest.mark.parametrize(
    ("function", "arguments", "error", "words"),
    [
        (quantise, (b"a", 3), ValueError, "power of two"),
        (quantise, (b"a", 2.0), TypeError, "whole number"),
        (quantise, ([1], 2), TypeError, "pixels must be bytes"),
        (mean_error, (b"a", b"ab"), ValueError, "the other 2"),
        (mean_error, (b"", b""), ValueError, "empty"),
        (block_weights, ({"a": 1}, 0), ValueError, "from 1 to 16"),
        (block_weights, ({"a": 1}, 1.5), TypeError, "whole number"),
        (block_weights, (dict.fromkeys(range(256), 1), 16), ValueError, "too many blocks"),
    ],
)
def test_bad_input_is_named(function, arguments, error, words):
    with pytest.raises(error, match=words):
        function(*arguments)
