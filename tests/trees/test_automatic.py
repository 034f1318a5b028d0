from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage
from scipy.spatial import cKDTree
from skimage.measure import regionprops

from crownwise.core.raster.grid import Grid, Window
from crownwise.core.settings.automatic import AutomaticSettings
from crownwise.core.settings.surface import FilterSettings
from crownwise.core.surface.selective import selective_filter
from crownwise.core.trees.automatic import method as automatic
from crownwise.core.trees.patch import CanopyPatch
from crownwise.core.workflows import RunOptions, map_trees
from support.files import cones, edited_cloud, load_layer, load_raster, save_raster, shared
from support.surveys import mapped


def find(heights, cell=0.5, min_height=2.0, grid=None, **settings):
    raw = heights.astype(np.float32)
    grid = grid or Grid(0, 0, cell, *raw.shape)
    patch = CanopyPatch(grid, selective_filter(raw, FilterSettings()), raw)
    return automatic.find_trees(patch, AutomaticSettings(**settings), min_height)


def places(trees):
    return set(zip(trees.rows.tolist(), trees.cols.tolist()))


def dome(cell, height, radius, depth, side=40):
    middle = round(side / 2 / cell)
    distance = np.hypot(*(np.indices((2 * middle, 2 * middle)) - middle)) * cell
    return np.where(distance <= radius, height - depth * (distance / radius) ** 2, 0), middle


@pytest.fixture(scope="module")
def canopy(sample_chm):
    return load_raster(sample_chm)[0]


@pytest.mark.parametrize("cell", [0.1, 0.25, 0.5, 1.0])
@pytest.mark.parametrize(
    ("height", "radius", "depth"), [(3, 1.3, 1), (7, 6, 2), (20, 4, 6), (45, 12, 8), (60, 5, 4)]
)
def test_a_lone_tree_of_any_shape_is_one_tree_with_its_whole_crown(cell, height, radius, depth):
    heights, middle = dome(cell, height, radius, depth)
    trees = find(heights, cell)
    ((row, col),) = places(trees)
    assert np.hypot(row - middle, col - middle) * cell <= radius / 4
    assert trees.columns["height"] == pytest.approx([height], rel=0.02)
    # To within a rim of half a cell of the network's or of the input's.
    drawn = np.sqrt(np.count_nonzero(trees.labels) / np.pi) * cell
    assert drawn == pytest.approx(radius, rel=0.07, abs=0.65 * max(cell, 0.5))


@pytest.mark.parametrize("cell", [0.25, 0.5, 1.0])
@pytest.mark.parametrize(
    ("height", "radius", "depth"),
    [(4, 8, 1), (6, 10, 1.5), (8, 14, 2), (80, 20, 15), (110, 25, 30)],
)
def test_flat_crowns_and_giants_are_one_tree_for_all_their_lobes(cell, height, radius, depth):
    heights = dome(cell, height, radius, depth, side=2 * radius + 20)[0]
    lobes = np.random.default_rng(0).normal(size=heights.shape)
    lobes = ndimage.gaussian_filter(lobes, radius / 12 / cell)
    trees = find(heights * (1 + 0.03 * lobes / lobes.std()), cell)
    assert len(trees) == 1
    assert np.count_nonzero(trees.labels) == pytest.approx(np.count_nonzero(heights), rel=0.25)


@pytest.mark.parametrize(
    ("height", "radius", "cell"), [(0.4, 0.12, 0.05), (1, 0.25, 0.1), (3, 0.5, 0.25), (3, 1.0, 0.5)]
)
def test_seedlings_that_stand_free_are_found(height, radius, cell):
    south, east = np.indices((round(12 / cell),) * 2) * cell % 4
    out = np.hypot(south - 2.03, east - 2.07) / radius
    herbs = np.random.default_rng(0).uniform(0, 0.03, out.shape)
    assert len(find(np.where(out < 1, height * (1 - 0.8 * out), 0) + herbs, cell, height / 2)) == 9


def test_a_real_stand_enlarged_to_giants_keeps_its_trees_in_any_blocks(tmp_path):
    own = np.nan_to_num(load_raster(shared("data/scenes/pycrown_hill/CHM.tif"))[0][20:140, 20:140])
    chm = save_raster(tmp_path / "giants.tif", 2.5 * ndimage.zoom(own, 2.5, order=1), 1.0)
    whole, tiled = (mapped(tmp_path, chm=chm, options={"tile_size": x}) for x in (0, 160))
    # Enlarged, shrubs from 0.8 m are as tall as the lowest tree.
    assert len(whole) == pytest.approx(len(find(own, 1.0, 0.8)), rel=0.25)
    assert tiled == whole


def test_the_branches_of_a_broad_crown_are_merged_but_close_conifers_are_not():
    heights, middle = dome(0.5, 26, 6, 4)
    for down, across in [(-3, 0), (2, 1), (0, -3)]:
        heights[middle + down : middle + down + 2, middle + across : middle + across + 2] += 0.4
    assert len(find(heights)) == 1
    conifers = [(20, 20, 20), (20, 26, 19), (25, 23, 18.5)]
    assert places(find(cones((45, 45), 0.5, conifers))) == {tree[:2] for tree in conifers}


@pytest.mark.parametrize("cell", [0.2, 0.5, 1.0, 2.0])
def test_each_crown_is_one_piece_around_its_top_even_in_noise(cell):
    random = np.random.default_rng(3)
    heights = ndimage.gaussian_filter(random.normal(size=(150, 130)), 1 / cell) * 20 / cell + 12
    heights = (heights + random.normal(size=heights.shape)).clip(0)
    heights[random.random(heights.shape) < 0.05] = heights[40:60, 50:80] = np.nan
    trees = find(heights, cell)
    assert len(trees) > 10
    assert trees.labels[trees.rows, trees.cols].tolist() == list(range(1, len(trees) + 1))
    assert all(ndimage.label(trees.labels == i + 1)[1] == 1 for i in range(len(trees)))
    assert not trees.labels[45:55, 55:75].any()
    assert np.all((trees.columns["confidence"] > 0) & (trees.columns["confidence"] < 1))


@pytest.mark.parametrize("shape", [(1, 1), (1, 30), (20, 20)])
@pytest.mark.parametrize("value", [0.0, np.nan])
@pytest.mark.parametrize("cell", [0.1, 0.5])
def test_bare_ground_and_nodata_have_no_trees(shape, value, cell):
    trees = find(np.full(shape, value), cell, min_height=0)
    assert len(trees) == len(trees.columns["confidence"]) == 0
    assert trees.labels.shape == shape


def test_a_lone_cell_amid_nodata_is_no_tree_and_the_fields_stay_the_same(canopy):
    heights = np.full((40, 40), np.nan)
    heights[::10, ::10] = 20
    trees, usual = find(heights, 2.0), find(canopy[:32, :32])
    assert len(trees) == 0
    kinds = [[(name, v.dtype.kind) for name, v in x.columns.items()] for x in (trees, usual)]
    assert kinds[0] == kinds[1]


def test_the_two_settings_move_the_number_of_trees(canopy):
    counts = [len(find(canopy, sensitivity=value)) for value in (0, 0.5, 1)]
    assert counts[0] < counts[1] < counts[2]
    counts = [len(find(canopy, crown_scale=value)) for value in (0.5, 1, 3)]
    assert counts[0] > counts[1] > counts[2]


def test_a_higher_minimum_only_leaves_trees_out(canopy):
    every, tall = find(canopy), find(canopy, min_height=22)
    assert 0 < len(tall) < len(every)
    high = every.columns["height"] >= 22
    assert places(tall) == set(zip(every.rows[high], every.cols[high]))


@pytest.mark.parametrize("factor", [1, 2])
def test_a_window_with_the_margin_gives_the_trees_of_the_whole(canopy, factor):
    heights = np.pad(canopy, (0, 80), mode="reflect").repeat(factor, 0).repeat(factor, 1)
    grid = Grid(1000.25, 2000.0, 0.5 / factor, *heights.shape)
    block = Window(grid.rows // 2 + 1, grid.cols // 2 + 1, grid.rows, grid.cols).clipped(grid.whole)
    window = grid.around(block, automatic.margin(AutomaticSettings(), grid.cell))
    assert window.row > 0
    found = []
    for part in (grid.whole, window):
        trees = find(heights[part.within(grid.whole)], grid=grid.part(part))
        areas = np.bincount(trees.labels.ravel())[1:]
        trees = replace(trees, rows=trees.rows + part.row, cols=trees.cols + part.col)
        table = np.c_[trees.rows, trees.cols, areas, trees.columns["confidence"]]
        found.append(table[block.holds(trees.rows, trees.cols)])
    assert len(found[0]) > 20
    assert found[1] == pytest.approx(found[0])


@pytest.mark.parametrize("cell", [0.3, 0.5, 1.0])
def test_scattered_plots_give_the_same_trees_without_the_cost_of_the_land_between(
    canopy, cell, monkeypatch
):
    heights = np.full((round(200 / cell),) * 2, np.nan, np.float32)
    for row, col in np.rint(np.array([(3, 5), (10, 130), (141, 60), (150, 105)]) / cell).astype(
        int
    ):
        heights[row : row + 40, col : col + 40] = canopy[row % 50 :, col % 50 :][:40, :40]
    asked, answer = [], automatic.answers_for
    monkeypatch.setattr(
        automatic, "answers_for", lambda x, *more: asked.append(x.size) or answer(x, *more)
    )
    quick, cells = find(heights, cell), sum(asked)
    monkeypatch.setattr(automatic, "_by_island", automatic._trees)
    whole = find(heights, cell)
    assert cells < 0.45 * (sum(asked) - cells)
    assert len(whole) > 10
    assert places(quick) == places(whole)
    for name in ("labels", "fine_labels")[: 1 + (cell == 1)]:
        tops = [np.r_[-1, x.rows * 1000 + x.cols][getattr(x, name)] for x in (quick, whole)]
        assert np.array_equal(*tops)


def test_plateaus_from_upsampling_give_nearly_the_same_trees(canopy):
    coarse = canopy[::2, ::2]
    original, upsampled = find(coarse, 1.0), find(coarse.repeat(4, 0).repeat(4, 1), 0.25)
    apart = cKDTree(np.c_[upsampled.rows, upsampled.cols] / 4).query(
        np.c_[original.rows, original.cols] + 0.375
    )[0]
    assert np.count_nonzero(apart < 1.5) > 0.85 * max(len(original), len(upsampled))


def planted(cell, side, spacing, height, seed=0):
    """Cones in rows, a little out of line and of uneven size."""
    rng, count = np.random.default_rng(seed), int(side / spacing) - 1
    places = (
        np.indices((count, count)).reshape(2, -1).T + rng.normal(1, 0.06, (count**2, 2))
    ) * spacing
    apart, tree = cKDTree(places).query(np.indices((round(side / cell),) * 2).T * cell)
    tips = height * rng.uniform(0.9, 1.1, len(places))[tree]
    return np.where(apart < 0.58 * spacing, tips * (1 - 0.9 * apart / spacing), 0), len(places)


@pytest.mark.parametrize(
    ("cell", "spacing", "height", "least"),
    [(0.25, 2, 8, 2), (0.1, 1, 3, 2), (0.05, 0.7, 0.5, 0.25)],
)
def test_close_rows_and_seedlings_are_found_without_tuning(cell, spacing, height, least):
    heights, count = planted(cell, 12 * spacing, spacing, height)
    assert len(find(heights, cell, least)) == pytest.approx(count, rel=0.1)


def test_a_giant_stays_one_tree_among_saplings_whatever_the_blocks(monkeypatch):
    saplings, _ = planted(0.125, 40, 1.25, 3)
    giant, middle = dome(0.125, 30, 8, 7)
    heights = np.maximum(saplings, giant)
    trees = find(heights, 0.125)
    assert np.count_nonzero(trees.columns["height"] > 10) == 1
    cells = np.sum(trees.labels == trees.labels[middle, middle])
    assert np.sqrt(cells / np.pi) * 0.125 == pytest.approx(8, abs=1)
    assert len(trees) == pytest.approx(31**2 - np.pi * 8**2 / 1.25**2, rel=0.15)
    monkeypatch.setattr(automatic, "_CLOSE_LOOK_CELLS", 100)
    assert places(find(heights, 0.125)) == places(trees)


def test_the_closer_look_skips_the_far_margin_and_changes_no_wanted_tree():
    heights, wanted = planted(0.125, 60, 1.25, 3)[0].astype(np.float32), Window(40, 60, 100, 90)
    patch = CanopyPatch(Grid(0, 0, 0.125, *heights.shape), heights, heights)
    whole, part = (
        automatic.find_trees(replace(patch, wanted=x), AutomaticSettings(), 2)
        for x in (None, wanted)
    )
    assert len(part) < 0.7 * len(whole)
    inside = [{top for top in places(x) if wanted.holds(*top)} for x in (whole, part)]
    assert inside[0] == inside[1] != set()


def test_leafless_crowns_are_whole():
    rng = np.random.default_rng(2)
    heights = np.tile(dome(0.5, 22, 5, 8, side=12)[0], (4, 4))
    heights *= np.where(
        rng.random(heights.shape) < 0.35, 0, 1 - rng.exponential(0.03, heights.shape)
    )
    assert len(find(heights)) in (16, 17)


def test_crowns_have_no_slivers_or_square_corners(canopy):
    labels = find(canopy).labels[1:-1, 1:-1]
    large = np.flatnonzero(np.bincount(labels.ravel()) > 40)[1:]
    solidity = [x.solidity for x in regionprops(labels) if x.label in large]
    assert np.median(solidity) > 0.93
    alike = ndimage.generic_filter(labels, lambda near: np.sum(near == near[4]), 3)
    assert np.mean(alike[np.isin(labels, large)] <= 3) < 0.005


@pytest.mark.parametrize("cell", [1.0, 2.0])
def test_outlines_from_coarse_cells_are_finer_than_those_cells(cell, tmp_path):
    trees = [(6, 6, 24), (8, 12, 22), (14, 8, 26)]
    south, east = np.indices((round(40 / cell),) * 2) * cell + cell / 2
    heights = np.max([z - ((south - 2 * r) ** 2 + (east - 2 * c) ** 2) / 4 for r, c, z in trees], 0)
    chm = save_raster(tmp_path / "chm.tif", heights * (heights > 12), cell)
    map_trees(chm=chm, tops=tmp_path / "tops.gpkg", crowns=tmp_path / "crowns.gpkg")
    tops, crowns = (load_layer(tmp_path / f"{name}.gpkg") for name in ("tops", "crowns"))
    assert len(crowns) == 3
    for top, crown in zip(tops, crowns):
        outline = crown["geometry"]
        assert outline.IsValid() and outline.Contains(top["geometry"])
        steps = np.hypot(*np.diff(outline.GetGeometryRef(0).GetPoints(), axis=0).T[:2])
        assert np.median(steps) < 0.55
        assert crown["area"] == pytest.approx(outline.GetArea(), abs=0.01)
        assert 4 * np.pi * outline.GetArea() / steps.sum() ** 2 > np.pi / 4  # a square


def test_the_outline_of_a_round_crown_shows_no_steps_of_the_cells(tmp_path):
    chm = save_raster(tmp_path / "chm.tif", dome(0.5, 20, 3.2, 6)[0])
    map_trees(chm=chm, crowns=tmp_path / "crowns.gpkg")
    (crown,) = load_layer(tmp_path / "crowns.gpkg")
    assert crown["geometry"].ConvexHull().GetArea() < 1.002 * crown["geometry"].GetArea()


def test_the_emergent_crown_on_a_real_hill_is_one_tree(tmp_path):
    for source in ({"chm": "CHM.tif"}, {"points": "POINTS.laz"}):
        given = {key: shared(f"data/scenes/pycrown_hill/{name}") for key, name in source.items()}
        map_trees(tops=tmp_path / "tops.gpkg", **given)
        tops = load_layer(tmp_path / "tops.gpkg")
        places = np.array([top["geometry"].GetPoint_2D() for top in tops])
        # No tall tree has a crown of a few cells, as a false top in a giant's crown would.
        assert sum(top["height"] > 20 and top["area"] < 2 for top in tops) <= 1
        assert np.count_nonzero(np.hypot(*(places - (1802252, 5467400)).T) < 5.5) == 1
        # It does not swallow its smaller neighbour to the south.
        assert np.count_nonzero(np.hypot(*(places - (1802252, 5467386)).T) < 5) >= 1


def test_dark_crowns_are_likelier_conifers_whatever_the_scanners_scale(sample, tmp_path):
    def chances(gain, contrast, tile_size=0.0):
        def edit(las):
            is_dark = np.asarray(las.x) // 10 % 2 == 0
            las.intensity = (gain * np.where(is_dark, 20, 20 * contrast)).astype(np.uint16)

        cloud = edited_cloud(sample.points, tmp_path / "cloud.las", edit)
        map_trees(
            points=cloud, tops=tmp_path / "tops.gpkg", options=RunOptions(tile_size=tile_size)
        )
        tops = load_layer(tmp_path / "tops.gpkg")
        assert all(
            (top["p_conifer"] > 0.5) == (top["leaf_type"] == "conifer")
            for top in tops
            if top["p_conifer"] != 0.5
        )
        return np.array(
            [(top["geometry"].GetX() // 10 % 2 == 0, top["p_conifer"]) for top in tops]
        ).T

    (is_dark, even), (_, striped) = chances(1, 1), chances(1, 3)
    assert (
        (striped - even)[is_dark > 0].mean() > 0.02 > -0.02 > (striped - even)[is_dark == 0].mean()
    )
    assert chances(256, 3, 40.0)[1] == pytest.approx(striped, abs=0.02)
