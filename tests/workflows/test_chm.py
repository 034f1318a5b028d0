import numpy as np
import pytest

from crownwise.core.samples.forest import hillside
from crownwise.core.survey import terrain
from crownwise.core.workflows import (
    ChmSettings,
    CrownwiseError,
    FilterSettings,
    RunOptions,
    build_chm,
    filter_chm,
)
from support.files import NORTH, WEST, edited_cloud, load_raster, save_raster
from support.runs import Log


def unclassify(las):
    las.classification = np.where(np.isin(las.classification, (7, 18)), las.classification, 1)


def normalise(las):
    unclassify(las)
    las.z = las.z - hillside(las.x - 420_000, las.y - 5_310_000)


@pytest.mark.parametrize(
    ("edit", "said"), [(unclassify, "elastic surface"), (normalise, "already normalised")]
)
def test_other_sources_of_ground_agree_with_class_2(sample, sample_chm, tmp_path, edit, said):
    log, cloud = Log(), edited_cloud(sample.points, tmp_path / "in.laz", edit)
    build_chm(points=cloud, output=tmp_path / "chm.tif", feedback=log)
    assert said in log.text
    difference = load_raster(tmp_path / "chm.tif")[0] - load_raster(sample_chm)[0]
    assert np.nanpercentile(np.abs(difference), 99) < 0.3


def test_the_terrain_is_the_true_one_and_the_rasters_add_up(sample, tmp_path):
    paths = {name: tmp_path / f"{name}.tif" for name in ("output", "output_dsm", "output_dtm")}
    log = Log()
    build_chm(points=sample.points, feedback=log, **paths)
    (chm, _), (dsm, _), (dtm, (west, cell, _, north, _, _)) = map(load_raster, paths.values())
    rows, cols = np.indices(dtm.shape) + 0.5
    truth = hillside(west - 420_000 + cols * cell, north - 5_310_000 - rows * cell)
    assert "class 2" in log.text
    assert np.nanmean(np.abs(dtm - truth)) < 0.08
    np.testing.assert_allclose(dsm - dtm, chm, atol=1e-3)


def test_a_given_terrain_model_wins(sample, tmp_path):
    build_chm(points=sample.points, output=tmp_path / "a.tif", output_dtm=tmp_path / "dtm.tif")
    dtm, (west, cell, _, north, _, _) = load_raster(tmp_path / "dtm.tif")
    lower = save_raster(tmp_path / "lower.tif", dtm - 3, cell, west, north)
    build_chm(points=sample.points, dtm=lower, output=tmp_path / "b.tif")
    difference = load_raster(tmp_path / "b.tif")[0] - load_raster(tmp_path / "a.tif")[0]
    assert np.nanmedian(difference) == pytest.approx(3, abs=0.01)


def test_noise_and_withheld_points_are_left_out_and_counted(sample, tmp_path):
    def withhold(las):
        chosen = np.flatnonzero(las.classification == 5)[:4]
        las.withheld[chosen] = True
        las.Z[chosen] += 70_000

    log, cloud = Log(), edited_cloud(sample.points, tmp_path / "in.laz", withhold)
    build_chm(points=cloud, output=tmp_path / "chm.tif", feedback=log)
    assert "10 noise points (classes 7 and 18) and 4 withheld" in log.text
    assert np.nanmax(load_raster(tmp_path / "chm.tif")[0]) < 40


def test_the_cell_size_follows_the_density_unless_told(sample, tmp_path):
    def thin(las):
        las.points = las.points[np.arange(0, len(las.points), 12)]

    sparse = edited_cloud(sample.points, tmp_path / "sparse.laz", thin)
    assert build_chm(points=sample.points).resolution == 0.5
    assert build_chm(points=sparse).resolution == 1
    assert build_chm(points=sparse, settings=ChmSettings(resolution=0.7)).resolution == 0.7


def test_a_coarse_terrain_model_leaves_no_steps(tmp_path):
    def slope(cell, count, west):
        return np.tile(800 + 0.6 * (west + (np.arange(count) + 0.5) * cell), (count, 1))

    dsm = save_raster(tmp_path / "dsm.tif", slope(0.5, 80, 0) + 10)
    dtm = save_raster(tmp_path / "dtm.tif", slope(5, 9, -1.3), 5, WEST - 1.3, NORTH + 2)
    build_chm(dsm=dsm, dtm=dtm, output=tmp_path / "chm.tif", options=RunOptions(tile_size=15))
    np.testing.assert_allclose(load_raster(tmp_path / "chm.tif")[0], 10, atol=1e-3)


@pytest.mark.parametrize(
    ("west", "level", "cause"), [(9e5, 0, "does not overlap"), (WEST, 900, "does not fit")]
)
def test_a_wrong_terrain_model_is_named(tmp_path, west, level, cause):
    dsm = save_raster(tmp_path / "dsm.tif", np.full((9, 9), 20.0))
    dtm = save_raster(tmp_path / "dtm.tif", np.full((9, 9), level), west=west)
    with pytest.raises(CrownwiseError, match=rf"dtm\.tif.*{cause}"):
        build_chm(dsm=dsm, dtm=dtm, output=tmp_path / "chm.tif")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["dsm.tif", "dtm.tif"]


@pytest.mark.parametrize("method", ["selective", "height_classes", "median", "gaussian"])
def test_filters_count_their_changes_and_ignore_blocks(sample_chm, tmp_path, method):
    settings, small = FilterSettings(method=method), RunOptions(tile_size=17)
    result = filter_chm(chm=sample_chm, output=tmp_path / "a.tif", settings=settings)
    filter_chm(chm=sample_chm, output=tmp_path / "b.tif", settings=settings, options=small)
    whole, before = load_raster(tmp_path / "a.tif")[0], load_raster(sample_chm)[0]
    np.testing.assert_array_equal(load_raster(tmp_path / "b.tif")[0], whole)
    assert result.changed_cells == ((whole != before) & ~np.isnan(whole)).sum() > 0


def test_the_ground_under_scattered_points_costs_few_cells(sample, tmp_path, monkeypatch):
    def scatter(las):
        las.points = las.points[np.flatnonzero(las.classification == 2)[::50][:100]]
        x, y = np.random.default_rng(0).uniform(0, 1000, (2, len(las.points)))
        las.x, las.y, las.z = WEST + x, NORTH - y, 500 + 0.02 * x

    cells, fit = [], terrain.interpolate_terrain
    monkeypatch.setattr(terrain, "interpolate_terrain", lambda x: cells.append(x.z.size) or fit(x))
    cloud = edited_cloud(sample.points, tmp_path / "scattered.las", scatter)
    build_chm(points=cloud, output=tmp_path / "chm.tif")
    assert 0 < sum(cells) < 1000**2 / 4
    assert np.nanmax(load_raster(tmp_path / "chm.tif")[0]) < 0.5
