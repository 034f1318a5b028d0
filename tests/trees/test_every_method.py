"""What the three published methods must all do."""

import numpy as np
import pytest
from skimage import measure

from crownwise.core.settings.mapping import MapSettings
from crownwise.core.trees import methods
from support.canopies import domes, patch_of

pytestmark = pytest.mark.parametrize("method", ["pouring", "marble", "scale_space"])


@pytest.mark.parametrize("cell", [0.1, 0.25, 0.5, 1.0])
def test_the_same_trees_at_every_cell_size(method, cell):
    truth = np.array([(6, 6, 25, 4), (6, 14, 18, 3.5), (15, 10, 10, 3)])
    in_cells = [(row / cell, col / cell, height, radius) for row, col, height, radius in truth]
    heights = domes((round(21 / cell),) * 2, in_cells, cell)
    trees = methods.find_trees(patch_of(heights, cell), MapSettings(method=method))
    order = np.argsort(-heights[trees.rows, trees.cols])
    np.testing.assert_allclose(np.c_[trees.rows, trees.cols][order] * cell, truth[:, :2], atol=0.3)
    radii = np.sqrt(np.bincount(trees.labels.ravel())[1:] / np.pi) * cell
    np.testing.assert_allclose(radii[order], truth[:, 3], atol=0.5)


@pytest.mark.parametrize("seed", range(12))
def test_any_raster_gives_whole_crowns_around_their_tops(method, seed):
    random = np.random.default_rng(seed)
    shape = [(1, 1), (1, 30), (2, 3), (45, 37)][min(seed % 6, 3)]
    heights = random.integers(0, 6, shape) * random.choice([0.0, 1.0, 6.0], p=[0.1, 0.3, 0.6])
    heights[random.random(shape) < [0, 0.2, 0, 0.05, 1][seed % 5]] = np.nan
    cell = [0.5, 0.1, 0.3, 1.0, 0.5, 2.0, 30.0][seed % 7]
    trees = methods.find_trees(patch_of(heights, cell), MapSettings(method=method))
    assert trees.labels[trees.rows, trees.cols].tolist() == list(range(1, len(trees) + 1))
    assert measure.label(trees.labels, connectivity=1).max() == len(trees)
    assert (trees.columns.get("height", heights[trees.rows, trees.cols]) >= 2).all()
    assert all(len(values) == len(trees) for values in trees.columns.values())
