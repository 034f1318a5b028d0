"""Model files, and the numpy runner against PyTorch and against scipy."""

import ctypes
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from crownwise.core import products
from crownwise.core.network.model import Layer, Model, load_model
from crownwise.core.network.runner import run
from support.files import ROOT

SHIPPED = sorted(ROOT.glob("core/trees/automatic/*.npz")) + sorted(ROOT.glob("core/species/*.npz"))
each_model = pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)


def stored(path):
    with np.load(Path(__file__).with_name(f"{path.stem}_answers.npz")) as file:
        return file["inputs"].astype(np.float32), file["answers"]


@each_model
def test_numpy_answers_as_the_training_code_did(path):
    inputs, expected = stored(path)
    answers = run(load_model(path), inputs)
    assert np.ptp(expected[0]) > 0.5
    assert answers == pytest.approx(expected, abs=0.25, rel=0.03)
    assert np.abs(answers - expected).mean() < 0.04


def test_all_weights_together_stay_under_5_mb():
    assert len(SHIPPED) == 3
    assert sum(path.stat().st_size for path in ROOT.glob("core/**/*.npz")) < 5_000_000


def test_a_model_file_of_format_1_is_read_and_written_alike(tmp_path):
    """The frozen sample has one convolution of ones, cut off at zero, and one that doubles."""
    model = load_model(Path(__file__).with_name("format_1.npz"))
    assert (model.layers, model.thresholds) == (
        (Layer("sum", 1), Layer("head", 1, 1)),
        {"low": 0.5},
    )
    values = np.random.default_rng(0).integers(-4, 5, (6, 7)).astype(np.float32)
    expected = 2 * signal.convolve2d(values, np.ones((3, 3)), "same").clip(0) - 1
    model.save(tmp_path / "again.npz")
    for each in (model, load_model(tmp_path / "again.npz")):
        assert np.array_equal(run(each, np.array([values, 1 + 0 * values]))[0], expected)


def test_other_files_are_no_models(tmp_path):
    np.savez(tmp_path / "other.npz", head=np.ones(3))
    with pytest.raises(ValueError, match=r"other\.npz is not a model file"):
        load_model(tmp_path / "other.npz")


def test_the_hidden_blas_gives_the_same_answers_and_gets_its_threads_back(monkeypatch):
    blas = ctypes.CDLL(np.frombuffer.__self__.__file__)
    if not hasattr(blas, "openblas_set_num_threads"):
        pytest.skip("numpy does not use the system's OpenBLAS")
    answers, threads = [], blas.openblas_get_num_threads()
    blas.openblas_set_num_threads(2)
    for choice in (None, blas):
        monkeypatch.setattr(products, "_hidden_blas", lambda choice=choice: choice)
        answers.append(run(load_model(SHIPPED[0]), stored(SHIPPED[0])[0]))
    with products.one_thread(), products.one_thread():
        assert blas.openblas_get_num_threads() == 1
    assert blas.openblas_get_num_threads() == 2
    blas.openblas_set_num_threads(threads)
    assert np.array_equal(*answers)


@each_model
def test_the_sums_are_exact_so_their_order_does_not_matter(path):
    model: Model = load_model(path)
    inputs, weights = 3 * stored(path)[0], dict(model.weights)
    # The same network with the outputs of one layer, and so the terms of the next, reordered.
    names = [layer.name for layer in model.layers]
    after = names[names.index("down2") + 1]
    order = np.random.default_rng(0).permutation(weights["down2"].shape[1])
    weights["down2"], weights["down2_bias"] = (
        weights["down2"][:, order],
        weights["down2_bias"][order],
    )
    weights[after] = weights[after].reshape(9, len(order), -1)[:, order].reshape(9 * len(order), -1)
    assert np.array_equal(run(model, inputs), run(replace(model, weights=weights), inputs))
