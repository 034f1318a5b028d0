"""Damaged tiles, interrupted runs, full disks and requests that cannot fit."""

import os
import subprocess
import sys

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.io.staging import StagedOutputs
from crownwise.core.survey import cloud
from crownwise.core.workflows import (
    CancelledError,
    ChmSettings,
    CrownwiseError,
    RunOptions,
    build_chm,
    map_trees,
)
from support.files import ROOT, edited_cloud, load_layer, save_layer
from support.runs import Log
from support.surveys import mapped, split_cloud, strips


@pytest.fixture
def survey(sample, tmp_path):
    return split_cloud(sample.points, tmp_path / "survey", strips)


def cut_short(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


def python(code):
    names = "CrownwiseError, Feedback, RunOptions, map_trees"
    command = [sys.executable, "-c", f"from crownwise.core.workflows import {names}\n{code}"]
    plugins = ROOT / "build" / "plugins"
    return subprocess.run(command, cwd=plugins, capture_output=True, text=True)


def test_a_damaged_tile_stops_the_run_and_is_named(survey, tmp_path):
    cut_short(survey / "tile_2.laz")
    with pytest.raises(CrownwiseError, match=r"tile_2\.laz: .*Go on without damaged tiles"):
        mapped(tmp_path, points=survey)
    assert list(tmp_path.iterdir()) == [survey]


def test_on_request_the_run_goes_on_and_outputs_the_missing_area(in_qgis, survey, tmp_path):
    cut_short(survey / "tile_2.laz")
    (survey / "tile_9.laz").write_text("not a cloud")
    tops, missing = tmp_path / "tops.gpkg", tmp_path / "missing.gpkg"
    in_qgis("maptrees", INPUT=survey, SKIP_DAMAGED=True, TOPS=tops, MISSING=missing)
    dataset = ogr.Open(str(missing))
    areas = {
        os.path.basename(f["file"]): f.geometry() and f.geometry().GetEnvelope() for f in dataset[0]
    }
    assert areas["tile_9.laz"] is None
    assert areas["tile_2.laz"] == pytest.approx((420_040, 420_060, 5_310_000, 5_310_080), abs=0.1)
    east = np.array([top["geometry"].GetX() - 420_000 for top in load_layer(tops)])
    assert np.histogram(east, [0, 41, 59, 81])[0].astype(bool).tolist() == [True, False, True]


def interrupted(survey, tmp_path):
    options = {"work_folder": tmp_path / "work", "tile_size": 30.0}
    with pytest.raises(CancelledError):
        mapped(tmp_path, options=options, points=survey, feedback=Log(cancel_at=0.7))
    assert not (tmp_path / "tops.gpkg").exists()
    return options


def test_a_cancelled_run_resumes_without_decoding_again(survey, tmp_path, monkeypatch):
    options, log = interrupted(survey, tmp_path), Log()
    with monkeypatch.context() as patch:
        patch.delattr(cloud.PointPart, "usable_points")
        resumed = mapped(tmp_path, options=options, points=survey, feedback=log)
    assert "Resuming" in log.text
    assert resumed == mapped(tmp_path, points=survey)
    assert [path.name for path in (tmp_path / "work").iterdir()] == ["crownwise-kept"]


@pytest.mark.parametrize("change", ["tile edited", "tile removed", "method"])
def test_a_resumed_run_notices_changes(survey, tmp_path, change):
    options, log, tile = interrupted(survey, tmp_path), Log(), survey / "tile_0.laz"
    method = "watershed" if change == "method" else "automatic"
    if change == "tile edited":
        edited_cloud(tile, tile, lambda las: setattr(las, "points", las.points[::2].copy()))
    elif change == "tile removed":
        tile.unlink()
    again = mapped(tmp_path, method, options, points=survey, feedback=log)
    assert "starts afresh" in log.text
    assert again == mapped(tmp_path, method, points=survey)


def test_a_layer_copied_anew_does_not_count_as_a_change(survey, tmp_path):
    square = ["POLYGON ((420000 5310000, 420070 5310000, 420000 5310070, 420000 5310000))"]
    options, logs = {"work_folder": tmp_path / "work"}, [Log(0.5), Log(0.5), Log(0.5)]
    for number, (log, wkt) in enumerate(
        zip(logs, [square, square, [square[0].replace("70", "60")]])
    ):
        (tmp_path / str(number)).mkdir()
        area = save_layer(tmp_path / str(number) / "area.gpkg", wkt)
        with pytest.raises(CancelledError):
            mapped(tmp_path, options=options, points=survey, area=area, feedback=log)
    assert ("Resuming" in logs[1].text, "afresh" in logs[2].text) == (True, True)


def test_a_killed_run_leaves_no_output_and_resumes(survey, tmp_path):
    work, log = tmp_path / "work", Log()
    done = python(
        "import os\n"
        "class Killer(Feedback):\n"
        "    def step(self, title):\n"
        "        if title == 'Writing trees': os._exit(9)\n"
        f"map_trees(points=r'{survey}', tops=r'{tmp_path}/tops.gpkg',"
        f" crowns=r'{tmp_path}/crowns.gpkg',"
        f" options=RunOptions(work_folder=r'{work}'), feedback=Killer())"
    )
    assert done.returncode == 9, done.stderr
    assert list(tmp_path.glob("*.gpkg")) == []
    resumed = mapped(tmp_path, options={"work_folder": work}, points=survey, feedback=log)
    assert "Resuming" in log.text
    assert list(tmp_path.glob(".*")) == []
    assert resumed == mapped(tmp_path, points=survey)


def test_two_runs_cannot_share_a_work_folder(sample):
    options = RunOptions(work_folder=sample.points.parent / "work")

    class Intruder(Log):
        def step(self, title):
            with pytest.raises(CrownwiseError, match="another run"):
                map_trees(points=sample.points, options=options)

    assert map_trees(points=sample.points, options=options, feedback=Intruder()).tree_count > 0


@pytest.mark.parametrize("name", ["c.gpkg", "c.geojson", "c.tif", "c.asc"])
def test_a_full_disk_leaves_the_earlier_file(sample_chm, tmp_path, name):
    pytest.importorskip("resource")
    target = tmp_path / name
    target.write_text("earlier")
    key = "output_chm" if name[2:] in ("tif", "asc") else "crowns"
    # The disk fills once the blocks are done: no file can grow past the limit after that.
    limit = {"c.gpkg": 100_000, "c.geojson": 230_000, "c.tif": 20_000, "c.asc": 200_000}[name]
    done = python(
        "import resource\n"
        "class Filler(Feedback):\n"
        "    def info(self, message):\n"
        f"        resource.setrlimit(resource.RLIMIT_FSIZE, ({limit}, {limit}))\n"
        f"try: map_trees(chm='{sample_chm}', {key}='{target}', feedback=Filler())\n"
        "except CrownwiseError as error: print(error)"
    )
    assert f"{target}: It cannot be written" in done.stdout, done.stderr
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "earlier")


def test_a_locked_output_puts_the_others_back(tmp_path, monkeypatch):
    first, locked = tmp_path / "a.gpkg", tmp_path / "b.gpkg"
    staged, replace = StagedOutputs([first, locked]), os.replace
    for path in (first, locked):
        path.write_text("earlier")
        staged.path(path).write_text("new")

    def as_on_windows(source, target):
        if source == locked:
            raise PermissionError(13, "The file is being used by another process")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.raises(CrownwiseError, match=r"b\.gpkg: .*results are in the folder"):
        staged.commit()
    assert first.read_text() == locked.read_text() == "earlier"


def test_cells_that_cannot_fit_are_refused(sample, tmp_path):
    def stretch(las):
        las.x = 420_000 + (las.x - 420_000) * 40
        las.y = 5_310_000 + (las.y - 5_310_000) * 40

    county = edited_cloud(sample.points, tmp_path / "county.laz", stretch)
    for cell in (0.001, 0.05):
        with pytest.raises(CrownwiseError, match="0 for automatic"):
            build_chm(points=county, settings=ChmSettings(resolution=cell))
