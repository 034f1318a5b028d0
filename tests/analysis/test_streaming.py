"""Maps are read in batches: the batches change no result, and memory does not follow the trees."""

import re
import tracemalloc

import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.engine import sorting
from crownwise.core.engine.polygon_store import PolygonStore
from crownwise.core.geometry.polygons import rectangles, single_rings
from crownwise.core.io.frame import Frame, horizontal_crs
from crownwise.core.io.vectors import FiledGeometries, files, point_wkb, polygon_wkb, write_features
from crownwise.core.layers import crown_labels, features, tree_map, zones
from crownwise.core.raster.grid import Grid
from crownwise.core.workflows import CancelledError, RunOptions, ZoneSettings
from support.files import NORTH, WEST, load_layer, save_layer, save_raster
from support.runs import Log
from support.shapes import box, point, table

SPACING = 4


def use_batches(monkeypatch, size):
    for module in (files, features, zones, tree_map):
        monkeypatch.setattr(module, "BATCH_FEATURES", size)
    monkeypatch.setattr(sorting, "_HELD_VALUES", 2 * size)
    monkeypatch.setattr(sorting, "_LEAST_READ", 4)


def forest(folder, rows, cols, corners=4, note=""):
    """Crowns in no order, their tops, a canopy, a cloud, and field stems in one corner."""
    random, count = np.random.default_rng(0), rows * cols
    row, col = np.divmod(random.permutation(count), cols)
    x, y = np.array([WEST + SPACING * (col + 0.5), NORTH - SPACING * (row + 0.5)])
    x, y = (v + random.uniform(-0.4, 0.4, count) for v in (x, y))
    radius, height = random.uniform(1.5, 2.5, count), random.uniform(10, 30, count)
    columns = {
        "tree_id": np.where(np.arange(count) % 7, np.arange(count), 0),
        "height": np.where(np.arange(count) % 11, height, np.nan),
        "leaf_type": random.choice(["conifer", "broadleaf", "larch?"], count),
        "dbh_cm": 1.3 * height,
        "crown_radius": radius,
        "note": [note] * count,
    }
    angles = 2 * np.pi * (np.arange(corners + 1) % corners) / corners
    rings = (v[:, None] + radius[:, None] * f(angles) for v, f in ((x, np.cos), (y, np.sin)))
    shapes = {
        "polygon": polygon_wkb(single_rings(*rings), Frame()),
        "point": point_wkb(x, y, Frame()),
    }
    kinds = dict(zip(columns, (int, float, str, float, float, str)))
    folder.mkdir(exist_ok=True)
    for kind, wkb in shapes.items():
        with write_features(
            folder / f"{kind}s.gpkg", kind, horizontal_crs("EPSG:25832"), kinds
        ) as f:
            f.add(wkb, columns)
    save_raster(folder / "chm.tif", random.uniform(5, 30, (SPACING * rows, SPACING * cols)), 1.0)
    near = np.flatnonzero((row < 6) & (col < 6))
    stems = [point(x[n] - WEST, NORTH - y[n]) for n in near]
    save_layer(folder / "stems.gpkg", stems, dbh=height[near] * radius[near], height=height[near])
    save_layer(folder / "stands.gpkg", [box(0, 0, 25, 33), box(20, 10, 900, 900)])
    header = laspy.LasHeader(point_format=6)
    header.offsets = np.array([WEST, NORTH, 0])
    las = laspy.LasData(header)
    las.x, las.y = x[:64] + 1.4, y[:64]
    las.write(folder / "cloud.las")
    return folder


def run(tool, folder, out, feedback=None, tile_size=0.0):
    crowns, tops, report = (
        folder / "polygons.gpkg",
        folder / "points.gpkg",
        out.with_suffix(".html"),
    )
    stems, stands, cloud = folder / "stems.gpkg", folder / "stands.gpkg", folder / "cloud.las"
    name, arguments = {
        "crowns on a grid": ("summarise_stands", {"trees": crowns}),
        "tops as one": ("summarise_stands", {"trees": tops, "grid": ZoneSettings(0.0)}),
        "tops in stands": ("summarise_stands", {"trees": tops, "zones": stands}),
        "features": (
            "measure_crowns",
            {"chm": folder / "chm.tif", "crowns": crowns, "report": report},
        ),
        "estimates": ("estimate_trees", {"crowns": crowns, "field_trees": stems, "report": report}),
        "labels": ("label_points", {"points": cloud, "crowns": crowns}),
    }[tool]
    output = out.with_suffix(".las" if tool == "labels" else ".gpkg")
    options = RunOptions(crs="EPSG:25832", tile_size=tile_size, threads=1)
    getattr(workflows, name)(**arguments, output=output, options=options, feedback=feedback)
    return output


TOOLS = ["crowns on a grid", "tops as one", "tops in stands", "features", "estimates", "labels"]


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return forest(tmp_path_factory.mktemp("small"), 12, 16)


@pytest.mark.parametrize("tool", TOOLS)
def test_batches_and_blocks_change_nothing(tool, small, tmp_path, monkeypatch):
    def outcome(name, tile_size):
        log = Log()
        path = run(tool, small, tmp_path / name, log, tile_size)
        report = path.with_suffix(".html")
        figures = re.findall(r">[\d.,]+<", report.read_text("utf-8")) if report.exists() else []
        rows = laspy.read(path).tree_id.tolist() if tool == "labels" else table(load_layer(path))
        return rows, log.lines, figures

    whole = outcome("whole", 0.0)
    use_batches(monkeypatch, 32)
    assert outcome("batched", 25.0) == whole


@pytest.fixture(scope="module")
def tenfold(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tenfold")
    return [forest(folder / str(cols), 8, cols, 128, "x" * 2000) for cols in (8, 80)]


@pytest.mark.parametrize("tool", TOOLS[:2] + TOOLS[3:])
def test_ten_times_the_trees_take_the_same_memory(tool, tenfold, tmp_path, monkeypatch):
    use_batches(monkeypatch, 64)
    monkeypatch.setattr(crown_labels, "_BLOCK_METRES", 32)
    run(tool, tenfold[0], tmp_path / "imports")

    def peak(folder, turn):
        tracemalloc.start()
        run(tool, folder, tmp_path / f"{folder.name}_{turn}", tile_size=32.0)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    # Now and then Python rebuilds its table of interned names, megabytes large, within a run.
    peaks = peak(tenfold[0], 0), min(peak(tenfold[1], turn) for turn in range(2))
    # A tree's outline takes 2000 bytes, and so do its attributes.
    assert (peaks[1] - peaks[0]) / (9 * 64) < 1500


class Counting(Log):
    """Notes the most work between two checks, and cancels at the check with the number `stop`."""

    def __init__(self, stop=None):
        super().__init__()
        self.checks, self.work, self.most, self.stop = 0, 0, 0, stop

    def is_cancelled(self):
        self.checks, self.most, self.work = self.checks + 1, max(self.most, self.work), 0
        return self.stop is not None and self.checks >= self.stop


@pytest.mark.parametrize("tool", TOOLS)
def test_no_step_goes_through_the_map_without_a_check(tool, small, tmp_path, monkeypatch):
    use_batches(monkeypatch, 32)
    log, make = Counting(), files.Geometries.__init__

    def counted(self, wkb):
        log.work += len(wkb)
        make(self, wkb)

    def loaded(path, starts, kinds, boxes):
        log.work += len(kinds)
        return FiledGeometries(path, starts, kinds, boxes)

    monkeypatch.setattr(files.Geometries, "__init__", counted)
    monkeypatch.setattr(features, "FiledGeometries", loaded)
    run(tool, small, tmp_path / "out", log)
    # Reading wraps a batch three times, and the field stems are read in one go.
    assert 32 <= log.most <= 4 * 32
    for stop in (2, log.checks // 2):
        with pytest.raises(CancelledError):
            run(tool, small, tmp_path / "cancelled", Counting(stop))
    assert not list(tmp_path.glob("*cancelled*"))


def test_converting_the_result_to_another_format_can_be_cancelled(tmp_path, capfd):
    def check():
        checks.append(1)
        raise CancelledError("Cancelled")

    checks, x = [], np.arange(500.0)
    writing = write_features(tmp_path / "a.shp", "point", "", {"n": float}, check)
    with pytest.raises(CancelledError), writing as writer:
        writer.add(point_wkb(x, x, Frame()), {"n": x})
    assert len(checks) < 10 and not capfd.readouterr().err


def test_a_resumed_run_files_no_crown_twice(small, tmp_path):
    def measure(name, **more):
        chm, crowns = small / "chm.tif", small / "polygons.gpkg"
        workflows.measure_crowns(chm=chm, crowns=crowns, output=tmp_path / name, **more)
        return table(load_layer(tmp_path / name))

    options, log = RunOptions(tile_size=20.0, work_folder=tmp_path / "work"), Log()
    with pytest.raises(CancelledError):
        measure("resumed.gpkg", options=options, feedback=Log(0.5))
    assert measure("resumed.gpkg", options=options, feedback=log) == measure("plain.gpkg")
    assert "Resuming" in log.text


def test_a_field_that_differs_only_in_a_late_batch_is_kept(tmp_path, monkeypatch):
    use_batches(monkeypatch, 2)
    crowns = [box(x, 0, x + 2, 2) for x in range(5)]
    workflows.measure_crowns(
        chm=save_raster(tmp_path / "chm.tif", np.full((8, 8), 9.0), 1.0),
        crowns=save_layer(tmp_path / "c.gpkg", crowns, area=[4.0] * 4 + [7.0], peak=[0.0] * 5),
        output=tmp_path / "out.gpkg",
    )
    last = load_layer(tmp_path / "out.gpkg")[-1]
    assert (last["area"], last["old_area"], "old_peak" in last) == (4, 7, False)


@pytest.mark.parametrize("order", ["shuffled", "rising", "falling"])
def test_sorting_on_disk_agrees_with_numpy(order, tmp_path, monkeypatch):
    use_batches(monkeypatch, 20)
    values = np.random.default_rng(0).integers(0, 300, 1001).astype(float)
    values = {"shuffled": values, "rising": np.sort(values), "falling": -np.sort(-values)}[order]
    values[::17] = np.nan
    known, shares = values[~np.isnan(values)], [0, 0.25, 0.5, 0.777, 1]
    parts, rest = np.array_split(values, 77), (tmp_path, lambda: None)
    merged = list(sorting.in_order(parts, *rest))
    assert np.array_equal(np.concatenate(merged), np.sort(known))
    assert max(map(len, merged)) < 150
    assert sorting.distinct_count(parts, *rest) == len(set(known))
    assert sorting.quantiles(parts, shares, *rest) == pytest.approx(np.quantile(known, shares))


def test_a_polygon_over_many_blocks_is_filed_once_and_found_in_each(tmp_path):
    boxes = np.array([[1.0, 1, 99, 99], [8, 8, 12, 9]])
    store = PolygonStore.empty(tmp_path / "store", Grid(0, 100, 1, 100, 100), 10)
    store.add(rectangles(boxes), np.array([7, 8]), boxes, lambda: None)
    found = {(b.row, b.col): store.read(b)[1].tolist() for b in store.blocks()}
    assert len(found) == 100 and len(store.polygons.filled()) == 3
    assert {k: v for k, v in found.items() if v != [7]} == {(90, 0): [7, 8], (90, 10): [7, 8]}
