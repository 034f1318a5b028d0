"""Windows and macOS, as far as Linux can show them."""

import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.sparse import csgraph

from crownwise.core import workflows
from crownwise.core.assessment import pairing
from crownwise.core.io.rasters import output as raster_output
from support.files import ROOT, load_layer
from support.runs import Log
from support.windows import lock_open_files, narrow_integers


def test_an_open_output_is_found_before_the_work(sample_chm, tmp_path, monkeypatch):
    workflows.map_trees(chm=sample_chm, tops=tmp_path / "tops.shp")
    lock_open_files(monkeypatch)
    log = Log()
    refusal = pytest.raises(workflows.CrownwiseError, match=r"tops\.shp: .* Close it in QGIS")
    with open(tmp_path / "tops.dbf"), refusal:
        workflows.map_trees(chm=sample_chm, tops=tmp_path / "tops.shp", feedback=log)
    assert log.fractions == [0]


def test_an_output_opened_during_the_run_loses_no_result(sample_chm, tmp_path, monkeypatch):
    outputs = {"tops": tmp_path / "tops.gpkg", "crowns": tmp_path / "crowns.gpkg"}
    outputs["crowns"].write_text("earlier")
    lock_open_files(monkeypatch)
    log, opened = Log(), []
    log.step = lambda title: opened.append(outputs["crowns"].open())
    with pytest.raises(workflows.CrownwiseError, match="results are in the folder") as caught:
        workflows.map_trees(chm=sample_chm, feedback=log, **outputs)
    (kept,) = tmp_path.glob("crowns-new-*")
    assert str(kept) in str(caught.value)
    assert len(load_layer(kept / "tops.gpkg")) == len(load_layer(kept / "crowns.gpkg")) > 50
    assert opened[0].read() == "earlier"
    assert not outputs["tops"].exists()


def test_a_raster_that_fails_midway_leaves_no_file(sample_chm, tmp_path, monkeypatch):
    def fail():
        raise RuntimeError("No space left on device")

    lock_open_files(monkeypatch)
    monkeypatch.setattr(raster_output, "check_last_error", fail)
    with pytest.raises(workflows.CrownwiseError, match="No space left"):
        workflows.map_trees(chm=sample_chm, output_chm=tmp_path / "out" / "chm.tif")
    assert list((tmp_path / "out").iterdir()) == []


def test_32_bit_integers_with_many_trees_in_a_block(tmp_path, monkeypatch):
    settings = workflows.SampleSettings(size=220.0, scan=False)
    points = workflows.make_sample(output=tmp_path, settings=settings).points

    def volumes(name):
        workflows.model_crowns(points=points, tops=tmp_path / name)
        return [tree["volume"] for tree in load_layer(tmp_path / name)]

    wide = volumes("wide.gpkg")
    assert len(wide) > 600
    narrow_integers(monkeypatch)
    assert volumes("narrow.gpkg") == wide


def test_no_array_takes_the_systems_integer_type():
    pattern = re.compile(r"astype\(int\)|dtype=int\b|np\.int_\b|np\.\w+\(.*, int\)")
    assert [x.name for x in ROOT.glob("core/**/*.py") if pattern.search(x.read_text("utf-8"))] == []


def test_pairing_without_scipys_sparse_solver(monkeypatch):
    # A row of trees in which each detection is also within reach of the next tree.
    own, count = np.arange(200), 200
    links = pairing.Links(
        np.r_[own, own[1:]], np.r_[own, own[:-1]], np.r_[[0.2] * count, [0.6] * 199]
    )
    monkeypatch.delattr(csgraph, "min_weight_full_bipartite_matching", raising=False)
    pairs = pairing.best_pairs(links)
    assert pairs.reference.tolist() == pairs.detected.tolist() == own.tolist()


def test_other_plugins_keep_gdals_exception_mode(sample_chm, tmp_path):
    script = f"""
from osgeo import gdal, ogr, osr
from crownwise.core.workflows import Feedback, map_trees
class Watch(Feedback):
    def step(self, title):
        assert not any(module.GetUseExceptions() for module in (gdal, ogr, osr))
map_trees(chm={str(sample_chm)!r}, tops="t.shp", output_chm="h.tif", feedback=Watch())
Watch().step("after")
"""
    places = [str(ROOT / "build/plugins"), *sys.path]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(places)}
    command = [sys.executable, "-W", "error::FutureWarning", "-c", script]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)


def test_tasks_for_a_cluster_hold_paths_as_text(sample, tmp_path):
    sent = []

    class Spy(ThreadPoolExecutor):
        def submit(self, function, task):
            sent.append(pickle.dumps((function, task)))
            return super().submit(*pickle.loads(sent[-1]))

    with Spy(2) as executor:
        options = workflows.RunOptions(executor=executor)
        workflows.map_trees(points=sample.points, tops=tmp_path / "t.gpkg", options=options)
        workflows.model_crowns(points=sample.points, tops=tmp_path / "m.gpkg", options=options)
    assert any(b"forest.laz" in task for task in sent)
    assert not any(b"pathlib" in task or b"/core/" in task for task in sent)
