"""The assessment from files to files."""

import runpy
import threading

import numpy as np
import pytest
from osgeo import ogr, osr

from crownwise.core.assessment.plot import Plot
from crownwise.core.survey.accuracy import assessed_plot
from crownwise.core.workflows import (
    AssessSettings,
    CancelledError,
    CrownwiseError,
    RunOptions,
    assess,
    map_trees,
)
from support.files import NORTH, WEST, load_layer, reference, save_layer, shared
from support.runs import Log
from support.shapes import table
from support.trees import box, save_points, scattered


@pytest.fixture
def outputs(tmp_path):
    names = {
        "matches": "m.gpkg",
        "links": "l.gpkg",
        "reference_crowns": "c.gpkg",
        "report": "r.html",
    }
    return {key: tmp_path / name for key, name in names.items()}


@pytest.fixture
def stems(tmp_path):
    places = [(0, 0), (10, 0), (20, 0)]
    return save_points(tmp_path / "stems.gpkg", places, id=["a", "b", "c"], height=[20.0, 25, 30])


@pytest.fixture
def tops(tmp_path):
    places = [(0.6, 0.8), (10, -2), (30, 0), (10, 9)]
    return save_points(tmp_path / "tops.gpkg", places, treeID=[7, 8, 9, 10], Z=[21.0, 28, 9, 9])


def counts(result):
    return result.matched, result.false, result.missed


def test_points_against_points(stems, tops, outputs):
    result = assess(reference=stems, detected=tops, **outputs)
    scores = result.completeness, result.correctness, result.quality, result.f1
    assert scores == pytest.approx((2 / 3, 2 / 4, 2 / 5, 4 / 7))
    assert result.f1_low < result.f1 < result.f1_high
    assert result.errors["height"] == pytest.approx((2, 2, 2**0.5, 5**0.5))
    assert result.errors["north"].bias == pytest.approx(-0.6)
    fields = ("status", "ref_id", "det_id", "distance", "wd")
    assert [tuple(row[name] for name in fields) for row in load_layer(outputs["matches"])] == [
        ("matched", "a", 7, 1, 0.6),
        ("matched", "b", 8, 2, 0.2),
        ("missed", "c", None, None, None),
        ("false", None, 10, None, None),
        ("false", None, 9, None, None),
    ]
    assert [row["geometry"].Length() for row in load_layer(outputs["links"])] == pytest.approx(
        [1, 2]
    )


def test_crowns_against_crowns_with_their_points(tmp_path, outputs):
    drawn = save_layer(tmp_path / "drawn.gpkg", [box(0, 0, 10, 10), box(20, 0, 30, 10)])
    crowns = save_layer(tmp_path / "crowns.gpkg", [box(4, 0, 14, 5), box(28, 0, 38, 10)])
    result = assess(
        reference=drawn,
        detected=crowns,
        reference_stems=save_points(tmp_path / "stems.gpkg", [(25, 5), (6, 2)]),
        detected_tops=save_points(tmp_path / "tops.gpkg", [(7, 2), (33, 5)]),
        **outputs,
    )
    assert counts(result) == (1, 1, 1)
    assert result.errors["radius"].bias == pytest.approx((50 / np.pi) ** 0.5 - (100 / np.pi) ** 0.5)
    pair, missed, false = load_layer(outputs["matches"])
    measures = [pair[name] for name in ("overlap_factor", "aof", "iou", "wd", "wdo")]
    assert measures == pytest.approx([0.6, 0.18, 0.25, 0.6, 0.108])
    assert [(row["class"], row["relation"], row["strength"]) for row in (pair, missed, false)] == [
        ("satisfactory", "overlap", "strong"),
        ("not_found", "overlap", "weak"),
        ("false", None, None),
    ]
    assert (missed["near_id"], missed["geometry"].Area()) == (2, pytest.approx(100))
    for name in ("Stems to tops", "Stems to centroids", "Centroids to tops"):
        assert name in outputs["report"].read_text(encoding="utf-8")
    for least, matched in ((0.25, 1), (0.26, 0)):
        settings = AssessSettings(rule="iou", min_iou=least)
        assert assess(reference=drawn, detected=crowns, settings=settings).matched == matched


def test_points_against_crowns_either_way(tmp_path, outputs):
    crowns = save_layer(tmp_path / "crowns.gpkg", [box(0, 0, 10, 10), box(20, 0, 30, 10)])
    points = save_points(tmp_path / "points.gpkg", [(5, 6), (21, 1), (15, 5)])
    assert counts(assess(reference=crowns, detected=points, **outputs)) == (2, 1, 0)
    assert counts(assess(reference=points, detected=crowns, **outputs)) == (1, 1, 2)
    inside = AssessSettings(rule="inside")
    assert counts(assess(reference=points, detected=crowns, settings=inside)) == (2, 0, 1)
    with pytest.raises(CrownwiseError, match="needs crowns on both sides"):
        assess(reference=points, detected=crowns, settings=AssessSettings(rule="iou"))


@pytest.mark.parametrize("kind", ["points", "crowns"])
def test_an_empty_side_scores_zero(kind, tmp_path, stems, outputs):
    crowns = [box(x, 0, x + 5, 5) for x in (0, 10, 20)]
    full = stems if kind == "points" else save_layer(tmp_path / "crowns.gpkg", crowns)
    empty = save_layer(tmp_path / "empty.gpkg", [], crs="EPSG:4326")
    for sides, expected in (
        ((full, empty), (0, 0, 3)),
        ((empty, full), (0, 3, 0)),
        ((empty, empty), (0, 0, 0)),
    ):
        result = assess(reference=sides[0], detected=sides[1], **outputs)
        assert counts(result) == expected
        assert (result.completeness, result.correctness, result.f1, result.chance_f1) == (0,) * 4
        assert len(load_layer(outputs["matches"])) == sum(expected)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "+proj=utm +zone=32 +units=ft"])
def test_either_side_may_have_any_crs(crs, tmp_path, stems, tops, outputs):
    def moved(path):
        shapes = [row["geometry"] for row in load_layer(path)]
        for shape in shapes:
            shape.Transform(osr.CoordinateTransformation(reference("EPSG:25832"), reference(crs)))
        return save_layer(tmp_path / f"other_{path.name}", [s.ExportToWkt() for s in shapes], crs)

    for sides in ((moved(stems), tops), (stems, moved(tops))):
        result = assess(reference=sides[0], detected=sides[1], **outputs)
        assert counts(result) == (2, 2, 1)
        assert result.errors["distance"].bias == pytest.approx(1.5, abs=0.01)
        written, given = load_layer(outputs["matches"])[-1], load_layer(sides[1])[2]
        assert written["geometry"].Distance(given["geometry"]) < 1e-6


def test_the_shift_is_applied_only_on_request(tmp_path):
    xy = scattered(64)
    sides = {
        "reference": save_points(tmp_path / "stems.gpkg", xy),
        "detected": save_points(tmp_path / "tops.gpkg", xy + np.array([2.5, -1.5])),
        "area": save_layer(tmp_path / "area.gpkg", [box(0, 0, 62, 62)]),
    }
    plain, log = assess(**sides), Log()
    assert plain.shift.step == pytest.approx((2.5, -1.5), abs=0.05)
    assert plain.f1 < 0.3
    assert assess(**sides, settings=AssessSettings(apply_shift=True), feedback=log).f1 == 1
    assert "moved 2.5 m east and 1.5 m south" in log.text


def test_a_map_far_larger_than_the_reference(tmp_path):
    xy, log = scattered(400), Log()
    sides = {
        "reference": save_points(tmp_path / "stems.gpkg", xy[(xy < 40).all(axis=1)]),
        "detected": save_points(tmp_path / "tops.gpkg", xy),
    }
    assert counts(assess(**sides, settings=AssessSettings(draw_outline=False), feedback=log)) == (
        25,
        375,
        0,
    )
    assert "give a plot outline" in log.warnings[0]
    assert assess(**sides).f1 > 0.95


def test_a_layer_against_itself_gets_no_verdict(stems, outputs):
    log = Log()
    assess(reference=stems, detected=stems, feedback=log, **outputs)
    assert "Both inputs hold the same trees" in log.warnings[0]
    assert "agrees" not in log.text + outputs["report"].read_text()


def test_swapped_columns_and_a_wrong_outline_are_named(tmp_path, stems, tops):
    sheet, log = tmp_path / "sheet.csv", Log()
    sheet.write_text(f"x,y\n{NORTH},{WEST}\n")
    assert assess(reference=sheet, detected=tops, feedback=log).f1 == 0
    assert "swapped" in log.warnings[0]
    area = save_layer(tmp_path / "area.gpkg", [box(500, 0, 600, 100)])
    with pytest.raises(CrownwiseError, match=r"area\.gpkg: No reference tree lies inside"):
        assess(reference=stems, detected=tops, area=area)


def test_units_in_names_and_codes_for_unknown(tmp_path, tops, outputs):
    sheet = tmp_path / "sheet.csv"
    sheet.write_text(
        f"X,Y,Height (ft),DBH_in\n{WEST},{NORTH},100,10\n{WEST + 10},{NORTH},-9999,0\n"
    )
    assess(reference=sheet, detected=tops, **outputs)
    sizes = [(row["ref_height"], row["ref_dbh_cm"]) for row in load_layer(outputs["links"])]
    assert sizes == [(30.48, 25.4), (None, None)]


def test_the_report_escapes_users_text_and_needs_no_other_file(tmp_path, tops, outputs):
    sheet = tmp_path / "R&D's.csv"
    sheet.write_text(f"x,y,<script>h\n{WEST},{NORTH},20\n")
    assess(
        reference=sheet, detected=tops, settings=AssessSettings(height_field="<script>h"), **outputs
    )
    html = outputs["report"].read_text(encoding="utf-8")
    assert "R&amp;D&#x27;s.csv" in html
    assert "&lt;script&gt;h" in html
    assert "<script" not in html
    assert "http" not in html


def test_cancelling_writes_nothing(tmp_path, stems, tops, outputs):
    with pytest.raises(CancelledError):
        assess(reference=stems, detected=tops, feedback=Log(cancel_at=0.6), **outputs)
    assert set(tmp_path.iterdir()) == {stems, tops}


def test_a_cancel_stops_the_second_thread(stems, tops, monkeypatch):
    started, ends = threading.Event(), []

    def endless(plot, detected):
        started.set()
        try:
            for _ in range(3000):
                plot.check()
                threading.Event().wait(0.01)
        except CancelledError:
            ends.append("cancelled")

    log = Log()
    log.is_cancelled = started.is_set
    monkeypatch.setattr(Plot, "chance", endless)
    with pytest.raises(CancelledError):
        assess(reference=stems, detected=tops, feedback=log)
    assert ends == ["cancelled"]


@pytest.mark.parametrize("rule", ["overlap", "iou"])
def test_strips_and_the_second_thread_change_no_result(rule, tmp_path, outputs, monkeypatch):
    random, sides = np.random.default_rng(0), {}
    for side in ("reference", "detected"):
        places = random.uniform(0, 45, (90, 2)) + np.array([WEST, NORTH])
        points = (ogr.CreateGeometryFromWkt(f"POINT ({x} {y})") for x, y in places)
        discs = [point.Buffer(random.uniform(1.5, 4), 3).ExportToWkt() for point in points]
        sides[side] = save_layer(tmp_path / f"{side}.gpkg", discs)

    def outcome(threads):
        settings, options = AssessSettings(rule=rule), RunOptions(threads=threads)
        result = assess(**sides, **outputs, settings=settings, options=options)
        rows = [table(load_layer(outputs[name])) for name in ("matches", "links")]
        return result.f1, result.chance_f1, rows

    quick = outcome(2)
    monkeypatch.setattr(assessed_plot, "with_strips", lambda shapes, step, check: shapes)
    assert outcome(1) == quick


def test_grown_crowns_fit_the_true_ones(sample, sample_chm, tmp_path, outputs):
    crowns = tmp_path / "crowns.gpkg"
    map_trees(chm=sample_chm, crowns=crowns)
    settings = AssessSettings(grow_crowns=True, min_reference_height=12)
    assess(reference=sample.trees, detected=crowns, chm=sample_chm, settings=settings, **outputs)
    true = {row["tree_id"]: row["crown_radius"] for row in load_layer(sample.trees)}
    grown = load_layer(outputs["reference_crowns"])
    errors = [(row["geometry"].Area() / np.pi) ** 0.5 - true[row["ref_id"]] for row in grown]
    assert len(grown) > 100
    assert np.median(np.abs(errors)) < 0.6
    classes = [row["class"] for row in load_layer(outputs["matches"])]
    assert classes.count("correct") + classes.count("satisfactory") > 0.7 * len(grown)


def scorer_and_map(plot, folder):
    map_trees(points=plot / "points.laz", tops=folder / "tops.gpkg", crowns=folder / "crowns.gpkg")
    outline = ogr.CreateGeometryFromWkb(load_layer(plot / "area.gpkg")[0]["geometry"].ExportToWkb())
    return runpy.run_path(str(shared("tools/score.py"))), outline


@pytest.mark.parametrize(
    "name", ["chablais3/chablais3", "perm_uav/plot_04", "traunstein/traunstein_1ha"]
)
def test_stem_pairs_and_shift_agree_with_the_scorer(name, tmp_path):
    plot = shared(f"data/plots/{name}")
    scorer, outline = scorer_and_map(plot, tmp_path)
    sides = {
        "reference": plot / "stems.csv",
        "detected": tmp_path / "tops.gpkg",
        "area": plot / "area.gpkg",
    }
    east, north = np.loadtxt(plot / "offset.txt")
    rule = {"min_dbh": 15, "height_tolerance": 3, "height_percent": 20, "min_false_height": 5}
    result = assess(**sides, settings=AssessSettings(shift_east=east, shift_north=north, **rule))
    real, luck = scorer["score_stems"](plot, tmp_path, outline)
    assert (result.matched, result.missed) == (real[0], real[2])
    assert result.false <= real[1]
    assert result.chance_f1 == pytest.approx(scorer["f1"](luck), abs=0.01)
    assert np.hypot(*(assess(**sides).shift.step - (east, north))) < 1


@pytest.mark.parametrize("name", ["neon_boxes/TEAK_052", "idtrees/MLBS_14"])
def test_crown_pairs_agree_with_the_scorer(name, tmp_path):
    plot = shared(f"data/plots/{name}")
    scorer, outline = scorer_and_map(plot, tmp_path)
    result = assess(
        reference=plot / "crowns.gpkg",
        detected=tmp_path / "crowns.gpkg",
        area=plot / "area.gpkg",
        settings=AssessSettings(rule="box_iou"),
    )
    assert counts(result) == tuple(scorer["score_crowns"](plot, tmp_path, outline)[0])


@pytest.mark.parametrize("typed", ["reference", "detected"])
def test_the_broadleaf_row_of_kochs_table_1(tmp_path, typed):
    # Each group is the west and east of its reference crowns and of its detections.
    groups = [([(0, 4)], [(0, 4)])] * 6 + [([(0, 4)], [(0, 2.2)])] * 9
    groups += [([(0, 4), (4, 8)], [(0, 8)])] * 6 + [([(0, 4), (4, 8), (8, 12)], [(0, 12)])] * 7
    groups += [([(0, 4)], [(0, 2), (2, 4)])]
    firs = [([(0, 4)], [(0, 5)]), ([(0, 4)], []), ([], [(0, 4)])]
    paths = {}
    for side, name in enumerate(("reference", "detected")):
        crowns = [
            (box(west, 10 * row, east, 10 * row + 4), "beech" if row < len(groups) else "fir")
            for row, group in enumerate(groups + firs)
            for west, east in group[side]
        ]
        wkts, kinds = zip(*crowns)
        columns = {"Species": kinds} if name == typed else {}
        paths[name] = save_layer(tmp_path / f"{name}.gpkg", wkts, **columns)
    outputs = {"report": tmp_path / "r.html", "matches": tmp_path / "m.gpkg"}
    assess(**paths, **outputs, settings=AssessSettings(draw_outline=False))
    text = outputs["report"].read_text(encoding="utf-8").replace("</td><td>", "|")
    assert "beech|49|6 (12.2%)|9 (18.4%)|33 (67.3%)|1 (2.0%)|0 (0.0%)|30.6%|16.0<" in text
    # The 30 detections cover 96 + 79.2 + 192 + 336 + 16 square metres.
    assert "beech|30|6 (20.0%)|9 (30.0%)|13 (43.3%)|2 (6.7%)|0 (0.0%)|50.0%|24.0<" in text
    assert "All|32|7 (21.9%)|9 (28.1%)|13 (40.6%)|2 (6.2%)|1 (3.1%)|50.0%|23.8<" in text
    shares = {(m["class"], m["area_compl"], m["area_corr"]) for m in load_layer(outputs["matches"])}
    assert {("satisfactory", 0.55, 1), ("correct", 1, 0.8), ("merged", 1, 0.5)} <= shares
