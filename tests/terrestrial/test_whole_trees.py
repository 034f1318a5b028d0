"""Taper, height, crown and volume, on trees whose measures are known."""

from dataclasses import replace

import laspy
import numpy as np
import pytest

from crownwise.benchmarks import stem_trees
from crownwise.benchmarks.stem_plots import Campaign
from crownwise.core.samples.plot import PlotDesign
from crownwise.core.workflows import CrownwiseError, RunOptions, StemSettings, scan_stems
from support.files import load_layer, save_layer, shared
from support.ground_scans import Tree, cloud, saved

#: From north to south, as they are numbered. The third stands under the crown of the second.
TREES = [
    Tree(-3 + 4j, 0.3, 18, 0.15),
    Tree(3 + 0.5j, 0.44, 22),
    Tree(3.9, 0.14, 9),
    Tree(-4 - 3j, 0.24, 15, -0.05j),
]


def measured(folder, xyz, crs="", settings=None, **more):
    """The result, and the rows of the stems and of the taper."""
    stems, taper = folder / "stems.gpkg", folder / "taper.gpkg"
    points = saved(folder / "scan.las", xyz, crs)
    settings = StemSettings(method="slice", **(settings or {}))
    result = scan_stems(points=points, stems=stems, taper=taper, settings=settings, **more)
    return result, load_layer(stems), load_layer(taper)


def column(rows, name):
    return [row[name] for row in rows]


def test_each_tree_is_measured_and_owns_its_points(tmp_path):
    names = {
        "crowns": "c.gpkg",
        "output_plots": "p.gpkg",
        "output_points": "p.las",
        "report": "r.html",
    }
    paths = {key: tmp_path / name for key, name in names.items()}
    rng = np.random.default_rng(1)
    parts = [cloud([]), *(tree.points(rng) for tree in TREES)]
    parts.append(rng.uniform((-1, -6, 0), (0, -5, 1.5), (600, 3)))  # A shrub.
    _, stems, taper = measured(tmp_path, np.vstack(parts), **paths)
    assert column(stems, "height") == pytest.approx([18, 22, 9, 15], abs=0.5)
    assert column(stems, "crown_base") == pytest.approx([10.8, 13.2, 5.4, 9], abs=0.7)
    assert column(stems, "volume_m3") == pytest.approx([x.volume for x in TREES], rel=0.06)
    assert column(stems, "under_crown") == [False, False, True, False]
    assert not any(column(stems, "top_hidden") + column(stems, "stem_break"))
    assert min(column(stems, "measured_pct")) > 80
    for row in taper:
        tree, level = TREES[row["tree_id"] - 1], row["height"]
        if level < 0.6 * tree.height:
            assert row["measured"]
            assert row["quality"] > 0.7
            assert row["diameter_cm"] == pytest.approx(100 * tree.diameter(level), abs=1)
            assert abs(complex(*row["geometry"].GetPoint_2D()) - tree.centre(level)) < 0.02
    assert [row["height"] for row in taper if row["tree_id"] == 3][:17] == [*np.arange(1, 18) / 2]
    crowns = load_layer(paths["crowns"])
    areas = [crown["geometry"].GetArea() for crown in crowns]
    assert column(crowns, "area") == pytest.approx(areas, abs=0.01)
    assert column(crowns, "diameter") == pytest.approx([3.6] * 4, abs=0.9)
    labels = laspy.read(paths["output_points"]).tree_id
    for part, true in zip(np.split(labels, np.cumsum([*map(len, parts)])), (0, 1, 2, 3, 4, 0)):
        assert np.mean(part == true) > 0.9
    (plot,) = load_layer(paths["output_plots"])
    assert plot["area_m2"] == pytest.approx(64 * np.pi, rel=0.03)
    assert plot["stems_ha"] == pytest.approx(40_000 / plot["area_m2"], rel=0.001)
    assert paths["report"].read_text(encoding="utf-8").count("% measured") == 4


def test_a_hidden_piece_is_bridged_by_the_taper_curve(tmp_path):
    xyz = cloud([tree := Tree(0, 0.4, 20, 0.1j)])
    _, (stem,), taper = measured(tmp_path, xyz[np.abs(xyz[:, 2] - 6) > 2])
    bridged = [row for row in taper if 4.4 < row["height"] < 7.6]
    assert not any(column(bridged, "measured"))
    true = 100 * tree.diameter(np.array(column(bridged, "height")))
    assert column(bridged, "diameter_cm") == pytest.approx(true, abs=1)
    assert any(row["measured"] for row in taper if row["height"] > 9)
    assert 60 < stem["measured_pct"] < 78
    assert stem["height"] == pytest.approx(20, abs=0.5)


def test_at_a_fork_the_thicker_leader_is_followed(tmp_path):
    rng = np.random.default_rng(1)
    leaders = Tree(-0.47, 0.34, 20, 0.1), Tree(1.18, 0.2, 17, -0.25, 1)
    trunk = cloud([Tree(0, 0.4, 20)])
    xyz = np.vstack([leader.points(rng) for leader in leaders])
    _, _, taper = measured(tmp_path, np.r_[trunk[trunk[:, 2] < 6], xyz[xyz[:, 2] >= 6]])
    (row,) = [row for row in taper if row["height"] == 11]
    assert row["measured"]
    assert row["diameter_cm"] == pytest.approx(100 * leaders[0].diameter(11), abs=1)


def test_a_broken_stem_ends_where_it_broke(tmp_path):
    snag = Tree(-3, 0.3, 20, base=1).points(np.random.default_rng(1))
    _, stems, _ = measured(tmp_path, np.r_[cloud([Tree(1 + 1j, 0.3, 18)]), snag[snag[:, 2] < 7]])
    assert column(stems, "stem_break") == [False, True]
    assert stems[1]["height"] == pytest.approx(7, abs=0.5)
    assert stems[1]["volume_m3"] == pytest.approx(Tree(0, 0.3, 20).volume * (1 - 0.65**2), rel=0.08)


def test_tops_out_of_reach_are_flagged_and_taken_from_above(tmp_path):
    origin = np.array([500_000, 5_400_000, 300])
    xyz = cloud(TREES)
    xyz = xyz[xyz[:, 2] < 13] + origin
    _, stems, _ = measured(tmp_path, xyz, "EPSG:25832")
    assert column(stems, "top_source") == ["estimate", "estimate", "scan", "estimate"]
    assert min(stem["height"] for stem in stems if stem["top_hidden"]) > 13.5
    tips = [TREES[n].centre(TREES[n].height) + complex(*origin[:2]) for n in (0, 1, 3)]
    points = [f"POINT ({tip.real} {tip.imag})" for tip in tips]
    tops = save_layer(tmp_path / "tops.gpkg", points, "EPSG:25832", height=[18.0, 22.0, 15.0])
    _, stems, _ = measured(tmp_path, xyz, "EPSG:25832", tree_map=tops)
    assert column(stems, "top_source") == ["airborne", "airborne", "scan", "airborne"]
    assert column(stems, "height") == pytest.approx([18, 22, 9, 15], abs=0.4)
    assert column(stems, "volume_m3") == pytest.approx([x.volume for x in TREES], rel=0.06)


def test_a_stem_that_a_shrub_hides_at_breast_height_is_found_above_it(tmp_path):
    xyz = cloud(TREES)
    hidden = (np.hypot(xyz[:, 0] + 4, xyz[:, 1] + 3) < 0.5) & (np.abs(xyz[:, 2] - 1.1) < 0.8)
    _, stems, _ = measured(tmp_path, xyz[~hidden])
    assert column(stems, "dbh_cm") == pytest.approx([30, 44, 14, 24], abs=1)
    assert column(stems, "hidden") == [False, False, False, True]


def test_two_thin_stems_are_not_one_thick_one(tmp_path):
    """One of them is seen only from the side that faces away from the other."""
    sizes = {0: 0.12, -0.42: 0.07, 3: 0.2, 3j: 0.2}
    xyz = cloud([Tree(place, dbh, 8, base=1) for place, dbh in sizes.items()], 5, 0, 250)
    xyz = xyz[(np.hypot(*xyz[:, :2].T) > 0.1) | (xyz[:, 0] > -0.01)]
    stems = measured(tmp_path, xyz + np.random.default_rng(1).normal(0, 0.016, xyz.shape))[1]
    assert sorted(column(stems, "dbh_cm")) == pytest.approx([7, 12, 20, 20], abs=1.5)


def test_a_drone_scan_gives_its_stems_or_is_called_too_thin(tmp_path):
    trees = [*TREES[:2], TREES[2]._replace(place=4.5), TREES[3]]
    result, stems, _ = measured(tmp_path, cloud(trees, noise=0.06, per_metre=30, floor=80))
    places = [complex(*stem["geometry"].GetPoint_2D()) for stem in stems]
    assert np.abs(np.subtract(places, [tree.place for tree in trees])).max() < 0.2
    assert [stems[1]["dbh_cm"], stems[2]["dbh_cm"]] == [pytest.approx(44, abs=4), None]
    assert "too thin to show" not in " ".join(result.warnings)
    result, stems, _ = measured(tmp_path, cloud(TREES, noise=0.06, per_metre=2, floor=10))
    assert "too thin to show the stems" in " ".join(result.warnings)
    assert not any(column(stems, "stems_ha"))


def test_the_real_drone_scans(tmp_path):
    """Model-labelled from side views: nine thick stems, and a dozen thin ones under them."""
    folder, path = shared("data/repeat/serc_transect"), tmp_path / "stems.gpkg"
    scan_stems(points=folder / "2020.laz", stems=path)
    east = np.array([row["geometry"].GetX() for row in load_layer(path)]) - 364_560
    thick = np.array([14.9, 25.2, 33.8, 42.1, 48.1, 53.4, 57.3, 64.4, 74.3])
    assert np.abs(east - thick[:, None]).min(axis=1).max() < 0.4
    assert sum(column(load_layer(path), "under_crown")) >= 8
    assert all((row["dbh_cm"] or 0) < 30 for row in load_layer(path) if row["height"] < 12)
    assert "too thin to show" in " ".join(scan_stems(points=folder / "2022.laz").warnings)


@pytest.mark.parametrize(
    ("cut", "origin", "words"),
    [
        ((1.1, 1.5), 0, "heights above the ground"),
        ((0.7, 30), 0, "heights above the ground"),
        ((1.2, 1.4), 412, "slice at breast height"),
        ((0.05, 4), 412, "begin at the ground"),
    ],
)
def test_a_cloud_without_ground(cut, origin, words, tmp_path):
    trees = [tree._replace(height=10, dbh=tree.dbh + 0.1, base=1) for tree in TREES]
    xyz = cloud(trees, per_metre=600)
    xyz = xyz[(xyz[:, 2] > cut[0]) & (xyz[:, 2] < cut[1])] + np.array([0, 0, origin])
    result, stems, _ = measured(tmp_path, xyz)
    assert words in " ".join(result.warnings)
    assert column(stems, "dbh_cm") == pytest.approx([40, 54, 24, 34], abs=1.2)
    assert column(stems, "ground_elevation") == pytest.approx([origin] * 4, abs=0.2)
    assert column(stems, "stems_ha") == [None] * 4


@pytest.mark.parametrize(("dbh", "degrees"), [(3.05, 180), (4, 180), (7, 80)])
def test_giant_stems(dbh, degrees, tmp_path):
    xyz = cloud([Tree(0, dbh, 60, base=1)], per_metre=2500)
    is_seen = np.abs(np.degrees(np.arctan2(xyz[:, 1], xyz[:, 0]))) <= degrees
    is_seen = (is_seen | (xyz[:, 2] < 0.03)) & (np.hypot(*xyz[:, :2].T) > 0.45 * dbh)
    _, (stem,), _ = measured(tmp_path, xyz[is_seen & (xyz[:, 2] < 5)])
    assert stem["dbh_cm"] == pytest.approx(100 * dbh, rel=0.02)
    assert stem["top_hidden"]


@pytest.mark.parametrize(
    ("origin", "crs", "metres", "step"),
    [
        ((5e5, 5.4e6), "EPSG:25832", 1, "50 cm"),
        ((2.6e6, 1.2e6), "EPSG:2056", 1, "25 cm"),
        ((6.5e6, 1.9e6), "EPSG:2229", 0.3048, "15 cm"),
        ((9.1, 48.7), "EPSG:4326", 100_000, r"\d\d cm"),
    ],
)
def test_coordinates_in_single_precision_are_refused(origin, crs, metres, step, tmp_path):
    xyz = cloud(TREES)
    xyz[:, :2] = (xyz[:, :2] / metres + origin).astype(np.float32)
    np.savetxt(tmp_path / "scan.xyz", xyz, "%.9f")
    with pytest.raises(CrownwiseError, match=rf"scan\.xyz: .*rounded to steps of {step}"):
        scan_stems(points=tmp_path / "scan.xyz", options=RunOptions(crs=crs))


def test_a_cloud_thinned_to_a_grid_of_three_centimetres_is_measured(tmp_path):
    _, stems, _ = measured(tmp_path, np.round(cloud(TREES) / 0.03) * 0.03)
    assert column(stems, "dbh_cm") == pytest.approx([30, 44, 14, 24], abs=1)


def test_the_targets_hold_on_a_ray_cast_merged_scan(tmp_path):
    design = PlotDesign(11, stems_per_hectare=600, diameters=(0.1, 0.4), shrubs_per_hectare=300)
    campaign = replace(Campaign(design), radius=9, step=0.3)
    trees, reached = campaign.write(tmp_path / "scan.las", 4)
    found = stem_trees.run_crownwise(tmp_path / "scan.las", tmp_path, 9)[0]
    errors = stem_trees.errors_of(found, trees, reached, 9)
    figures = stem_trees.figures(errors)
    assert figures["found"] >= 95
    assert figures["false"] < 3
    assert figures["taper"] <= 1.5
    assert np.mean(np.abs(errors["height"]) < 1) >= 0.8
    assert figures["volume"] <= 10


def test_the_published_method_gives_what_it_gave(tmp_path):
    points, settings = saved(tmp_path / "scan.las", cloud(TREES)), StemSettings(method="line")
    outputs = {"stems": tmp_path / "s.gpkg", "output_points": tmp_path / "p.las"}
    scan_stems(points=points, **outputs, settings=settings)
    assert [*laspy.read(tmp_path / "p.las").point_format.extra_dimension_names] == ["segment_id"]
    assert not {"height", "plot_id"} & {*load_layer(tmp_path / "s.gpkg")[0]}
    with pytest.raises(CrownwiseError, match="gives no taper"):
        scan_stems(points=points, taper=tmp_path / "t.gpkg", settings=settings)
