from collections import Counter
from dataclasses import replace

import laspy
import numpy as np
import pytest
from scipy.spatial.distance import cdist

from crownwise.benchmarks.covered_stems import covered_counts, field_plots
from crownwise.benchmarks.storeys import (
    FILLINGS,
    Crowns,
    Scan,
    Storey,
    many_peaked,
    random_two_storeys,
)
from crownwise.benchmarks.structure_accuracy import (
    fully_covered,
    paired,
    read_features,
    save_cloud,
    two_storey_counts,
    volume_ratios,
)
from crownwise.core.io.points.output import unclassified, write_points
from crownwise.core.samples.forest import Stand, hillside
from crownwise.core.workflows import (
    CancelledError,
    Crown3dSettings,
    CrownwiseError,
    RunOptions,
    map_trees,
    model_crowns,
)
from support.files import load_layer, save_raster, shared
from support.runs import Log


def crowns(shape, *trees):
    """Each tree is x, y, height, radius and crown length."""
    return Crowns(Stand(*np.array(trees, dtype=float).T, np.zeros(len(trees), bool)), shape)


def scanned(*storeys, size=30, filling="shell", **scan):
    return Scan(filling, **scan).points(list(storeys), size, np.random.default_rng(0))


def tall_over_short():
    return scanned(
        crowns("ellipsoid", (15, 15, 26, 5, 10)), crowns("cone", (16.5, 13.5, 9, 2.2, 6)), stems=5
    )


def model_heights(model):
    return model["geometry"].GetEnvelope3D()[4:]


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    """All outputs for a tall tree over a short one, on a slope."""
    folder = tmp_path_factory.mktemp("pair")
    points = tall_over_short()
    ground = np.where(points.classification == 2, hillside(points.x, points.y), hillside(15, 15))
    cloud = save_cloud(folder / "cloud.las", replace(points, z=points.z + ground))
    layers = {name: folder / f"{name}.gpkg" for name in ("tops", "slices", "models")}
    model_crowns(points=cloud, output_points=folder / "labelled.laz", **layers)
    found = {name: load_layer(path) for name, path in layers.items()}
    found["tops"].sort(key=lambda top: -top["height"])
    return {**found, "points": laspy.read(folder / "labelled.laz"), "cloud": cloud}


def test_two_storey_stands_meet_the_targets(tmp_path):
    stands = [two_storey_counts(seed, tmp_path) for seed in range(2000, 2004)]
    shares = [np.divide(*sum(stand[name] for stand in stands)) for name in stands[0]]
    assert (np.array(shares) >= (0.9, 0.7, 0.85, 0.85, 0.85)).all(), shares


def test_covered_field_stems_are_found_more_often_than_by_chance(tmp_path):
    shared("data/plots/quatre_montagnes")
    counts = np.zeros(3)
    for plot in (plot for plot in field_plots() if not plot.is_fitted):
        model_crowns(points=plot.cloud, tops=tmp_path / "t.gpkg")
        counts += covered_counts(plot, read_features(tmp_path / "t.gpkg", "height"))
    covered, found, by_chance = counts
    assert (found - by_chance) / covered >= 0.08, counts


def test_the_published_method_finds_both_storeys(tmp_path):
    random = np.random.default_rng(0)
    upper = Storey("paraboloid", (22, 26), (3.5, 4.5), 0.3, 0.8).plant(36, random)
    lower = Storey("cone", (7, 10), (1.3, 1.8), 0.6, 1.2).plant(36, random)
    cloud = save_cloud(tmp_path / "c.las", Scan().points([upper, lower], 36, random))
    model_crowns(
        points=cloud, tops=tmp_path / "t.gpkg", settings=Crown3dSettings(method="published")
    )
    tops = read_features(tmp_path / "t.gpkg", "height")
    for true, least in ((upper.stand, 0.8), (lower.stand[fully_covered(lower.stand, upper)], 0.5)):
        apart = cdist(tops[:, :2], np.c_[true.x, true.y])
        found = paired((apart < 2) & (np.abs(tops[:, 2:] - true.height) < 3), apart)[1]
        assert len(true) >= 10
        assert found.mean() >= least


def test_blocks_do_not_change_the_published_method(tmp_path):
    points = random_two_storeys(70, np.random.default_rng(4))[2]
    cloud = save_cloud(tmp_path / "c.las", points[(points.y > 1) & (points.y < 12)])
    settings = Crown3dSettings(method="published", max_radius=5.0)
    whole = everything(cloud, tmp_path, settings)
    assert len(whole[0]) > 30
    assert everything(cloud, tmp_path, settings, tile_size=36) == whole


@pytest.mark.parametrize("shape", ["cone", "ellipsoid"])
@pytest.mark.parametrize("filling", ["shell", "volume"])
def test_volumes_of_isolated_crowns(tmp_path, shape, filling):
    assert volume_ratios(shape, filling, np.linspace(2.5, 5, 8), tmp_path) == pytest.approx(
        1, abs=0.2
    )


def test_volumes_of_shapes_that_the_defaults_were_not_chosen_on(tmp_path):
    random = np.random.default_rng(0)
    x, y, z = random.uniform((0, 0, 10), (30, 12, 20), (20_000, 3)).T
    pyramid = np.maximum(np.abs(x - 7), np.abs(y - 6)) < 0.4 * (20 - z)
    # A cone on an oval base, with its top off the middle.
    leaning = np.hypot((x - 22 - 0.15 * (z - 10)) / 4, (y - 6) / 3) < (19 - z) / 9
    ground = random.uniform((0, 0, 0), (30, 12, 0.1), (4000, 3))
    xyz = np.r_[np.c_[x, y, z][pyramid | leaning], ground]
    model_crowns(points=save_cloud(tmp_path / "c.las", unclassified(xyz)), tops=tmp_path / "t.gpkg")
    volumes = [
        top["volume"] for top in sorted(load_layer(tmp_path / "t.gpkg"), key=lambda t: -t["height"])
    ]
    assert volumes == pytest.approx([8 * 8 * 10 / 3, np.pi * 4 * 3 * 9 / 3], rel=0.2)


def test_storeys_of_shapes_that_the_model_was_not_fitted_on(tmp_path):
    """A square pyramid over two small ones, scanned by rays that foliage stops by chance."""
    random, true = np.random.default_rng(0), np.array([(12, 12, 27), (9.5, 10, 9), (15, 14, 7)])
    x, y = random.uniform(0, 24, (2, 12_000))
    z = np.zeros(len(x))
    for (east, north, top), side in zip(true, (6, 2, 2)):
        out = np.maximum(np.abs(x - east), np.abs(y - north))
        stops = (z == 0) & (out < side) & (random.random(len(x)) < 0.6)
        z[stops] = (top - 1.8 * out - random.exponential(0.3, len(x)))[stops]
    cloud = save_cloud(tmp_path / "c.las", unclassified(np.c_[x, y, z]))
    model_crowns(points=cloud, tops=tmp_path / "t.gpkg")
    tops = read_features(tmp_path / "t.gpkg", "height")
    assert tops[np.argsort(-tops[:, 2])] == pytest.approx(true, abs=1.2)


def test_tops_carry_the_crowns_measures(pair):
    tall, short = pair["tops"]
    assert (tall["overtopped"], short["overtopped"]) == (False, True)
    assert tall["geometry"].GetPoint_2D() == pytest.approx((15, 15), abs=0.5)
    assert tall["ground_elevation"] == pytest.approx(hillside(15, 15), abs=0.3)
    assert (tall["height"], short["height"]) == pytest.approx((26, 9), abs=1)
    assert tall["crown_base"] == pytest.approx(16, abs=0.5)
    assert (tall["max_diameter"], short["max_diameter"]) == pytest.approx((10, 4.2), abs=0.8)
    assert (tall["widest_height"], short["widest_height"]) == pytest.approx((21, 4), abs=1.2)
    assert tall["crown_length"] == pytest.approx(tall["height"] - tall["crown_base"])


def test_a_covered_tree_under_the_least_height_is_left_out(pair):
    assert (
        model_crowns(points=pair["cloud"], settings=Crown3dSettings(min_height=10.0)).tree_count
        == 1
    )


def test_a_trunk_does_not_lengthen_its_crown(tmp_path):
    cloud = save_cloud(tmp_path / "c.las", scanned(crowns("cone", (15, 15, 12, 2, 6)), stems=20))
    model_crowns(points=cloud, tops=tmp_path / "t.gpkg")
    (top,) = load_layer(tmp_path / "t.gpkg")
    assert top["crown_base"] == pytest.approx(6, abs=0.3)


def test_slices_and_models_agree_with_the_tops(pair):
    for top in pair["tops"]:
        slices = [row for row in pair["slices"] if row["tree_id"] == top["tree_id"]]
        (model,) = [row for row in pair["models"] if row["tree_id"] == top["tree_id"]]
        assert all(row["geometry"].IsValid() for row in slices)
        volume = sum(s["geometry"].Area() * (s["height_max"] - s["height_min"]) for s in slices)
        assert volume == pytest.approx(top["volume"], rel=1e-3)
        assert max(row["diameter"] for row in slices) == top["max_diameter"]
        ends = top["ground_elevation"] + np.array([top["crown_base"], top["height"]])
        assert model_heights(model) == pytest.approx(ends, abs=0.01)
        assert model["geometry"].GetGeometryCount() == 10 * len(slices)


def test_points_get_their_trees_id(pair):
    points, (tall, short) = pair["points"], pair["tops"]
    height, ids = np.array(points.z) - hillside(15, 15), points["tree_id"]
    assert len(ids) == laspy.read(pair["cloud"]).header.point_count
    assert np.mean(ids[height > 16] == tall["tree_id"]) > 0.98
    off_stem = np.hypot(points.x - 15, points.y - 15) > 0.5
    assert (
        np.mean(
            ids[(height > 3) & (height < 9) & off_stem & (points.classification != 2)]
            == short["tree_id"]
        )
        > 0.9
    )
    assert not ids[points.classification == 2].any()


@pytest.mark.parametrize("filling", FILLINGS)
def test_a_broad_crown_with_several_peaks_is_one_tree(tmp_path, filling):
    random = np.random.default_rng(3)
    broad = [many_peaked(x, 12, 6.5, peaks, random) for x, peaks in ((9, 3), (27, 4), (45, 5))]
    neighbours = crowns("ellipsoid", (20, 40, 25, 4, 9), (27, 40, 24.5, 4, 9))
    cloud = save_cloud(tmp_path / "c.las", scanned(*broad, neighbours, size=54, filling=filling))
    model_crowns(points=cloud, tops=tmp_path / "t.gpkg")
    assert Counter(read_features(tmp_path / "t.gpkg")[:, 1] > 26) == {False: 3, True: 2}


def test_the_visible_tops_are_those_of_map_trees(sample, tmp_path):
    map_trees(points=sample.points, tops=tmp_path / "seen.gpkg")
    settings = Crown3dSettings(peak_dip=0.0, top_spacing=0.5, min_height=10.0)
    model_crowns(points=sample.points, tops=tmp_path / "all.gpkg", settings=settings)
    seen, every = (read_features(tmp_path / name, "height") for name in ("seen.gpkg", "all.gpkg"))
    assert len(seen) > 50
    assert every[:, 2].min() >= 10
    assert cdist(seen[seen[:, 2] > 10.01], every).min(axis=1).max() < 0.011


def everything(source, folder, settings=None, **options):
    paths = {"tops": folder / "t.gpkg", "slices": folder / "s.gpkg"}
    model_crowns(points=source, settings=settings, options=RunOptions(**options), **paths)
    return [
        {
            str({**row, "geometry": np.round(row["geometry"].GetEnvelope(), 3)})
            for row in load_layer(path)
        }
        for path in paths.values()
    ]


def assert_independent_of_blocks_and_files(source, folder, tile_size):
    las = laspy.read(source)
    (folder / "parts").mkdir()
    part = np.random.default_rng(0).integers(0, 2, len(las.points)) + 2 * (las.x > np.median(las.x))
    for number in range(4):
        laspy.LasData(las.header, las.points[part == number]).write(folder / f"parts/{number}.las")
    whole = everything(source, folder, threads=1)
    cut = everything(folder / "parts", folder, tile_size=tile_size, threads=2)
    assert len(whole[0]) > 150
    for first, second in zip(whole, cut):
        assert len(first & second) >= 0.999 * len(first | second)


def test_blocks_threads_and_files_change_nothing(sample, tmp_path):
    assert_independent_of_blocks_and_files(sample.points, tmp_path, 30)


def test_blocks_change_nothing_in_a_real_forest(tmp_path):
    source = shared("data/plots/perm_uav/plot_04/points.laz")
    assert_independent_of_blocks_and_files(source, tmp_path, 45)


def test_a_normalised_cloud_stands_on_zero_or_on_a_terrain_model(tmp_path):
    cloud, models = save_cloud(tmp_path / "c.las", tall_over_short()), tmp_path / "m.gpkg"
    dtm = save_raster(tmp_path / "dtm.tif", np.full((80, 80), 400.0), west=-5, north=35)
    for terrain, ground in ((None, None), (dtm, 400)):
        model_crowns(points=cloud, dtm=terrain, models=models)
        tall = max(load_layer(models), key=lambda row: row["height"])
        assert tall["ground_elevation"] == ground
        assert model_heights(tall)[1] == pytest.approx(26 + (ground or 0), abs=0.3)


def test_feet_give_measures_in_metres_and_models_in_feet(tmp_path):
    points, foot = tall_over_short(), 1200 / 3937
    points = replace(points, x=points.x / foot + 1e6, y=points.y / foot + 2e5, z=points.z / foot)
    write_points(tmp_path / "feet.las", points, "EPSG:2263")
    model_crowns(points=tmp_path / "feet.las", models=tmp_path / "m.gpkg")
    tall = max(load_layer(tmp_path / "m.gpkg"), key=lambda row: row["height"])
    west, east, _, _, _, top = tall["geometry"].GetEnvelope3D()
    assert (tall["height"], top * foot, (east - west) * foot) == pytest.approx(
        (26, 26, 10), abs=0.6
    )


def test_an_unclassified_slope_finds_its_own_ground(tmp_path):
    points = tall_over_short()
    points = replace(points, classification=0 * points.classification)
    model_crowns(points=save_cloud(tmp_path / "c.las", points, True), tops=tmp_path / "t.shp")
    heights = sorted(top["height"] for top in load_layer(tmp_path / "t.shp"))
    assert heights == pytest.approx([9, 26], abs=1)


@pytest.mark.parametrize(("density", "width"), [(1.5, 1.0), (15, 0.5), (90, 0.35)])
def test_voxels_follow_the_density(tmp_path, density, width):
    points = scanned(crowns("cone", (10, 10, 20, 4, 12)), size=20, density=density)
    result = model_crowns(points=save_cloud(tmp_path / "c.las", points))
    assert (result.voxel_size, result.slice_thickness, result.tree_count) == (width, 2 * width, 1)


def test_bare_ground_gives_empty_results_and_a_warning(tmp_path):
    points, log = tall_over_short(), Log()
    cloud = save_cloud(tmp_path / "c.las", points[points.classification == 2])
    layers = {name: tmp_path / f"{name}.gpkg" for name in ("tops", "slices", "models")}
    files = {"mesh": tmp_path / "m.glb", "output_points": tmp_path / "p.las"}
    assert model_crowns(points=cloud, feedback=log, **layers, **files).tree_count == 0
    assert [load_layer(path) for path in layers.values()] == [[], [], []]
    assert not laspy.read(files["output_points"])["tree_id"].any()
    assert "No trees were found" in log.warnings[0]


@pytest.mark.parametrize(
    ("output", "name", "message"),
    [
        ("mesh", "m.stl", r"m\.stl: A mesh can only"),
        ("output_points", "p.txt", r"p\.txt: Points can only"),
        ("models", "m.xyz1", r"m\.xyz1: No format"),
    ],
)
def test_wrong_endings_are_refused_before_any_work(pair, tmp_path, output, name, message):
    log = Log()
    with pytest.raises(CrownwiseError, match=message):
        model_crowns(points=pair["cloud"], feedback=log, **{output: tmp_path / name})
    assert log.lines == []


def test_thin_slices_find_the_same_trees_and_tiny_voxels_get_a_warning(pair):
    log = Log()
    thin = Crown3dSettings(slice_thickness=0.3)
    assert model_crowns(points=pair["cloud"], settings=thin, feedback=log).tree_count == 2
    assert not log.warnings
    model_crowns(points=pair["cloud"], settings=Crown3dSettings(voxel_size=0.2), feedback=log)
    assert "too narrow for this cloud" in log.warnings[0]


def test_voxels_too_fine_for_memory_are_refused(pair):
    with pytest.raises(CrownwiseError, match="too fine"):
        model_crowns(points=pair["cloud"], settings=Crown3dSettings(voxel_size=0.01))


def test_a_cancelled_run_writes_nothing_and_resumes(pair, tmp_path):
    options = RunOptions(tile_size=16, work_folder=tmp_path / "work")
    outputs = {"tops": tmp_path / "out" / "t.gpkg", "mesh": tmp_path / "out" / "m.gltf"}
    with pytest.raises(CancelledError):
        model_crowns(points=pair["cloud"], options=options, feedback=Log(0.8), **outputs)
    assert list((tmp_path / "out").iterdir()) == []
    assert model_crowns(points=pair["cloud"], options=options, **outputs).tree_count == 2
