"""The array kernels, on grids small enough to check by eye."""

import json
from itertools import combinations

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage

from crownwise.core.geometry.outlines import trace_outlines
from crownwise.core.geometry.polygons import single_rings
from crownwise.core.geometry.prisms import prism_corners
from crownwise.core.points import Points
from crownwise.core.raster.grid import Grid
from crownwise.core.raster.morphology import box_sum, closing, dilate, opening
from crownwise.core.settings.structure import Crown3dSettings
from crownwise.core.structure.contours import draw_contours
from crownwise.core.structure.crown_points import CrownPoints
from crownwise.core.structure.descent import TopVoxels, trees_of_voxels
from crownwise.core.structure.envelopes import ANGLES, Envelopes, _crown_lengths
from crownwise.core.structure.trunks import without_trunks
from crownwise.core.structure.voxels import Voxels

GRID = Grid(0, 12, 1, 12, 12)


def voxels_at(places, classes=1):
    """From (row, column, height)."""
    rows, cols, z = np.array(places, dtype=float).T
    kinds = np.broadcast_to(classes, len(z)).astype(np.uint8)
    return Voxels.of([Points(*GRID.xy(rows, cols), z, kinds, 0 * kinds)], GRID, 100, 1.0)


def test_shifted_maxima_equal_scipys_filters():
    image = np.random.default_rng(0).integers(0, 9, (9, 14)).astype(np.int16)
    octagon = np.ones((5, 5), bool)
    octagon[::4, ::4] = False
    assert (dilate(image, 2) == ndimage.maximum_filter(image, footprint=octagon)).all()
    assert (box_sum(image, 5) == ndimage.convolve(image, np.ones((5, 5)), mode="constant")).all()
    mask = image > 2
    assert (opening(mask, 2) == ndimage.binary_opening(mask, np.ones((2, 2)))).all()
    closed = ndimage.binary_closing(np.pad(mask, 2), np.ones((3, 3)))[2:-2, 2:-2]
    assert (closing(mask, 1) == closed).all()


def test_voxels_hold_each_plant_point_once():
    places = [(2, 3, 5.2), (2, 3, 5.2), (2, 3, 5.9), (1, 1, 7), (4, 4, 0.5), (5, 5, 9), (6, 6, 500)]
    voxels = voxels_at(places, classes=[1, 1, 5, 0, 1, 6, 1])
    assert voxels.level.tolist() == [5, 7]
    assert voxels.cell.tolist() == [27, 13]
    assert voxels.top.tolist() == [590, 700]
    assert voxels.count.tolist() == [2, 1]


def test_a_bare_trunk_goes_and_the_crown_stays():
    crown = [(row, col, 12.5) for row in range(3, 8) for col in range(3, 8)]
    kept = without_trunks(voxels_at(crown + [(5, 5, z + 0.5) for z in range(1, 12)]))
    assert np.count_nonzero(kept.level == 12) == 25
    assert kept.level.min() == 11


def test_the_top_of_a_lone_pole_stays():
    kept = without_trunks(voxels_at([(5, 5, z + 0.5) for z in range(1, 12)]))
    assert kept.level.tolist() == [10, 11]


def test_the_inside_of_a_deep_crown_is_no_trunk():
    crown = [place for z in range(5, 12) for place in slab(z + 0.5, range(3, 8), range(3, 8))]
    assert len(without_trunks(voxels_at(crown))) == 7 * 25


@pytest.mark.parametrize(
    ("count", "spread", "slices"),
    [(20, 3.0, 3), (4, 3.0, 2), (20, 0.2, 2)],
    ids=["boughs", "stray points", "trunk"],
)
def test_only_a_full_and_wide_slice_lengthens_a_crown(count, spread, slices):
    depths = np.repeat([0, 1, 2], [60, 100, count])
    east = np.where(depths == 2, spread, 3.0) * (-1) ** np.arange(len(depths))
    points = CrownPoints(np.array([2000]), 0 * depths, 0 * east, east, None)
    assert _crown_lengths(points, depths).tolist() == [slices]


def contours_of(*slices):
    """Each is a tree, the row and column of its top, a level and a radius."""
    tree, rows, cols, level, radius = np.array(slices).T
    reach, tops = np.tile(radius, (len(ANGLES), 1)) * 1.0, np.unique(tree, return_index=True)[1]
    found, covered = draw_contours(
        Envelopes(tree, level, None, None, reach), rows[tops], cols[tops]
    )
    south, east = found.rings(np.arange(len(tree)))
    return single_rings(cols[:, None] + east, -rows[:, None] - south), covered


def test_overlapping_crowns_part_in_proportion_to_their_reach():
    rings, _ = contours_of((0, 0, 0, 9, 4), (0, 0, 0, 8, 4), (1, 0, 3, 8, 2))
    # A regular twelve-sided figure around a circle.
    assert rings.areas()[0] == pytest.approx(12 * np.tan(np.pi / 12) * 4**2)
    assert (rings.boxes()[1, 2], rings.boxes()[2, 0]) == pytest.approx((2, 2))


def test_a_top_is_covered_only_under_a_higher_contour():
    tall, beside, under = (0, 0, 0, 20, 4), (1, 3, 3, 5, 2), (2, -2, -3, 5, 2)
    assert contours_of(tall, beside, under)[1].tolist() == [False, False, True]


def test_contours_of_one_level_are_valid_and_never_overlap():
    random = np.random.default_rng(0)
    places = np.r_[[(4, 4), (4, 4)], random.integers(0, 15, (25, 2))]
    rings, _ = contours_of(*((n, *at, 5, random.integers(1, 7)) for n, at in enumerate(places)))
    corners = np.c_[rings.x, rings.y].reshape(len(places), -1, 2).tolist()
    shapes = [
        ogr.CreateGeometryFromJson(json.dumps({"type": "Polygon", "coordinates": [ring]}))
        for ring in corners
    ]
    assert all(shape.IsValid() for shape in shapes)
    assert max(a.Intersection(b).GetArea() for a, b in combinations(shapes, 2)) < 1e-4


@pytest.mark.parametrize("sides", [4, 8, 13])
def test_a_prism_has_the_area_of_its_contour(sides):
    labels = np.zeros(GRID.shape, np.int32)
    labels[1, 1], labels[3:9, 2:5], labels[7:9, 5:10] = 1, 2, 2
    contours = trace_outlines(labels, GRID)[1]
    x, y = prism_corners(contours, sides)
    areas = (x * np.roll(y, -1, axis=1) - y * np.roll(x, -1, axis=1)).sum(axis=1) / 2
    assert areas == pytest.approx(contours.areas())
    assert np.hypot(np.diff(x), np.diff(y)).min() > 0.001
    assert (x[0].mean(), y[0].mean()) == pytest.approx((1.5, 10.5), abs=0.02)


def slab(height, rows=range(12), cols=range(12)):
    return [(row, col, height) for row in rows for col in cols]


def owners(places, *seeds, **settings):
    """As [level, row, column]. Each seed is a row, a column, a level and a reach."""
    voxels, (*place, reach) = voxels_at(places), np.array(seeds).T
    found = np.full((30, *GRID.shape), -9)
    found.reshape(30, -1)[voxels.level, voxels.cell] = trees_of_voxels(
        voxels, TopVoxels(*place, reach.astype(float)), Crown3dSettings(**settings)
    )
    return found


def test_crowns_meet_in_proportion_to_their_reach_and_end_at_it():
    canopy = [place for z in range(10, 21) for place in slab(z, [5])]
    assert owners(canopy, (5, 0, 20, 8), (5, 11, 20, 8))[10, 5].tolist() == [0] * 6 + [1] * 6
    assert owners(canopy, (5, 0, 20, 4), (5, 11, 20, 2))[10, 5].tolist() == [
        *[0] * 5,
        *[-1] * 4,
        *[1] * 3,
    ]


@pytest.mark.parametrize(("min_gap", "owner"), [(2.0, -1), (6.0, 0)])
def test_a_crown_ends_over_free_space(min_gap, owner):
    # Three voxels are too few for a waist.
    places = [place for z in (*range(14, 21), 9) for place in slab(z, [5], [4, 5, 6])]
    assert owners(places, (5, 5, 20, 5), min_gap=min_gap)[9, 5, 5] == owner


def test_a_crown_ends_at_its_waist():
    stem = [(5, 5, z) for z in range(9, 20)]
    found = owners(slab(20) + stem + slab(8), (5, 5, 20, 4))
    assert (found[20, 5, 8], found[8, 5, 5]) == (0, -1)


def test_a_covered_top_takes_its_place_from_the_crown_around_it():
    found = owners([p for z in range(5, 21) for p in slab(z)], (5, 5, 20, 9), (5, 7, 10, 3))
    assert found[[11, 10, 5], 5, 7].tolist() == [0, 1, 1]
    assert found[5, 5, 3] == 0


def test_a_slender_tip_has_no_waist():
    tip = slab(20, range(4, 7), range(4, 8)) + [(5, 5, z) for z in range(13, 20)]
    assert owners(tip + slab(12), (5, 5, 20, 4))[12, 5, 5] == 0


def test_a_tip_takes_nothing_beyond_its_reach():
    row = owners([p for z in range(16, 21) for p in slab(z)], (5, 5, 20, 1))[16, 5]
    assert row.tolist() == [-1] * 4 + [0] * 3 + [-1] * 5


def test_a_covered_tip_takes_its_core_and_only_what_lies_deeper_in_it():
    canopy = [p for z in range(5, 21) for p in slab(z)]
    # At 6 m the lower tip has a radius of 2.35 m, which includes column 5.
    assert owners(canopy, (5, 5, 20, 9), (5, 7, 10, 3))[6, 5, 4:9].tolist() == [0, 0, 1, 1, 1]


def test_where_two_cores_meet_the_lower_tree_keeps_its_own():
    canopy = [p for z in range(15, 21) for p in slab(z)]
    assert owners(canopy, (5, 5, 20, 3), (5, 7, 19, 3))[17, 5, 5:8].tolist() == [0, 1, 1]
    assert owners(canopy, (5, 5, 20, 2), (5, 6, 19, 9))[17, 5, 6] == 1


@pytest.mark.parametrize(("row", "col"), [(0, 5), (11, 5), (5, 0), (5, 11)])
def test_a_tip_at_the_edge_does_not_come_round_on_the_other_side(row, col):
    found = owners([p for z in range(16, 21) for p in slab(z)], (row, col, 20, 3))[16]
    rows, cols = np.indices(found.shape)
    np.testing.assert_array_equal(found == 0, np.hypot(rows - row, cols - col) <= 3)
