"""Where plain array operations stand in for a slower library call, that call is the reference."""

import numpy as np
import pytest
from scipy import ndimage

from crownwise.core import products, slices
from crownwise.core.raster.smoothing import row_medians
from crownwise.core.raster.views import between_cells
from crownwise.core.raster.voids import fill_voids


@pytest.fixture
def random(monkeypatch):
    monkeypatch.setattr(slices, "_CACHED_VALUES", 64)
    return np.random.default_rng(0)


@pytest.mark.parametrize("count", [0, 64, 500])
@pytest.mark.parametrize("kind", [np.float32, np.float64])
def test_bilinear_values(random, count, kind):
    values = random.uniform(300, 400, (9, 12)).astype(kind).T
    values[3, 4] = np.nan
    rows, cols = random.uniform(0, (11, 8), (count, 2)).T
    found = between_cells(values, rows, cols)
    assert found.dtype == kind
    np.testing.assert_allclose(found, ndimage.map_coordinates(values, [rows, cols], order=1))


@pytest.mark.parametrize("width", [8, 9, 25])
def test_medians_of_rows_with_and_without_gaps(random, width):
    table = random.normal(size=(60, width))
    table[random.uniform(size=table.shape) < 0.05] = np.nan
    np.testing.assert_allclose(row_medians(table), np.nanmedian(table, axis=1))


@pytest.mark.parametrize("reach", [1, 3])
def test_the_voids_that_fill_are_those_that_a_square_closes(random, reach):
    values = np.where(random.uniform(size=(40, 50)) < 0.1, np.float32(5), np.float32(np.nan))
    square = np.ones((2 * reach + 1,) * 2)
    closed = ndimage.binary_closing(np.pad(values > 0, reach), square)[reach:-reach, reach:-reach]
    assert np.array_equal(fill_voids(values, 2 * reach, 1.0) > 0, closed)


@pytest.mark.parametrize("shape", [(16, 81), (48, 433), (50, 433)])
def test_matrix_products_in_small_parts(random, monkeypatch, shape):
    monkeypatch.setattr(products, "_hidden_blas", lambda: None)
    kernel, given = random.integers(-9, 9, shape), random.integers(-9, 9, (shape[1], 333))
    factors, sums, multiply = products.product(kernel, 333)
    factors[:, :333] = given
    multiply()
    assert np.array_equal(sums[:, :333], kernel @ given)
