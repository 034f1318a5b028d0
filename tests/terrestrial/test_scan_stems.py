"""The whole job, on ray-cast scans with known stems and on real clouds."""

import csv
from dataclasses import replace

import laspy
import numpy as np
import pytest
from osgeo import gdal

from crownwise.benchmarks.stem_accuracy import taped_errors
from crownwise.benchmarks.stem_scans import Case, Match, match_stems
from crownwise.core.io.points.output import unclassified, write_points
from crownwise.core.samples.plot import Ground, PlotDesign, TruePlot, TrueStem
from crownwise.core.samples.terrestrial import Scanner, scan_from_ground
from crownwise.core.workflows import (
    CancelledError,
    CrownwiseError,
    RunOptions,
    SampleSettings,
    StemSettings,
    make_sample,
    scan_stems,
)
from support.files import load_layer, shared
from support.runs import Log

#: Place and diameter. The first is due north, on the seam; the third is half behind the second.
STEMS = [(6j, 0.4), (5, 0.3), (10 + 0.32j, 0.36), (-7 - 4j, 0.2)]


def cast(stems=STEMS, at=0j, balls=(), step=(0.25, 0.4), azimuths=(0, 360)):
    """Upright stems on ground that rises by 0.2 to the east, relative to a scanner over 0, 0."""
    upright = [TrueStem(p - at, 0.2 * (p - at).real, d, 20, 0j, 0j, 0j) for p, d in stems]
    ground = Ground((0.2, 0), np.empty((0, 4)))
    plot = TruePlot(PlotDesign(radius=12), ground, upright, np.reshape(balls, (-1, 4)))
    scanner = Scanner(1.5, *step, azimuths, (-30, 30))
    points = scan_from_ground(plot, scanner, np.random.default_rng(1)).points
    return (points + np.array([at.real, at.imag, 0.2 * at.real])).round(3)


def saved(path, xyz, crs=""):
    write_points(path, unclassified(xyz), crs)
    return path


def run(points, feedback=None, options=None, **settings):
    stems = points.with_name("stems.gpkg")
    result = scan_stems(
        points=points,
        stems=stems,
        settings=StemSettings(**settings),
        options=options,
        feedback=feedback,
    )
    return result, load_layer(stems)


def column(rows, name):
    return [row[name] for row in rows]


@pytest.fixture(scope="module")
def xyz():
    return cast()


@pytest.fixture
def scan(xyz, tmp_path):
    return saved(tmp_path / "scan.las", xyz)


def test_the_targets_hold_on_generated_plots(tmp_path):
    cases = [
        Case(scanner=Scanner(azimuths=(300, 420), vertical_step=0.2)),
        Case(PlotDesign(slope=25), Scanner(1.2, 0.08, 0.25, (90, 200)), (4e5, 5.3e6, 900)),
        Case(PlotDesign(shrubs_per_hectare=400), Scanner(1.8, 0.13, 0.2, (0, 120)), tilt=1),
    ]
    matches = []
    for seed, case in enumerate(cases):
        truth = case.write(tmp_path / "scan.las", seed)
        position = dict(zip(("scanner_x", "scanner_y", "scanner_z"), case.position))
        assert run(tmp_path / "scan.las", **position)[0].method == "image"
        matches.append(match_stems(truth, tmp_path / "stems.gpkg", case.position))
    match = Match.joined(matches)
    assert (match.visible > 0).sum() > 90
    assert match.found() >= 0.95
    assert match.false.mean() <= 0.05
    assert match.rmse() <= 2


def test_stems_are_measured_at_breast_height_without_a_seam(scan):
    result, rows = run(scan)
    assert (result.horizontal_step, result.vertical_step) == pytest.approx((0.25, 0.4), rel=0.01)
    north = next(row for row in rows if abs(row["range"] - 6) < 0.02)
    rows.remove(north)
    assert [north["dbh_cm"], north["slice_cm"]] == pytest.approx([40, 40], abs=1)
    assert 35 < north["edge_cm"] <= 40.5
    assert not north["hidden"]
    assert column(rows, "hidden") == [True, False, False]
    assert column(rows, "azimuth") == pytest.approx([88.2, 90, 240.3], abs=0.2)
    assert column(rows, "dbh_cm") == pytest.approx([36, 30, 20], abs=1.5)
    assert column(rows, "ground_elevation") == pytest.approx([0.5, -0.5, -2.9], abs=0.1)
    assert rows[0]["edge_cm"] < 30


def test_the_line_alone_measures_between_edge_points_and_is_compared(scan, tmp_path):
    near = StemSettings(method="line", max_range=9)
    stems, report = tmp_path / "s.gpkg", tmp_path / "r.html"
    result = scan_stems(points=scan, stems=stems, report=report, settings=near)
    assert result.method == "line"
    assert "foliage" not in " ".join(result.warnings)
    rows = sorted(load_layer(stems), key=lambda row: row["dbh_cm"])
    assert column(rows, "dbh_cm") == column(rows, "edge_cm")
    # Each edge is short by up to a column, which is 0.44 cm per metre of range.
    assert len(rows) == 3
    for row, true in zip(rows, (20, 30, 40)):
        assert true - 0.88 * row["range"] < row["dbh_cm"] < true + 0.5
        assert row["slice_cm"] == pytest.approx(true, abs=1.5)
        assert (row["quality"], row["lean"]) == (None, None)
    assert "<td>Found by both</td><td>3</td><td>3</td>" in report.read_text(encoding="utf-8")


def test_the_line_alone_warns_of_foliage_and_gives_no_diameter_of_zero(tmp_path):
    log, points = Log(), shared("data/terrestrial/rtls_vz400i.laz")
    settings = StemSettings(method="line")
    scan_stems(points=points, stems=tmp_path / "stems.gpkg", settings=settings, feedback=log)
    diameters = column(load_layer(tmp_path / "stems.gpkg"), "dbh_cm")
    assert None in diameters
    assert 0 not in diameters
    assert "may be foliage" in log.warnings[-1]


def test_the_line_alone_finds_the_unhidden_stems_of_a_generated_plot(tmp_path):
    case = Case(PlotDesign(radius=18), Scanner(1.5, 0.12, 0.4, (0, 180), (-25, 25)))
    truth = case.write(tmp_path / "scan.las", 5)
    run(tmp_path / "scan.las", method="line")
    match = match_stems(truth, tmp_path / "stems.gpkg")
    assert (match.is_hidden == 0).sum() >= 10
    assert match.found_unhidden() >= 0.9


def test_the_slice_adapts_to_a_noisy_scanner(tmp_path):
    random, log = np.random.default_rng(3), Log()
    ground = random.uniform((-3, -3, 0), (3, 3, 0), (3000, 3))
    girths = [
        (x + r * np.exp(2j * np.pi * random.random(1500)), random.uniform(0, 3, 1500))
        for x, r in ((-2, 0.07), (0, 0.1), (2, 0.15))
    ]
    xyz = np.vstack([ground, *(np.c_[places.real, places.imag, z] for places, z in girths)])
    noisy = saved(tmp_path / "scan.las", xyz + random.normal(0, 0.02, xyz.shape))
    rows = run(noisy, log, method="slice")[1]
    assert sorted(column(rows, "dbh_cm")) == pytest.approx([14, 20, 30], abs=1.5)
    assert "wider tolerance" in log.text


def test_the_fixed_line_crosses_high_downhill_and_runs_into_the_ground_uphill(scan):
    rows = sorted(run(scan, line="fixed", range_type="3d")[1], key=lambda row: row["range"])
    assert column(rows, "measured_at") == pytest.approx([0.5, 1.5, 2.9], abs=0.1)
    assert rows[-1]["dbh_cm"] < 19.3


@pytest.mark.parametrize("kind", ["at random", "to voxels", "without its ground"])
def test_a_thinned_scan_keeps_its_stems(kind, tmp_path):
    xyz = cast(step=(0.1, 0.15), azimuths=(-10, 100))
    kept = {
        "at random": np.random.default_rng(1).random(len(xyz)) < 0.3,
        "to voxels": np.unique((xyz // 0.04) @ (1, 1e3, 1e6), return_index=True)[1],
        "without its ground": xyz[:, 2] + 1.5 - 0.2 * xyz[:, 0] > 0.05,
    }
    rows = run(saved(tmp_path / "scan.las", xyz[kept[kind]]))[1]
    free = [row for row in rows if row["geometry"].GetX() < 8]
    assert len(rows) == 3
    assert sorted(column(free, "dbh_cm")) == pytest.approx([30, 40], abs=1.5)


def test_limits_of_range_and_diameter(scan):
    assert run(scan, max_range=7)[0].stem_count == 2
    assert column(run(scan, min_diameter=38)[1], "hidden").count(False) == 1


def test_foliage_a_bush_and_a_stump_are_no_stems(tmp_path):
    random = np.random.default_rng(2)
    leaves = np.c_[random.uniform((-0.5, 4, 0.2), (0.5, 5, 3), (3000, 3)), np.full(3000, 0.02)]
    stump = [(0, -5, z, 0.15) for z in np.arange(0, 1.4, 0.02)]
    log, balls = Log(), np.r_[leaves, stump, [(-5, 0, 0.1, 0.9)]]
    result, rows = run(saved(tmp_path / "scan.las", cast([], balls=balls)), log)
    assert (result.method, rows) == ("image", [])
    assert "No stem was found" in log.warnings[-1]


def test_files_threads_order_and_text_do_not_change_the_result(xyz, scan, tmp_path):
    def stems(points, threads=1):
        rows = run(points, options=RunOptions(threads=threads))[1]
        return [
            {**row, "plot_id": "", "geometry": np.round(row["geometry"].GetPoint(), 4).tolist()}
            for row in rows
        ]

    (tmp_path / "parts").mkdir()
    for number, part in enumerate(np.array_split(np.random.default_rng(1).permutation(xyz), 3)):
        saved(tmp_path / "parts" / f"{number}.laz", part)
    np.savetxt(tmp_path / "scan.pts", xyz, "%.3f", header=str(len(xyz)), comments="")
    assert stems(scan) == stems(tmp_path / "parts", 3) == stems(tmp_path / "scan.pts")


def test_a_scan_in_feet_gives_centimetres_and_stays_in_its_crs(xyz, tmp_path):
    origin = np.array([6_500_000.0, 1_900_000.0, 300.0])
    points = saved(tmp_path / "feet.las", xyz * 3937 / 1200 + origin, "EPSG:2229")
    result, rows = run(points, scanner_x=origin[0], scanner_y=origin[1], scanner_z=origin[2])
    east = min(rows, key=lambda row: row["range"])
    assert result.method == "image"
    assert (east["range"], east["dbh_cm"]) == pytest.approx((5, 30), rel=0.03)
    assert east["geometry"].GetPoint_2D() == pytest.approx(np.add(origin[:2], (16.4, 0)), abs=0.1)


@pytest.mark.parametrize("position", [(3, -2, 0), (0, 0, -1.5), (4e5, 5e6, 0), None])
def test_a_wrong_position_or_a_merged_cloud_gets_the_slice_method(position, xyz, tmp_path):
    points = np.r_[xyz, cast(at=2 + 9j)] if position is None else xyz
    log, names = Log(), ("scanner_x", "scanner_y", "scanner_z")
    result, rows = run(
        saved(tmp_path / "scan.las", points), log, **dict(zip(names, position or ()))
    )
    assert result.method == "slice"
    assert "slice method is used" in log.warnings[-1]
    assert sorted(column(rows, "dbh_cm")) == pytest.approx([20, 30, 36, 40], abs=2)
    assert column(rows, "range") == [None] * 4


@pytest.mark.parametrize("method", ["image", "slice"])
def test_pictures_points_and_objects(method, xyz, scan, tmp_path):
    names = {"range_image": "r.png", "segments": "s.tif", "output_points": "p.laz", "objects": "o"}
    outputs = {key: tmp_path / name for key, name in names.items()}
    settings, log = StemSettings(method=method), Log()
    scan_stems(points=scan, stems=tmp_path / "s.gpkg", **outputs, settings=settings, feedback=log)
    assert log.fractions == sorted(log.fractions)
    for name in ("range_image", "segments"):
        picture = gdal.Open(str(outputs[name])).ReadAsArray()
        assert len(np.unique(picture.reshape(3, -1)[:, ::7], axis=1).T) >= 7
        assert method == "slice" or picture.shape == (3, 240, 1440)
    cloud = laspy.read(outputs["output_points"])
    assert np.abs(cloud.xyz - xyz).max() < 1e-6
    height = xyz[:, 2] + 1.5 - 0.2 * xyz[:, 0]
    assert not cloud.segment_id[height < 0.2].any()
    with open(outputs["objects"] / "objects.csv") as file:
        objects = {row["tree_ids"]: row for row in csv.DictReader(file)}
    for stem in load_layer(tmp_path / "s.gpkg"):
        near = np.hypot(*(xyz[:, :2] - stem["geometry"].GetPoint_2D()).T) < 0.3
        assert (
            np.mean(cloud.segment_id[near & (abs(height - 1.5) < 0.5)] == stem["segment_id"]) > 0.6
        )
        part = laspy.read(outputs["objects"] / objects[str(stem["tree_id"])]["file"])
        assert (part.xyz == cloud.xyz[cloud.segment_id == stem["segment_id"]]).all()
    with pytest.raises(CrownwiseError, match="earlier run"):
        scan_stems(points=scan, objects=outputs["objects"])


@pytest.mark.parametrize("cancel_at", [0.3, 0.6, 0.97])
def test_cancelling_writes_nothing(cancel_at, scan, tmp_path):
    outputs = {"stems": tmp_path / "s.gpkg", "output_points": tmp_path / "p.laz"}
    with pytest.raises(CancelledError):
        scan_stems(points=scan, **outputs, objects=tmp_path / "o", feedback=Log(cancel_at))
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [scan]


def test_bad_input_gets_a_message(xyz, scan, tmp_path):
    with pytest.raises(CrownwiseError, match=r"few\.las: It holds only 20 usable"):
        run(saved(tmp_path / "few.las", xyz[:20]))
    with pytest.raises(CrownwiseError, match=r"scan\.las: It has no points within"):
        run(scan, method="image", scanner_x=900)
    with pytest.raises(CrownwiseError, match="is an input"):
        scan_stems(points=scan, output_points=scan)
    with pytest.raises(CrownwiseError, match="file ending"):
        scan_stems(points=scan, segments=tmp_path / "picture.docx")


@pytest.mark.parametrize("spread", [(0, 0, 0), (0, 0, 5), (5, 5, 0), (50, 50, 50)])
@pytest.mark.parametrize("method", ["automatic", "image"])
def test_a_cloud_that_is_no_forest_has_no_stems(spread, method, tmp_path):
    points = saved(tmp_path / "odd.las", np.random.default_rng(1).random((2000, 3)) * spread + 1)
    result = scan_stems(
        points=points, segments=tmp_path / "s.png", settings=StemSettings(method=method)
    )
    assert result.stem_count == 0


def test_the_sample_scan_leaves_the_forest_as_it_is(tmp_path):
    settings = SampleSettings(size=40.0)
    both = make_sample(output=tmp_path / "both", settings=settings)
    alone = make_sample(output=tmp_path / "alone", settings=replace(settings, scan=False))
    assert both.points.read_bytes() == alone.points.read_bytes()
    assert alone.scan is None
    assert not list(alone.points.parent.glob("scan*"))
    true = [row["dbh_cm"] for row in load_layer(both.stems) if not row["hidden"]]
    found = [row["dbh_cm"] for row in run(both.scan)[1]]
    assert len(true) > 5
    assert np.abs(np.subtract.outer(true, found)).min(axis=1).max() < 2


def test_the_real_single_scan(tmp_path):
    """A quarter of it, around its three clear stems: the rest is foliage, and slow to search."""
    scan = laspy.read(shared("data/terrestrial/rtls_vz400i.laz"))
    azimuth = np.degrees(np.arctan2(scan.x, scan.y)) % 360
    scan[(np.abs(azimuth[:, None] - [32, 120, 278]) < 15).any(axis=1)].write(tmp_path / "scan.las")
    result = scan_stems(points=tmp_path / "scan.las", stems=tmp_path / "stems.gpkg")
    assert (result.horizontal_step, result.vertical_step) == pytest.approx((0.622, 0.048), rel=0.01)
    clear = [row for row in load_layer(tmp_path / "stems.gpkg") if row["slice_cm"]]
    assert column(clear, "azimuth") == pytest.approx([32, 120, 278], abs=1)
    assert result.stem_count <= 5


@pytest.mark.parametrize(("name", "count"), [("spanner_tls", 11), ("treels_pine_plot", 16)])
def test_the_real_merged_scans(name, count, tmp_path):
    """The counts are model-labelled from pictures of the slice; plain circles check the sizes."""
    points = shared(f"data/terrestrial/{name}.laz")
    result = scan_stems(points=points, stems=tmp_path / "stems.gpkg")
    assert (result.method, result.stem_count) == ("slice", count)
    xyz, errors = laspy.read(points).xyz, []
    for stem in load_layer(tmp_path / "stems.gpkg"):
        xy = xyz[np.abs(xyz[:, 2] - stem["ground_elevation"] - 1.3) < 0.1, :2]
        xy = xy - stem["geometry"].GetPoint_2D()
        xy = xy[np.hypot(*xy.T) < stem["dbh_cm"] / 200 + 0.08]
        terms = np.c_[2 * xy, np.ones(len(xy))]
        x, y, rest = np.linalg.lstsq(terms, (xy**2).sum(axis=1), rcond=None)[0]
        errors.append(200 * np.sqrt(rest + x**2 + y**2) - stem["dbh_cm"])
    assert np.median(np.abs(errors)) < 1.5


def test_the_real_pines_with_the_noise_of_a_handheld_scanner(tmp_path):
    xyz = laspy.read(shared("data/terrestrial/treels_pine_plot.laz")).xyz
    noisy = xyz + np.random.default_rng(0).normal(0, 0.015, xyz.shape)
    diameters = column(run(saved(tmp_path / "noisy.las", noisy), method="slice")[1], "dbh_cm")
    assert 14 <= len(diameters) <= 16
    assert max(diameters) < 35


def test_diameters_agree_with_those_measured_in_the_field():
    errors = taped_errors(shared("data/terrestrial/treescope_vat05"))
    assert np.sqrt(np.mean(errors**2)) <= 2
