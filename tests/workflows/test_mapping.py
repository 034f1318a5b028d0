import json
import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial import cKDTree

from crownwise.core.workflows import (
    CancelledError,
    CrownwiseError,
    SampleSettings,
    make_sample,
    map_trees,
)
from support.files import ROOT, load_layer, load_tops, save_raster, shared
from support.runs import Log


def test_the_sample_trees_are_found_with_their_heights(sample, tmp_path):
    result = map_trees(points=sample.points, tops=tmp_path / "t.gpkg", crowns=tmp_path / "c.gpkg")
    found, truth = load_tops(tmp_path / "t.gpkg"), load_tops(sample.trees)
    distance, nearest = cKDTree(found[:, :2]).query(truth[truth[:, 2] > 12, :2])
    assert np.mean(distance < 2) > 0.9
    assert np.mean(cKDTree(truth[:, :2]).query(found[:, :2])[0] < 2) > 0.9
    assert np.median(np.abs(found[nearest, 2] - truth[truth[:, 2] > 12, 2])) < 0.8
    tops, crowns = load_layer(tmp_path / "t.gpkg"), load_layer(tmp_path / "c.gpkg")
    assert [top["tree_id"] for top in tops] == list(range(1, result.tree_count + 1))
    assert len(crowns) == len(tops)
    for top, crown in zip(tops, crowns):
        assert (crown["tree_id"], crown["height"]) == (top["tree_id"], top["height"])
        assert crown["geometry"].Contains(top["geometry"])
        assert crown["area"] == pytest.approx(crown["geometry"].GetArea(), abs=0.01)
        assert 615 < top["ground_elevation"] < 655


def test_the_report_stands_alone_and_escapes_names(sample_chm, tmp_path):
    chm = tmp_path / "a&b.tif"
    chm.write_bytes(sample_chm.read_bytes())
    result = map_trees(chm=chm, report=tmp_path / "report.html")
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"<b>{result.tree_count / result.area_ha:.0f}</b>Trees per hectare" in html
    assert "a&amp;b.tif" in html
    assert "data:image/png" in html
    assert "Minimum tree height" in html
    assert "http" not in html


@pytest.mark.parametrize("level", [0.3, np.nan])
def test_no_trees_gives_empty_layers_and_a_warning(tmp_path, level):
    log, chm = Log(), save_raster(tmp_path / "chm.tif", np.full((30, 30), level))
    result = map_trees(
        chm=chm, crowns=tmp_path / "c.gpkg", report=tmp_path / "r.html", feedback=log
    )
    assert (result.tree_count, load_layer(tmp_path / "c.gpkg")) == (0, [])
    assert "No trees" in log.warnings[0]


def test_progress_rises_to_the_end(sample, tmp_path):
    log = Log()
    map_trees(points=sample.points, tops=tmp_path / "t.gpkg", feedback=log)
    assert log.fractions == sorted(log.fractions)
    assert (len(set(log.fractions)) > 5, log.fractions[-1]) == (True, 1)


@pytest.mark.parametrize("moment", [0.1, 0.9])
def test_a_cancelled_run_leaves_earlier_files_as_they_were(sample, tmp_path, moment):
    tops = tmp_path / "tops.gpkg"
    tops.write_text("earlier")
    with pytest.raises(CancelledError):
        map_trees(
            points=sample.points, tops=tops, output_chm=tmp_path / "c.tif", feedback=Log(moment)
        )
    assert (list(tmp_path.iterdir()), tops.read_text()) == ([tops], "earlier")


def test_an_output_cannot_replace_an_input(sample_chm):
    with pytest.raises(CrownwiseError, match="is an input"):
        map_trees(chm=sample_chm, output_chm=sample_chm)


def test_the_api_needs_no_qgis(sample):
    code = (
        "import sys; from crownwise.core.workflows import map_trees;"
        f"assert map_trees(points={str(sample.points)!r}).tree_count > 50;"
        "assert not {'qgis', 'PyQt5'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], cwd=ROOT / "build" / "plugins", check=True)


def test_the_seed_decides_the_sample(tmp_path):
    first, again, other = (
        make_sample(
            output=tmp_path / name, settings=SampleSettings(seed, 30.0, scan=False)
        ).points.read_bytes()
        for name, seed in (("a", 1), ("b", 1), ("c", 2))
    )
    assert first == again != other


def test_chablais_reaches_its_target(tmp_path):
    plots, out = shared("data/plots"), tmp_path / "chablais3" / "chablais3"
    cloud = plots / "chablais3" / "chablais3" / "points.laz"
    map_trees(points=cloud, tops=out / "tops.gpkg", crowns=out / "crowns.gpkg")
    scores = subprocess.check_output(
        [sys.executable, shared("tools/score.py"), plots, tmp_path, "--json"]
    )
    assert json.loads(scores)["sets"]["chablais3"]["f1"] >= 0.72
