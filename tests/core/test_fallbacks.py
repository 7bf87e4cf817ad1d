"""huffkit where NumPy, Matplotlib and Pillow are absent."""

import base64
import io
import re
import sys
from contextlib import contextmanager
from random import Random
from unittest.mock import patch

import pytest
from PIL import Image

from huffkit import compress, fallbacks, max_spacing_clusters, spacing
from huffkit.compression.images import noisy_image, photograph
from huffkit.draw.chart import NOT_DRAWN
from huffkit.draw.costs import draw_weights
from huffkit.draw.images import draw_image
from huffkit.graphs.kmeans import k_means


@contextmanager
def bare():
    loaded = [name for name in sys.modules if name.split(".")[0] in ("numpy", "matplotlib", "PIL")]
    with patch.dict(sys.modules, dict.fromkeys(["numpy", "matplotlib", "PIL", *loaded])):
        yield


@pytest.mark.parametrize("seed", range(12))
def test_results_are_the_same_without_numpy(seed):
    rng = Random(seed)
    dimension, k = rng.randint(1, 5), rng.randint(2, 5)
    grid = [[rng.randrange(4) for _ in range(dimension)] for _ in range(30)]  # ties and copies
    scattered = [[rng.random() for _ in range(dimension)] for _ in range(30)]
    data = rng.randbytes(seed * 50)

    def results():
        labels = max_spacing_clusters(grid, k)
        return labels, round(spacing(grid, labels), 9), k_means(scattered, k), compress(data)

    expected = results()
    with bare():
        assert not fallbacks.has("numpy")
        assert results() == expected


def test_a_prepared_chart_is_shown_for_its_own_data_only(tmp_path, monkeypatch):
    weights = dict(a=90, b=80, c=70, d=60, e=50, f=2, g=1)
    monkeypatch.setenv(fallbacks.RECORD_IN, str(tmp_path))
    monkeypatch.setattr(fallbacks, "PREPARED", tmp_path)
    drawn, photo = draw_weights(weights).html(), photograph.__wrapped__()
    with bare():
        assert draw_weights(weights).html() == drawn
        assert photograph.__wrapped__() == photo
        for other in (draw_weights(weights | dict(f=1, g=2)), draw_weights(weights, title="Mine")):
            assert "<img" not in other.html() and NOT_DRAWN[-40:] in other.html()


def test_pillow_reads_the_png_that_is_written_without_it():
    with bare():
        html = draw_image(noisy_image, "noise").html()
    image = Image.open(io.BytesIO(base64.b64decode(re.search('base64,(.*?)"', html)[1])))
    assert (image.mode, image.tobytes()) == ("L", noisy_image())
