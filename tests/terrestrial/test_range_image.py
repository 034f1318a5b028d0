"""Steps, the image, its segments and the line, on small scans."""

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

from crownwise.core.engine.job import start_job
from crownwise.core.raster.grid import Grid
from crownwise.core.settings.terrestrial import StemSettings
from crownwise.core.survey.terrestrial.scan_image import object_ranges
from crownwise.core.terrestrial.angles import Lattice, Polar, heading_of
from crownwise.core.terrestrial.band import Band, Level, PlaceIndex
from crownwise.core.terrestrial.box_sums import BoxSums
from crownwise.core.terrestrial.comparison import Comparison
from crownwise.core.terrestrial.connectivity import (
    Criterion,
    join_tiles,
    segment_tile,
    segments_of_points,
    tile_cells,
    tiles_of,
)
from crownwise.core.terrestrial.cylinders import Cylinder
from crownwise.core.terrestrial.ground import GroundVoxels, Terrain, _first_peaks, find_terrain
from crownwise.core.terrestrial.line import _is_covered, find_edges, group_runs
from crownwise.core.terrestrial.range_image import RangeImage, pixel_keys
from crownwise.core.terrestrial.sight import _outcomes
from crownwise.core.terrestrial.slices import Shell
from crownwise.core.terrestrial.stems import LineSearch, Stem, line_stems
from crownwise.core.terrestrial.steps import Density, Probes, plan_lattice, survey


def rays(across, down, first, width):
    """A wall at 10 m, seen in a lattice of rays and rounded to the millimetre."""
    azimuth, elevation = np.meshgrid(
        np.arange(first, first + width, across), np.arange(-6, 6, down)
    )
    places, z = 10 * heading_of(azimuth.ravel()), 10 * np.tan(np.radians(elevation.ravel()))
    return Polar.of(places.round(3), z.round(3)), azimuth.shape


@pytest.mark.parametrize(
    ("across", "down", "first", "width"),
    [(0.25, 0.25, 0.11, 360), (0.622, 0.048, 100, 90), (0.037, 0.21, 341.5, 40)],
)
def test_each_ray_gets_a_pixel_of_its_own(across, down, first, width):
    polar, shape = rays(across, down, first, width)
    surveyed = survey(polar)
    density = Density.of(surveyed)
    probes = Probes.of(surveyed, density.usual)
    picked = probes.pick(polar)
    steps = probes.steps(picked)
    assert steps == pytest.approx((across, down), rel=0.002)
    assert density.is_single_scan(picked, *steps)
    lattice = plan_lattice(surveyed, picked, *steps)
    image = RangeImage.of(lattice, [pixel_keys(polar, lattice)])
    assert image.distance.shape == shape
    assert not np.isnan(image.distance).any()
    assert image.lattice.wraps == (width == 360)


def test_the_nearest_point_wins_and_can_be_had_back():
    lattice = Lattice(0, 0, 1, 1, 1, 3)
    polar = Polar(np.array([1.3, 0.8, 1.1]), np.array([0.2, -0.4, 0]), np.array([7.0, 5.0, 6.0]))
    image = RangeImage.of(lattice, [pixel_keys(polar, lattice)])
    back = Polar.of(*image.points(np.array([0])))
    assert np.ravel(back) == pytest.approx([0.8, -0.4, 5.0], abs=0.003)


def segmented(ranges, window=27, at_nearest=0.003, across=0.03, side=384):
    ranges = np.array(ranges, np.float32)
    lattice = Lattice(0, 0, across, across, *ranges.shape)
    criterion = Criterion.of(ranges, lattice, window, at_nearest)
    tiles = tiles_of(ranges, side)
    parts = (ranges.ravel()[tile_cells(tile, lattice, criterion.reach)] for tile in tiles)
    labelled = [segment_tile(criterion, part) for part in parts]
    return join_tiles(ranges, lattice, criterion.reach, tiles, labelled)


@pytest.mark.parametrize("at_nearest", [0.003, 0])
def test_the_threshold_floats_from_3_to_18_mm_as_in_the_paper(at_nearest):
    ranges = [[5.14, 5.142, 5.146, 29.966, 29.983, 30.002]]
    assert segmented(ranges, at_nearest=at_nearest).tolist() == [[1, 1, 2, 3, 3, 4]]


def test_a_large_window_bridges_a_twig():
    column = [[9.0], *[[6.0]] * 12, [9.0], [np.nan]]
    assert segmented(column)[[0, 1, -2, -1], 0].tolist() == [1, 2, 1, 0]
    assert segmented(column, window=25)[[0, 1, -2], 0].tolist() == [1, 2, 3]


@pytest.mark.parametrize("across", [9.0, 1.0], ids=["full circle", "sector"])
def test_tiles_give_the_segments_of_the_definition(across):
    random = np.random.default_rng(1)
    steps = random.integers(0, 150, (23, 40))
    ranges = np.where(random.random(steps.shape) < 0.3, np.nan, 5 + steps / 1000)
    rows, cols = np.nonzero(~np.isnan(ranges))
    apart = np.abs(cols[:, None] - cols)
    apart = np.minimum(apart, 40 - apart) if across == 9 else apart
    near = (np.abs(rows[:, None] - rows) <= 3) & (apart <= 3)
    alike = np.abs(steps[rows, cols][:, None] - steps[rows, cols]) <= 3
    expected = connected_components(near & alike)[1] + 1
    for side in (7, 16, 100):
        assert (segmented(ranges, 7, 0.0035, across, side)[rows, cols] == expected).all()


def test_the_farther_of_two_adjoining_runs_is_hidden():
    distance = np.full((5, 16), np.nan, np.float32)
    distance[:, 4:9], distance[:, 9:12] = 10, 20
    offsets = np.zeros(distance.shape, np.int8)
    image = RangeImage(Lattice(0, 1, 0.5, 0.5, 5, 16), distance, offsets, offsets)
    cells = 2 * 16 + np.arange(4, 12)
    edges = find_edges(image, cells, group_runs(image, segmented(distance), cells))
    assert edges.hidden.tolist() == [False, True]
    assert edges.diameter == pytest.approx([0.349, 0.349], abs=0.001)
    centre = edges.centre(edges.diameter)[0]
    assert centre == pytest.approx(np.hypot(10, 0.1745) * heading_of(3.0), abs=0.001)


def test_the_ground_goes_without_the_stem_or_the_crown_over_its_shadow():
    x, y = np.random.default_rng(1).uniform(-8, 8, (2, 30_000))
    shadow = (x > 2) & (np.abs(y) < 1)
    stem = np.c_[np.full(600, 1.9), np.zeros(600), 0.57 + np.arange(600) / 100]
    below = [[-3, 3, -2.5]]
    xyz = np.r_[np.c_[x, y, 0.3 * x + 7 * shadow], stem, below]
    terrain = find_terrain(BoxSums.of(xyz, (0.5, 0.5, 0.1)), 0.5)
    assert np.abs(terrain.at(x + 1j * y) - 0.3 * x).max() < 0.15
    removed = GroundVoxels.of(terrain, 0.2).holds(xyz[:, 0] + 1j * xyz[:, 1], xyz[:, 2])
    assert (removed[: len(x)] == ~shadow).all()
    assert 40 <= removed[len(x) : -1].sum() <= 80


LOW_GROUND = Terrain(Grid(-32, 32, 0.5, 128, 128), np.full((128, 128), -1.3))


def image_of(distance, lattice):
    offsets = np.zeros(distance.shape, np.int8)
    return RangeImage(lattice, distance.astype(np.float32), offsets, offsets)


@pytest.mark.parametrize(("kind", "expected"), [("3d", [10, 10]), ("horizontal", [5, 10])])
def test_the_range_is_horizontal_or_3d(kind, expected):
    lattice = Lattice(0, 60, 1, 60, 2, 1)
    assert lattice.direction(np.arange(2), np.zeros(2))[1].tolist() == [60, 0]
    image, ground = image_of(np.full((2, 1), 10), lattice), GroundVoxels.of(LOW_GROUND, 0.2)
    with start_job([], [], StemSettings(), None, None) as job:
        assert object_ranges(job, image, ground, kind).ravel() == pytest.approx(expected)


def test_the_line_keeps_a_thin_run_only_if_it_is_hidden():
    # At 10 m, columns of 0.1 degrees lie 1.745 cm apart.
    distance = np.full((5, 40), np.nan)
    distance[:, 4:7], distance[:, 12:16], distance[:, 22:32], distance[:, 32:34] = 10, 10, 5, 10
    # A twig one row above the line.
    distance[1, 16:19] = 10
    image = image_of(distance, Lattice(0, 0.2, 0.1, 0.1, 5, 40))
    stems = line_stems(image, segmented(distance), Level(LOW_GROUND, 1.3))
    stems.sort(key=lambda stem: stem.cylinder.centre.real / stem.cylinder.centre.imag)
    found = [200 * stem.cylinder.radius for stem in stems]
    assert found == pytest.approx([3.49, 5.24, 7.85, 1.75], abs=0.01)
    least = StemSettings().min_diameter / 100
    assert [stem.is_thick_enough(least) for stem in stems] == [False, True, True, True]


def test_the_terrain_is_the_first_peak_of_the_histogram():
    # Each cell has a few echoes under its ground, and more in the herbs above it.
    x, y = np.indices((12, 12)).reshape(2, -1) / 2 + 0.25
    heights = np.repeat([-0.05, 0.05, 0.15, 0.35], [3, 8, 2, 20])
    xyz = np.concatenate([np.c_[x, y, np.full(len(x), z)] for z in heights])
    terrain = find_terrain(BoxSums.of(xyz, (0.5, 0.5, 0.1)), 0.5)
    assert terrain.at(x + 1j * y) == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize(
    ("radius", "arc", "is_stem"), [(0.3, 60, True), (0.8, 60, False), (0.8, 90, True)]
)
def test_a_very_wide_circle_needs_a_quarter_of_its_girth(radius, arc, is_stem):
    shell = Shell(Cylinder(5j, 0, radius), 0.9, 500, 0.005, arc, 19, 0.8, True, 0)
    assert shell.is_stem(0.7) == is_stem


def test_line_and_slice_pair_one_to_one_and_differ_across_north():
    def stem(azimuth, distance, diameter, z=0.0):
        return Stem(
            Cylinder(distance * complex(heading_of(azimuth)), z, diameter / 2), 1, 0, False, 9
        )

    line = [stem(0.5, 10.4, 0.02), stem(0.5, 10.1, 0.25, 0.4), stem(90, 5, 0.2)]
    comparison = Comparison.of(line, [stem(90, 5.6, 0.2), stem(359.5, 10, 0.3)])
    assert comparison.pairs.tolist() == [[1, 1]]
    apart = {name: values.item() for name, values in comparison.differences().items()}
    assert apart == pytest.approx({"diameter": -0.05, "range": 0.1, "azimuth": 1, "z": 0.4})
    assert len(Comparison.of([], line).pairs) == 0


def test_a_point_takes_the_segment_of_a_pixel_only_on_the_same_surface():
    lattice, centred = Lattice(10.0, 0.0, 0.1, 0.1, 1, 5), np.zeros((1, 5))
    image = RangeImage(lattice, np.array([[5.0, 5, 9, 9, 9]]), centred, centred)
    on_it, beside_it, behind_it, outside = (10.0, 5.0), (10.1, 9.0), (10.0, 7.0), (12.0, 9.0)
    azimuth, distance = np.transpose([on_it, beside_it, behind_it, outside])
    points = Polar(azimuth, np.zeros(4), distance)
    assert segments_of_points(image, np.array([[1, 1, 2, 2, 2]]), points).tolist() == [1, 2, 0, 0]


def test_a_lattice_ends_on_all_four_sides():
    rows, cols = np.array([(0, 0), (2, 3), (-1, 1), (3, 1), (1, -1), (1, 4)]).T
    inside = Lattice(10.0, 0.0, 0.1, 0.1, 3, 4).cells(rows, cols)[1]
    assert inside.tolist() == [True, True, False, False, False, False]


def test_a_stem_is_fitted_from_70_cm_below_breast_height_to_120_cm_above():
    z = np.array([-0.8, -0.6, 1.1, 1.3])
    boxes = Level(LOW_GROUND, 1.3).band_boxes(np.c_[np.full(4, 5.2), np.zeros(4), z])
    assert sorted(boxes.centroids()[:, 2]) == pytest.approx([-0.6, 1.1], abs=1e-3)
    on_stem = PlaceIndex(np.full(4, 5.2 + 0j)).on(Cylinder(5 + 0j, 0.0, 0.2), z, 0.01)
    assert on_stem.tolist() == [1, 2]


def test_an_empty_bin_ends_the_first_peak_however_full_the_next_is():
    z = np.repeat([0.05, 1.05], [3, 30])
    boxes = BoxSums.of(np.c_[np.full((33, 2), 0.25), z], (0.5, 0.5, 0.1))
    assert _first_peaks(boxes)[:, 2] == pytest.approx([0.05], abs=1e-3)


@pytest.mark.parametrize(("echoes", "is_ground"), [(2, False), (3, True)])
def test_a_hollow_in_the_ground_needs_more_than_two_echoes(echoes, is_ground):
    level = np.c_[0.25 + 0.5 * np.indices((5, 5)).reshape(2, -1).T, np.full(25, 0.05)]
    hollow = np.tile([1.25, 1.25, -0.95], (echoes, 1))
    peaks = _first_peaks(BoxSums.of(np.r_[level, hollow], (0.5, 0.5, 0.1)))
    assert (peaks[:, 2].min() < 0) == is_ground


@pytest.mark.parametrize(
    ("beside", "is_covered"),
    [
        pytest.param([np.nan, 5, 5], True, id="a lost echo, then something nearer"),
        pytest.param([20, 5, 5], False, id="something further, then something nearer"),
        pytest.param([5, 20, 20], True, id="something nearer"),
    ],
)
def test_an_edge_is_hidden_by_the_first_echo_beside_it(beside, is_covered):
    image = image_of(np.tile([10, 10, *beside], (3, 1)), Lattice(0, 0.1, 0.1, 0.1, 3, 5))
    assert _is_covered(image, np.array([6]), 1).tolist() == [is_covered]


@pytest.mark.parametrize(
    ("azimuth", "distance", "outcome"),
    [
        pytest.param(0, 9.8, ["hit"], id="on the near side"),
        pytest.param(0, 10.2, ["missed"], id="on the far side"),
        pytest.param(0, 9.9, ["missed"], id="inside"),
        pytest.param(0, 5.0, ["covered"], id="in front"),
        pytest.param(0, np.nan, ["lost"], id="no echo"),
        pytest.param(3, 20.0, [], id="behind, to one side"),
        pytest.param(3, 5.0, [], id="in front, to one side"),
        pytest.param(3, np.nan, [], id="no echo, to one side"),
    ],
)
def test_what_a_ray_says_of_a_stem_of_40_cm_at_10_m(azimuth, distance, outcome):
    distances = np.full((3, 3), 20.0)
    distances[1, 1] = distance
    image = image_of(distances, Lattice(azimuth - 0.1, 0.1, 0.1, 0.1, 3, 3))
    found = _outcomes(Cylinder(10j, 0.0, 0.2), image, np.ones((3, 3), int), np.array([4]))
    assert [name for name, x in zip(("hit", "missed", "covered", "lost"), found) if x] == outcome


@pytest.mark.parametrize(("columns", "count"), [(1, 0), (30, 1), (400, 0)])
def test_neither_a_twig_nor_a_wall_is_searched_for_a_stem(columns, count):
    # At 5 m, columns of 0.1 degrees lie 0.87 cm apart.
    distance = np.full((5, 420), np.nan)
    distance[:, 10 : 10 + columns] = 5
    image = image_of(distance, Lattice(0, 0.2, 0.1, 0.1, 5, 420))
    band = Band(BoxSums.of(np.array([[0.0, 10, 0]]), [0.02] * 3), Level(LOW_GROUND, 1.3), 20)
    assert len(LineSearch(image, segmented(distance), band, 0.5).runs) == count
