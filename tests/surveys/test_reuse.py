"""What one tool has made serves the next, and never after its input has changed."""

import os
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.engine import identity
from crownwise.core.engine.kept import size_of
from crownwise.core.errors import FileError
from crownwise.core.survey import cloud
from crownwise.core.workflows import ChmSettings, MapSettings, RunOptions, SampleSettings
from support.desktop import in_background
from support.files import cones, edited_cloud, load_layer, save_raster
from support.runs import Log
from support.surveys import mapped, split_cloud


class Tasks(ThreadPoolExecutor):
    """Notes the function of each task."""

    def __init__(self):
        super().__init__(1)
        self.names = set()

    def submit(self, function, task):
        self.names.add(getattr(function, "func", function).__name__)
        return super().submit(function, task)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    settings = SampleSettings(size=30.0, scan=False)
    return workflows.make_sample(output=tmp_path_factory.mktemp("small"), settings=settings).points


@pytest.fixture
def points(small, tmp_path):
    return edited_cloud(small, tmp_path / "forest.las", lambda las: None)


@pytest.fixture
def work(tmp_path):
    return {"work_folder": tmp_path / "work"}


def tasks_of(job, options, **given):
    with Tasks() as tasks:
        job(**given, options=RunOptions(**options, executor=tasks))
    return tasks.names


def kept(folder):
    return sorted(x.name.split("-")[0] for x in folder.glob("crownwise-kept/*-*") if x.is_dir())


def test_each_tool_does_only_what_no_other_has_done(points, work, tmp_path):
    first = mapped(tmp_path, options=work, points=points)
    chm = {"points": points, "output_chm": tmp_path / "chm.tif"}
    assert tasks_of(workflows.map_trees, work, **chm) == set()
    assert tasks_of(workflows.build_chm, work, points=points, output=tmp_path / "b.tif") == set()
    metrics = {"points": points, "output": tmp_path / "m.gpkg"}
    assert tasks_of(workflows.measure_cloud, work, **metrics) == {"measure_metrics"}
    assert tasks_of(workflows.map_trees, work, **chm, settings=MapSettings(min_height=9)) == {
        "_find_block"
    }
    coarse = MapSettings(chm=ChmSettings(resolution=1.0))
    assert tasks_of(workflows.map_trees, work, **chm, settings=coarse) == {
        "_bin_block",
        "_subtract_block",
        "_find_block",
    }
    assert mapped(tmp_path, options=work, points=points) == first == mapped(tmp_path, points=points)


@pytest.mark.parametrize(
    "options",
    [{"height_unit": "ft"}, {"ground_classes": "3"}, {"tile_size": 16.0}],
)
def test_other_ways_of_reading_are_not_mixed_up(points, work, tmp_path, options):
    mapped(tmp_path, options=work, points=points)
    expected = mapped(tmp_path, options=options, points=points)
    assert mapped(tmp_path, options=work | options, points=points) == expected


@pytest.mark.parametrize("is_zipped", [False, True])
def test_a_change_that_keeps_size_and_date_is_noticed(points, work, tmp_path, is_zipped):
    source = tmp_path / "forest.zip" if is_zipped else points

    def trees(options):
        if is_zipped:
            with zipfile.ZipFile(source, "w") as archive:
                archive.write(points, "forest.las")
        return mapped(tmp_path, options=options, points=source)

    before, status = trees(work), points.stat()
    edited_cloud(points, points, lambda las: setattr(las, "z", las.z * 0.9))
    os.utime(points, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert points.stat().st_size == status.st_size
    assert before != trees(work) == trees({})
    assert is_zipped or kept(work["work_folder"]).count("points") == 1


def test_a_change_behind_a_virtual_raster_is_noticed(work, tmp_path):
    paths = [str(tmp_path / name) for name in ("a.tif", "inner.vrt", "outer.vrt")]
    for height in (20, 12):
        save_raster(paths[0], cones((40, 40), 0.5, [(20, 20, height)]))
        for source, path in zip(paths, paths[1:]):
            if not os.path.exists(path):
                gdal.BuildVRT(path, [source]).FlushCache()
        for chm in paths[1:]:
            assert mapped(tmp_path, options=work, chm=chm)[1][2] == height


def test_repeated_points_and_warnings_stay_the_same(points, work, tmp_path):
    twice = split_cloud(points, tmp_path / "twice", lambda las: [np.arange(40_000) % len(las)])
    logs = [Log(), Log()]
    for log in logs:
        workflows.measure_cloud(points=twice, options=RunOptions(**work), feedback=log)
    assert "holds twice" in logs[0].text
    assert [line for line in logs[1].lines if not line.startswith("Reusing")] == logs[0].lines


def test_a_tile_that_could_not_be_read_is_tried_again(points, work, tmp_path, monkeypatch):
    tiles = split_cloud(points, tmp_path / "tiles", lambda x: [x.x < 420_015, x.x >= 420_015])
    options, read = work | {"skip_damaged": True}, cloud.PointPart.usable_points

    def unplugged(part, *more):
        if part.file.path.name == "tile_1.laz":
            raise FileError(part.file.path, "The drive is gone.", "")
        return read(part, *more)

    with monkeypatch.context() as patch:
        patch.setattr(cloud.PointPart, "usable_points", unplugged)
        half = mapped(tmp_path, options=options, points=tiles)
    assert half != mapped(tmp_path, options=options, points=tiles) == mapped(tmp_path, points=tiles)


def test_files_that_were_cleared_away_and_other_releases(points, work, tmp_path, monkeypatch):
    first = mapped(tmp_path, options=work, points=points)
    for pattern in ("trees-*/*/*.npz", "heights-*/*/*.npy", "points-*/*/*.points"):
        next(work["work_folder"].glob(f"*/{pattern}")).unlink()
    assert mapped(tmp_path, options=work, points=points) == first
    monkeypatch.setattr(identity, "code_version", lambda: "another")
    assert "_decode_part" in tasks_of(workflows.map_trees, work, points=points)


def test_the_cache_keeps_the_newest_within_its_limit(points, tmp_path):
    folder, other = tmp_path / "cache", shutil.copy(points, tmp_path / "other.las")

    def reuses(source, limit):
        log = Log()
        options = RunOptions(cache_folder=folder, cache_gb=limit / 1e9)
        workflows.map_trees(points=source, options=options, feedback=log)
        assert sum(map(size_of, folder.glob("crownwise-kept/*-*"))) <= limit
        return "Reusing" in log.text

    reuses(points, 1e9)
    limit = 1.01 * sum(map(size_of, folder.glob("crownwise-kept/*-*")))
    assert [reuses(x, limit) for x in (other, other, points)] == [False, True, False]
    reuses(points, 1)
    assert kept(folder) == []


def test_a_second_run_at_the_same_time_does_without_the_cache(points, tmp_path):
    options, counts = RunOptions(cache_folder=tmp_path), []

    class Intruder(Log):
        def step(self, title):
            if title == "Finding trees":
                counts.append(workflows.map_trees(points=points, options=options).tree_count)

    assert [
        workflows.map_trees(points=points, options=options, feedback=Intruder()).tree_count
    ] == counts


def test_the_desktop_reuses_by_itself(processing, points, tmp_path, monkeypatch):
    import qgis.utils
    from processing.core.ProcessingConfig import ProcessingConfig
    from qgis.core import QgsApplication

    def log():
        given = {"INPUT": str(points), "OUTPUT": str(tmp_path / "m.gpkg")}
        return in_background("cloudmetrics", given).log

    monkeypatch.setattr(qgis.utils, "iface", SimpleNamespace(mapCanvases=list))
    monkeypatch.setattr(ProcessingConfig, "settings", dict(ProcessingConfig.settings))
    QgsApplication.processingRegistry().providerById("crownwise").load()
    in_background("maptrees", {"INPUT": str(points), "TOPS": str(tmp_path / "t.gpkg")})
    assert "Reusing" in log()
    assert load_layer(tmp_path / "m.gpkg")
    ProcessingConfig.settings["CROWNWISE_CACHE_GB"].value = 0
    assert "Reusing" not in log()
