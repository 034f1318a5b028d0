import numpy as np
import pytest
from osgeo import ogr
from skimage import measure

from crownwise.core.geometry.outlines import LIGHT, ROUND, trace_outlines
from crownwise.core.io.frame import Frame
from crownwise.core.io.vectors.wkb import polygon_wkb
from crownwise.core.raster.grid import Grid


def ragged_labels(seed):
    """Regions with holes, islands and corners that touch."""
    kinds = np.random.default_rng(seed).choice(3, (24, 24), p=[0.2, 0.62, 0.18])
    return measure.label(kinds, connectivity=1)


@pytest.mark.parametrize("steps", [LIGHT, ROUND])
@pytest.mark.parametrize("seed", range(8))
def test_smooth_outlines_are_valid_and_never_overlap(seed, steps):
    labels = ragged_labels(seed)
    present, polygons = trace_outlines(labels, Grid(400_000, 5e6, 0.5, 24, 24), smoothing=steps)
    shapes = [ogr.CreateGeometryFromWkb(wkb) for wkb in polygon_wkb(polygons, Frame())]
    assert present.tolist() == list(range(1, labels.max() + 1))
    assert all(shape.IsValid() for shape in shapes)
    np.testing.assert_allclose(polygons.areas(), [s.GetArea() for s in shapes], atol=1e-6)
    together = ogr.Geometry(ogr.wkbMultiPolygon)
    for shape in shapes:
        together.AddGeometry(shape)
    assert together.UnionCascaded().GetArea() == pytest.approx(polygons.areas().sum())


@pytest.mark.parametrize("seed", range(4))
def test_unsmoothed_outlines_have_the_cells_area(seed):
    labels = ragged_labels(seed)
    _, polygons = trace_outlines(labels, Grid(0, 0, 1, 24, 24), smoothing=())
    np.testing.assert_allclose(polygons.areas(), np.bincount(labels.ravel())[1:])


def test_a_disc_loses_its_steps_and_keeps_its_area():
    disc = (np.hypot(*(np.indices((21, 21)) - 10)) <= 8).astype(int)
    _, polygons = trace_outlines(disc, Grid(0, 0, 1, 21, 21))
    perimeter = np.hypot(np.diff(polygons.x), np.diff(polygons.y)).sum()
    assert polygons.areas()[0] == pytest.approx(disc.sum(), rel=0.01)
    assert perimeter < 1.06 * 2 * np.sqrt(np.pi * disc.sum())
