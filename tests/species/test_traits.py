"""The traits of crowns: right by formula, levelled, and the same in any blocks."""

import numpy as np
import pytest

from crownwise.core.engine.job import start_job
from crownwise.core.points import Points
from crownwise.core.raster.grid import Grid
from crownwise.core.raster.regions import Regions
from crownwise.core.species.echoes import echo_traits
from crownwise.core.species.shape import Apexes, find_apexes, shape_traits
from crownwise.core.survey.headers import Headers
from crownwise.core.survey.species.traits import measure_traits
from crownwise.core.survey.survey import Survey
from crownwise.core.survey.tree_search import map_survey
from crownwise.core.workflows import MapSettings, RunOptions
from support.files import NORTH, WEST, cones
from support.two_species import IS_BRIGHT, stem_of


def measured(points=None, chm=None, **options):
    """Each trait by name, and the places of the trees, in reading order."""
    with start_job([], [], None, RunOptions(**options), None) as job:
        survey = Survey.open(job, Headers.read(job, points, chm))
        trees = map_survey(job, survey, MapSettings(method="watershed"))
        traits, found = measure_traits(job, survey, trees), trees.within(survey.grid.bounds)
        found = found.only(np.argsort(found.cells))
        return dict(zip(traits.names, traits.of_cells(found.cells).T)), found.x, found.y


def test_a_cone_drops_by_its_slope():
    heights = cones((81, 81), 0.25, [(40, 40, 30)], slope=2)
    crowns = Regions.of_labels((heights > 22).astype(int), 1)
    traits = shape_traits(heights, 0.25, crowns, find_apexes(heights, crowns))
    assert np.exp(traits["drop_2.5"]) - 0.3 == pytest.approx(5, abs=0.2)
    # A cone's mean depth is two thirds of that at its rim.
    assert np.exp(traits["depth"]) - 0.3 == pytest.approx(8 * 2 / 3, abs=0.1)


def test_echoes_count_in_each_crown_that_holds_them():
    # In the first cell a single echo, and a split pulse that reaches the ground; one in the second.
    x, z = np.array([0.5, 0.5, 0.5, 1.5]), np.array([20, 19.5, 0, 19], np.float32)
    returns = np.array([0x11, 0x21, 0x22, 0x11], np.uint8)
    points = Points(x, -0.5 + 0 * x, z, 0 * returns, returns, line=np.zeros(4, np.uint16))
    crowns = Regions(3, np.array([0, 1, 1, 2]), np.array([0, 0, 1, 2]))
    apexes = Apexes(np.zeros(3), np.zeros(3), np.full(3, 20.0))
    heights, grid = np.full((1, 3), 20, np.float32), Grid(0, 0, 1, 1, 3)
    traits, _ = echo_traits([points[:1], points[1:]], heights, grid, crowns, apexes)
    np.testing.assert_allclose(traits["single_half"], [1 / 2, 2 / 3, np.nan])
    np.testing.assert_allclose(traits["floor"], [1 / 3, 1 / 4, np.nan])


def test_brightness_is_levelled_between_lines_and_alike_in_any_blocks(two_species):
    traits, x, y = measured(two_species)
    is_bright = IS_BRIGHT[stem_of(x - WEST, y - NORTH)]
    for name in ("bright_in_survey_single_half", "bright_on_ground_single_half"):
        # One species reflects half as much again, which is 11.3 ln 1.5 steps of brightness.
        left = traits[name] - 11.3 * np.log(1.5) * is_bright
        assert np.ptp(left) < 1.6, name
    tiled, *_ = measured(two_species, tile_size=30)
    for name, values in traits.items():
        np.testing.assert_allclose(tiled[name], values, atol=1e-3, err_msg=name)


def test_a_canopy_height_model_gives_the_shape_alone(sample_chm):
    traits, *_ = measured(chm=sample_chm)
    assert "steepness" in traits
    assert np.isfinite(list(traits.values())).all()
