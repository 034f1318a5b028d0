"""The search, its cross-validation, and calibrating from files to files."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.assessment.search import SPACES, candidates, neighbours
from crownwise.core.assessment.validation import cross_validate, f1, spatial_blocks
from crownwise.core.settings.mapping import METHODS
from crownwise.core.workflows import (
    AssessSettings,
    CalibrateSettings,
    CancelledError,
    CrownwiseError,
    MapSettings,
    RunOptions,
    assess,
    calibrate,
    map_trees,
    read_settings,
)
from support.files import NORTH, WEST, cones, load_layer, save_layer, save_raster
from support.runs import Log
from support.trees import box, save_points, scattered

QUICK = CalibrateSettings(effort=0.3)
LEAST = CalibrateSettings(effort=0.05)


def validated(*settings):
    """Each argument is real and lucky counts, the same in all of 20 blocks or one set per block."""
    counts = np.array([[np.broadcast_to(part, (20, 3)) for part in one] for one in settings], float)
    return cross_validate(counts, np.arange(len(counts))[:, None])


def test_a_steady_gain_is_taken():
    result = validated(((5, 2, 5), (2, 5, 8)), ((8, 2, 2), (3, 7, 7)))
    assert result.chosen == 1
    assert result.gain == pytest.approx(16 / 20 - 10 / 17)


def test_a_spray_does_not_win_although_its_f1_is_higher():
    default, spray = ((5, 0, 5), (2, 3, 8)), ((10, 6, 0), (8, 8, 2))
    assert f1(np.array(spray[0])) > f1(np.array(default[0])) + 0.1
    assert validated(default, spray).best == 0


def test_the_luckiest_of_equal_settings_is_seldom_taken():
    taken, fitted_gains = 0, []
    for seed in range(30):
        found = np.random.default_rng(seed).binomial(10, 0.7, (100, 20))
        result = validated(*((np.c_[n, 10 - n, 10 - n], (3, 7, 7)) for n in found))
        taken += result.chosen > 0
        fitted_gains.append(f1(result.fitted[0]) - f1(result.default[0]))
    assert np.mean(fitted_gains) > 0.04
    assert taken <= 5


def test_no_fold_is_scored_with_settings_that_it_chose():
    local = np.tile((5, 5, 5), (20, 1))
    local[:4] = 10, 0, 0
    result = validated(((5, 5, 5), (2, 8, 8)), (local, (2, 8, 8)))
    assert (result.best, result.fold_choices, result.gain, result.chosen) == (
        1,
        [0, 1, 1, 1, 1],
        0,
        0,
    )


def test_folds_are_equal_and_compact():
    xy = np.random.default_rng(0).uniform(0, (250, 40), (400, 2))
    blocks = spatial_blocks(xy)
    assert set(np.bincount(blocks)) == {10}
    assert np.all(np.diff((blocks // 8)[np.argsort(xy[:, 0])]) >= 0)


def test_every_method_is_searched_and_stems_leave_crown_settings_alone():
    methods = METHODS
    tried = candidates(MapSettings(), with_crowns=False, effort=1)
    assert tried[0] == MapSettings()
    assert set(SPACES) == set(methods)
    assert all(sum(s.method == method for s in tried) > 20 for method in methods)
    assert len({s.watershed.edge_fraction for s in tried}) == 1
    assert len({s.watershed.edge_fraction for s in candidates(MapSettings(), True, 1)}) > 20
    for number, similar in enumerate(neighbours(tried)):
        assert similar[0] == number
        assert {tried[other].method for other in similar} == {tried[number].method}


@pytest.fixture(scope="module")
def twin_peaks(tmp_path_factory):
    """Two plots of broad crowns with a lower second peak, which the default splits off."""
    folder, xy = tmp_path_factory.mktemp("twins"), scattered(25, spacing=6) / 4 + 4
    xy = xy + np.c_[np.divmod(np.arange(25), 5)] * 8.5
    peaks = [(2 * y, 2 * x + step, high) for x, y in xy for step, high in ((0, 20), (5, 18.8))]
    plot = cones((108, 108), 0.5, peaks, slope=3.5)
    chm = save_raster(folder / "chm.tif", np.hstack([plot, np.zeros((108, 300)), plot]))
    places = np.r_[xy, xy + np.array([204, 0])] * (1, -1) + (0.25, -0.25)
    return {"chm": chm, "reference": save_points(folder / "stems.gpkg", places)}


@pytest.fixture
def few_tries(monkeypatch):
    """Only each method's defaults are tried, where the search is not what is tested."""
    monkeypatch.setattr("crownwise.core.workflows.calibration.affordable", lambda *_: 0.0)


def test_calibration_mends_a_forest_that_the_default_gets_wrong(twin_peaks, tmp_path):
    file, report, tops = tmp_path / "s.json", tmp_path / "r.html", tmp_path / "tops.gpkg"
    result = calibrate(**twin_peaks, output=file, report=report, settings=QUICK)
    assert not result.default_kept
    # The ceiling only shows that there is something to mend: the default network splits at least
    # ten of the 50 crowns. What is tested is the floor, which allows the search no wrong tree.
    assert result.default_f1 < 0.91 < 0.995 < result.cross_validated_f1
    assert read_settings(file) == result.settings
    for score in (result.default_f1, result.cross_validated_f1):
        assert f"{score:.3f}" in report.read_text(encoding="utf-8")
    for settings, score in ((file, result.fitted_f1), (None, result.default_f1)):
        map_trees(chm=twin_peaks["chm"], tops=tops, settings=settings)
        outlined = AssessSettings(draw_outline=True)
        checked = assess(reference=twin_peaks["reference"], detected=tops, settings=outlined)
        assert checked.f1 == pytest.approx(score, abs=0.02)


def test_windows_and_threads_do_not_change_the_scores(twin_peaks, monkeypatch):
    # Seven tries, which is more than one task takes.
    monkeypatch.setattr("crownwise.core.workflows.calibration.affordable", lambda *_: 0.4)
    whole = calibrate(**twin_peaks, settings=LEAST)
    monkeypatch.setattr("crownwise.core.survey.accuracy.trials._LONGEST_CORE", 40.0)
    assert calibrate(**twin_peaks, settings=LEAST, options=RunOptions(threads=1)) == whole


def test_the_default_stays_where_it_is_right(sample_chm, tmp_path):
    crowns, file = tmp_path / "crowns.gpkg", tmp_path / "s.json"
    map_trees(chm=sample_chm, crowns=crowns)
    area = save_layer(tmp_path / "area.gpkg", [box(-79_990, 10_010, -79_950, 10_050)])
    result = calibrate(chm=sample_chm, reference=crowns, area=area, output=file, settings=LEAST)
    assert result.default_kept
    assert result.default_f1 > 0.97
    assert read_settings(file) == MapSettings()


def test_too_few_trees_or_none_on_the_canopy(twin_peaks, tmp_path):
    few = save_points(tmp_path / "few.gpkg", [(5, -5), (15, -5)])
    with pytest.raises(CrownwiseError, match=r"few\.gpkg: Only 2 of its trees"):
        calibrate(chm=twin_peaks["chm"], reference=few)
    far = save_points(tmp_path / "far.gpkg", scattered(25) + 5000)
    with pytest.raises(CrownwiseError, match=r"far\.gpkg: None of its trees lies on the canopy"):
        calibrate(chm=twin_peaks["chm"], reference=far)


def test_cancelling_writes_nothing(twin_peaks, tmp_path):
    with pytest.raises(CancelledError):
        calibrate(**twin_peaks, output=tmp_path / "s.json", feedback=Log(cancel_at=0.18))
    assert list(tmp_path.iterdir()) == []


def test_assess_gives_the_default_the_same_score(few_tries, sample, sample_chm, tmp_path):
    map_trees(chm=sample_chm, tops=tmp_path / "tops.gpkg")
    assessed = assess(reference=sample.trees, detected=tmp_path / "tops.gpkg")
    calibrated = calibrate(reference=sample.trees, chm=sample_chm, settings=LEAST)
    assert calibrated.default_f1 == pytest.approx(assessed.f1)


@pytest.mark.parametrize(
    ("column", "tall", "low", "limit", "advice"),
    [
        ("dbh", 35.0, 8.5, "min_dbh", 'DBH (cm)" to about 9 '),
        ("height", 20.0, 11.5, "min_reference_height", 'height (m)" to about 12 '),
    ],
)
def test_stems_under_the_canopy_are_told(few_tries, column, tall, low, limit, advice, tmp_path):
    """Each of 12 trees of 20 m has a small one 1 m away, and 4 more stand in the open."""
    xy = np.c_[np.divmod(np.arange(16), 4)] * 8.0 + 4
    peaks = [(2 * y, 2 * x, 20 if n < 12 else 10) for n, (x, y) in enumerate(xy)]
    chm = save_raster(tmp_path / "chm.tif", cones((64, 64), 0.5, peaks, slope=4))
    places = np.r_[xy, xy[:12] + np.array([1, 0])] * (1, -1) + (0.25, -0.25)
    stems = save_points(tmp_path / "stems.gpkg", places, **{column: [tall] * 12 + [low] * 16})
    given = {"chm": chm, "reference": stems, "output": tmp_path / "s.json"}
    (told,) = (x for x in calibrate(**given, settings=LEAST).warnings if "from above" in x)
    assert re.search(rf"About 12 of the 28 .*{re.escape(advice)}", told)
    assert told in json.loads(given["output"].read_text(encoding="utf-8"))["notes"]
    heeded = calibrate(**given, settings=replace(LEAST, **{limit: low + 0.5}))
    assert "from above" not in "".join(heeded.warnings)


def test_centres_and_bearings_score_as_outlines_and_coordinates(few_tries, twin_peaks, tmp_path):
    centres = {"A": (24.0, -24.0), "B": (228.0, -24.0)}
    xy = np.array([x["geometry"].GetPoint_2D() for x in load_layer(twin_peaks["reference"])])
    plots, trees, circles = ["plot,x,y,radius"], ["plot,azimuth_gon,distance,dbh"], []
    for name, (x, y) in centres.items():
        plots.append(f"{name},{WEST + x},{NORTH + y},15")
        circles.append(ogr.CreateGeometryFromWkt(f"POINT ({WEST + x} {NORTH + y})").Buffer(15))
        for east, north in xy - (WEST + x, NORTH + y):
            if np.hypot(east, north) < 15:
                gon = np.arctan2(east, north) * 200 / np.pi % 400
                trees.append(f"{name},{gon:.2f},{np.hypot(east, north):.3f},40")
    sheets = {"area": tmp_path / "plots.csv", "reference": tmp_path / "trees.csv"}
    for path, lines in zip(sheets.values(), (plots, trees)):
        path.write_text("\n".join(lines))
    area = save_layer(tmp_path / "circles.gpkg", [circle.ExportToWkt() for circle in circles])
    expected = calibrate(**twin_peaks, area=area, settings=LEAST)
    found = calibrate(chm=twin_peaks["chm"], **sheets, settings=LEAST)
    assert found.fitted_f1 == expected.fitted_f1 > 0.6
    assert found.default_f1 == expected.default_f1
