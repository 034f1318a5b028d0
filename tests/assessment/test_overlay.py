"""The array geometry against GEOS."""

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core import slices
from crownwise.core.geometry import overlay
from crownwise.core.geometry.overlay import intersection_areas, meeting_boxes, points_in_shapes
from support.files import NORTH, WEST
from support.trees import box, shapes


def blobs(count, seed):
    """Unions and differences of discs and whole-metre boxes: holes, parts and shared edges."""
    random, made = np.random.default_rng(seed), []
    for _ in range(count):
        x, y, wide, high = random.integers(0, 8, 4) + np.array([0, 0, 2, 2])
        shape = ogr.CreateGeometryFromWkt(box(x, y, x + wide, y + high))
        for combine in ("Union", "Difference")[: random.integers(3)]:
            east, north = random.uniform(0, 14, 2)
            disc = ogr.CreateGeometryFromWkt(f"POINT ({WEST + east} {NORTH + north})")
            shape = getattr(shape, combine)(disc.Buffer(random.uniform(0.3, 1.2), 3))
        made.append(shape)
    return made


def as_shapes(geometries):
    return shapes(*(geometry.ExportToWkt() for geometry in geometries))


def test_areas_centroids_and_intersections_are_exact():
    first, second = blobs(900, 1), blobs(900, 2)
    assert any(g.GetGeometryName() == "MULTIPOLYGON" for g in first)
    assert any(g.GetGeometryName() == "POLYGON" and g.GetGeometryCount() > 1 for g in first)
    a, b = as_shapes(first), as_shapes(second)
    assert a.areas == pytest.approx([g.Area() for g in first], abs=1e-6)
    assert np.allclose(a.centroids, [g.Centroid().GetPoint_2D() for g in first], 0, 1e-5)
    expected = [one.Intersection(other).Area() for one, other in zip(first, second)]
    assert intersection_areas(a, b) == pytest.approx(expected, abs=1e-5)
    assert intersection_areas(a, a) == pytest.approx(a.areas, abs=1e-6)


@pytest.mark.parametrize("step", [(0, 0), (1.3, -2.17)])
def test_strips_give_close_limits_for_the_shared_area(step):
    first, second, order = blobs(200, 1), blobs(200, 2), np.arange(200)[::-1]
    a, b = as_shapes(first), as_shapes(second)
    height = overlay.strip_step(a, b)
    a, b = overlay.with_strips(a, height), overlay.with_strips(b.moved(np.array(step)), height)
    least, most = overlay.area_limits(a[order], b[order])
    exact = intersection_areas(a[order], b[order])
    assert (least <= exact).all() and (exact <= most + 1e-9).all()
    assert np.median((most - least)[exact > 0] / (a.areas + b.areas)[order][exact > 0]) < 0.1


def test_a_pair_of_shapes_is_overlaid_only_once(monkeypatch):
    a, b, known = as_shapes(blobs(30, 1)), as_shapes(blobs(30, 2)), overlay.SharedAreas()
    expected, counts, some = intersection_areas(a, b), [], np.array([20, 3, 11])

    def counted(first, second, check):
        counts.append(len(first))
        return intersection_areas(first, second)

    monkeypatch.setattr(overlay, "intersection_areas", counted)
    assert known.of(a[some], b[some]) == pytest.approx(expected[some])
    assert known.of(a, b) == pytest.approx(expected)
    assert counts == [3, 27]


def test_points_on_edges_and_corners_count_as_inside():
    polygons = blobs(12, 3)
    xy = np.indices((30, 30)).reshape(2, -1).T / 2 + (WEST, NORTH)
    points = [ogr.CreateGeometryFromWkt(f"POINT ({x} {y})") for x, y in xy]
    expected = {
        (i, j) for i, p in enumerate(points) for j, g in enumerate(polygons) if g.Intersects(p)
    }
    assert set(zip(*points_in_shapes(xy, as_shapes(polygons)))) == expected


@pytest.mark.parametrize("count", [0, 8, 200])
def test_boxes_of_very_different_sizes_meet(monkeypatch, count):
    monkeypatch.setattr(overlay, "_BOXES_AT_ONCE", 70)
    random = np.random.default_rng(4)
    corners, sizes = random.uniform(0, 300, (2, 200, 2)), random.lognormal(1, 1.5, (2, 200, 2))
    a, b = np.concatenate([corners, corners + sizes], axis=2)
    a = a[:count]
    meet = ((a[:, None, :2] <= b[:, 2:] + 1) & (b[:, :2] <= a[:, None, 2:] + 1)).all(axis=2)
    assert np.array_equal(meeting_boxes(a, b, gap=1), np.nonzero(meet))


def test_a_few_boxes_meet_those_within_the_gap_on_each_side():
    steps = np.array([(1, 0), (-1, 0), (0, 1), (0, -1)])
    corners = np.r_[steps * 1.9, steps * 2.1]
    found = meeting_boxes(np.array([[0.0, 0, 1, 1]]), np.c_[corners, corners + 1], gap=1)
    assert found[1].tolist() == [0, 1, 2, 3]


def test_areas_and_centroids_do_not_depend_on_how_many_are_measured_at_once(monkeypatch):
    monkeypatch.setattr(slices, "_CACHED_VALUES", 100)
    given = blobs(40, 6)
    measured = as_shapes(given)
    assert measured.areas == pytest.approx([each.GetArea() for each in given])
    middles = np.array([each.Centroid().GetPoint_2D() for each in given])
    assert measured.centroids == pytest.approx(middles, abs=1e-6)


def test_a_moved_subset_keeps_its_shapes():
    part = as_shapes(blobs(20, 5))[np.array([7, 2, 11])].moved(np.array([3.0, -4.0]))
    rebuilt = type(part).of(*part.polygons())
    assert np.allclose(rebuilt.bounds, part.bounds, 0, 1e-6)
    assert intersection_areas(rebuilt, part) == pytest.approx(part.areas)
