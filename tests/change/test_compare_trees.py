"""Two surveys of forests whose changes are known."""

import sqlite3
from contextlib import closing, suppress

import laspy
import numpy as np
import pytest
from osgeo import ogr
from scipy.spatial import cKDTree

from crownwise.benchmarks.change_accuracy import Trial, run_trial
from crownwise.core import workflows
from crownwise.core.engine.job import start_job
from crownwise.core.workflows import ChangeSettings, CrownwiseError, MapSettings, RunOptions
from support.canopies import distances, domes
from support.files import NORTH, WEST, edited_cloud, load_layer, save_layer, save_raster, shared
from support.runs import Log
from support.untidy import FOOT, UTM_FEET, write_cloud

SHAPE, RADIUS = (140, 140), 3.0
WATERSHED = MapSettings(method="watershed")


def forest(seed=0):
    """36 trees apart from each other: row, column, height and radius."""
    rng = np.random.default_rng(seed)
    places = np.indices((6, 6)).reshape(2, -1).T * 22 + 15 + rng.integers(-4, 5, (36, 2))
    return np.c_[places, rng.uniform(18, 26, 36).round(), np.full(36, RADIUS)]


TREES = forest()
EARLIER = domes(SHAPE, TREES)


def grown(without=(), metres=1.0, extra=()):
    return domes(
        SHAPE, [*np.delete(np.add(TREES, [0, 0, metres, 0]), list(without), axis=0), *extra]
    )


def outline(row, col, radius=RADIUS):
    point = f"POINT ({WEST + (col + 0.5) / 2} {NORTH - (row + 0.5) / 2})"
    return ogr.CreateGeometryFromWkt(point).Buffer(radius, 6).ExportToWkt()


class Run:
    """A comparison of rasters. `shift` moves the later one east and north."""

    def __init__(self, folder, later, earlier=EARLIER, shift=(0, 0), columns=None, **arguments):
        folder.mkdir(exist_ok=True)
        self.output, self.later = folder / "change.gpkg", folder / "later.tif"
        save_raster(self.later, later, 70 / len(later), WEST + shift[0], NORTH + shift[1])
        if "crowns" not in arguments:
            columns = columns or {"tree_id": 10 * np.arange(1, 37), "height": TREES[:, 2]}
            outlines = [outline(*tree[:2]) for tree in TREES]
            arguments["crowns"] = save_layer(folder / "crowns.gpkg", outlines, **columns)
        if "chm" not in arguments:
            arguments["chm"] = save_raster(folder / "earlier.tif", earlier)
        self.result = workflows.compare_trees(
            later_chm=self.later, output=self.output, map_settings=WATERSHED, **arguments
        )
        self.rows, self.warnings = load_layer(self.output), " ".join(self.result.warnings)

    @property
    def changed(self):
        verdicts = enumerate((row["status"], row["reason"]) for row in self.rows)
        return {number: verdict for number, verdict in verdicts if verdict[0] != "standing"}


def changed_forest():
    under, sapling = (*TREES[8, :2], 9, 2), (26, 70, 4, 1.5)
    later = grown(without=[7, 8], extra=[under, sapling])
    top = distances(SHAPE, *TREES[14, :2]) <= RADIUS
    later[top] = np.minimum(later[top], 0.84 * TREES[14, 2])
    is_east = np.arange(140) > TREES[21, 1]
    later[(distances(SHAPE, *TREES[21, :2]) <= RADIUS) & is_east] = 0
    return later


def test_each_fate_is_told_after_the_shift_is_removed(tmp_path):
    run = Run(tmp_path, changed_forest() + 0.4, shift=(2.3, -1.2))
    assert run.result.shift == pytest.approx((2.3, -1.2, 0.4), abs=0.1)
    assert run.changed == {
        7: ("lost", None),
        8: ("lost", None),
        14: ("damaged", "top"),
        21: ("damaged", "crown"),
        36: ("new", "grown"),
        37: ("new", "uncovered"),
    }
    assert [row["tree_id"] for row in run.rows] == [*range(10, 361, 10), 361, 362]
    assert run.result.median_growth == pytest.approx(1, abs=0.03)
    assert (run.rows[7]["growth"], run.rows[7]["crown_loss"]) == (None, 100)
    assert run.rows[0]["height_now"] == pytest.approx(TREES[0, 2] + 1, abs=0.05)
    sapling = run.rows[36]["geometry"].Centroid().GetPoint_2D()
    assert sapling == pytest.approx((WEST + 35.25, NORTH - 13.25), abs=0.3)
    assert run.rows[0]["geometry"].Equals(ogr.CreateGeometryFromWkt(outline(*TREES[0, :2])))


def test_a_tree_that_the_map_overlooked_is_not_new(tmp_path):
    overlooked = (26, 70, 12, 2)
    earlier = domes(SHAPE, [*TREES, overlooked])
    assert Run(tmp_path, grown(extra=[(26, 70, 13, 2)]), earlier).changed == {}


def test_land_that_one_survey_lacks_is_unsure(tmp_path):
    earlier, later = np.where(np.arange(140) < 26, np.nan, EARLIER), grown()
    later[:, 114:] = np.nan
    crowns = save_layer(tmp_path / "some.gpkg", [outline(*x[:2]) for x in TREES if x[1] > 26])
    run = Run(tmp_path, later, earlier, crowns=crowns)
    assert run.changed == {
        **dict.fromkeys(range(4, 30, 5), ("unsure", "not_covered")),
        **dict.fromkeys(range(30, 36), ("unsure", "later_only")),
    }


def test_doubtful_trees_are_unsure_and_say_why(tmp_path):
    small, tall, limb = (70, 26, 8, 2), (70, 17, 30, 2.5), (0, 70, 25, 2.5)
    earlier = domes(SHAPE, [*TREES, small, tall, limb, (26, 70, 5, 0.5)])
    later = grown(extra=[(70, 17, 31, 6), (0, 70, 12, 2.5)])
    places = [(70, 26, 2), (0, 70, 2.5), (26, 70, 0.3), (26, 114, 1)]
    crowns = save_layer(tmp_path / "some.gpkg", [outline(*place) for place in places])
    run = Run(tmp_path, later, earlier, crowns=crowns)
    assert [run.changed[n] for n in (0, 1)] == [("unsure", "overgrown"), ("unsure", "at_edge")]
    assert run.changed[2][0] == "unsure"
    assert run.changed[3] == ("unsure", "not_seen")


def test_a_scan_without_leaves_shows_no_losses_and_is_pointed_out(tmp_path):
    later = grown(without=[7]) * (np.random.default_rng(0).random(SHAPE) < 0.4)
    run = Run(tmp_path, later)
    assert run.changed == {7: ("lost", None)}
    assert run.result.median_growth == pytest.approx(1, abs=0.2)
    assert "later.tif sees much deeper into the crowns" in run.warnings


def test_wider_cells_are_no_growth(tmp_path):
    run = Run(tmp_path, EARLIER.reshape(70, 2, 70, 2).max(axis=(1, 3)))
    assert run.changed == {}
    assert run.result.median_growth == pytest.approx(0, abs=0.02)


def test_a_clear_cut_is_lost_but_zeros_are_questioned(tmp_path):
    run = Run(tmp_path, np.zeros(SHAPE))
    assert run.result.lost == 36
    assert "too few crowns in common" in run.warnings
    assert "exactly 0 under 36 lost trees" in run.warnings


def test_bare_land_can_be_planted_and_a_cleared_map_continued(tmp_path):
    report = tmp_path / "report.html"
    planted = Run(tmp_path / "1", EARLIER, np.zeros(SHAPE), crowns=None, report=report)
    assert [(x["tree_id"], x["status"]) for x in planted.rows] == [(n, "new") for n in range(1, 37)]
    cleared = Run(tmp_path / "2", np.zeros(SHAPE), report=report)
    again = Run(tmp_path / "3", EARLIER / 4, chm=cleared.later, crowns=cleared.output)
    assert (again.result.lost, again.result.new, again.rows[36]["tree_id"]) == (0, 36, 361)


def test_a_part_that_is_shifted_otherwise_is_pointed_out(tmp_path):
    earlier = np.hstack([domes(SHAPE, forest(seed)) for seed in range(5)])
    later = np.hstack([earlier[:, :512], np.roll(earlier[:, 512:], 8, axis=0)])
    run = Run(tmp_path, later, earlier)
    assert run.result.shift[:2] == pytest.approx((0, 0), abs=0.1)
    assert "In places the surveys are shifted otherwise" in run.warnings


def test_swapped_surveys_and_a_foreign_map_are_pointed_out(tmp_path):
    run = Run(tmp_path, EARLIER, grown(), columns={"height": TREES[:, 2] / 2})
    assert "right order" in run.warnings
    assert "36 trees have quite another height" in run.warnings


@pytest.mark.parametrize(
    ("later", "shift", "cause"),
    [
        (grown(), (500, 0), "does not overlap"),
        (grown() * 0.3048, (0, 0), "0.32 times as tall"),
        (np.random.default_rng(0).uniform(15, 25, SHAPE), (0, 0), "cannot be compared"),
    ],
    ids=["elsewhere", "unit", "another forest"],
)
def test_surveys_that_cannot_be_compared_are_refused(tmp_path, later, shift, cause):
    with pytest.raises(CrownwiseError, match=rf"later\.tif: .*{cause}"):
        Run(tmp_path, later, shift=shift)
    assert not (tmp_path / "change.gpkg").exists()


def test_without_a_search_the_surveys_are_compared_as_they_lie(tmp_path):
    run = Run(tmp_path, grown(), shift=(1, 0), settings=ChangeSettings(max_shift=0.0))
    assert run.result.shift[:2] == (0, 0)


@pytest.mark.parametrize(
    ("wkt", "cause"),
    [(f"POINT ({WEST} {NORTH})", "no crown polygons"), (outline(70, 70, 100), "200 m wide")],
    ids=["tops", "stands"],
)
def test_other_layers_than_crowns_are_refused(tmp_path, wkt, cause):
    with pytest.raises(CrownwiseError, match=rf"wrong\.gpkg: .*{cause}"):
        Run(tmp_path, grown(), crowns=save_layer(tmp_path / "wrong.gpkg", [wkt]))


def test_own_fields_are_kept_and_missing_ids_are_filled(tmp_path):
    columns = {"tree_id": [None, *range(2, 37)], "status": ["marked"] * 36, "note": ["ä"] * 36}
    first = Run(tmp_path, grown(), columns=columns).rows[0]
    assert [first[name] for name in ("tree_id", "old_status", "note")] == [37, "marked", "ä"]


def test_the_id_of_a_tree_that_was_deleted_by_hand_does_not_come_back(tmp_path):
    columns = {"tree_id": range(1, 37), "last_id": [None] * 35 + [40]}
    rows = Run(tmp_path, grown(extra=[(26, 70, 4, 1.5)]), columns=columns).rows
    assert [row["tree_id"] for row in rows[35:]] == [36, 41]


def test_batches_of_crowns_and_blocks_change_nothing(tmp_path, monkeypatch):
    columns = {"tree_id": [f"A{n}" for n in range(36)]}
    whole = Run(tmp_path / "1", changed_forest(), columns=columns)
    for module in ("io.vectors.files", "layers.tree_map"):
        monkeypatch.setattr(f"crownwise.core.{module}.BATCH_FEATURES", 7)
    monkeypatch.setattr("crownwise.core.io.vectors.files._FEATURES_AT_ONCE", 5)
    parts = Run(tmp_path / "2", changed_forest(), columns=columns, options=RunOptions(tile_size=25))
    assert [{**x, "geometry": 0} for x in parts.rows] == [{**x, "geometry": 0} for x in whole.rows]
    assert (parts.rows[35]["tree_id"], parts.rows[35]["old_tree_id"]) == (36, "A35")


def test_a_third_survey_continues_the_map(tmp_path):
    second = Run(tmp_path / "2", grown([7], extra=[(26, 70, 4, 1.5)]), shift=(4, 0))
    later = grown([7, 9], 3, extra=[(26, 70, 5, 1.5), (70, 26, 4, 1.5)])
    third = Run(tmp_path / "3", later, shift=(1, 2), chm=second.later, crowns=second.output)
    assert third.changed == {7: ("lost", "before"), 9: ("lost", None), 37: ("new", "grown")}
    assert (third.result.lost, third.result.median_growth) == (1, pytest.approx(2, abs=0.05))
    assert [(row["tree_id"], row["status_1"]) for row in third.rows[36:]] == [
        (361, "new"),
        (362, None),
    ]
    assert (third.rows[0]["shift_x"], third.rows[0]["shift_y"]) == pytest.approx((1, 2), abs=0.1)
    assert third.rows[0]["growth_1"] == pytest.approx(1, abs=0.05)

    from_first = Run(tmp_path / "4", later, shift=(1, 2), crowns=second.output)
    assert (from_first.result.standing, from_first.result.lost) == (34, 1)


def test_stands_get_their_losses_and_growth_in_volume_and_carbon(tmp_path):
    height = TREES[:, 2]
    columns = {"height": height, "volume_m3": height**2 / 400, "carbon_kg": height**2}
    halves = [(NORTH, NORTH - 35), (NORTH - 35, NORTH - 70)]
    boxes = [
        f"POLYGON (({WEST} {a}, {WEST} {b}, {WEST + 70} {b}, {WEST + 70} {a}, {WEST} {a}))"
        for a, b in halves
    ]
    stands = save_layer(tmp_path / "stands.gpkg", boxes, stand=["Ridge", "Brook"])
    outputs = {"output_stands": tmp_path / "sums.gpkg", "report": tmp_path / "report.html"}
    Run(tmp_path, grown([7, 8]), columns=columns, stands=stands, **outputs)
    ridge, brook = load_layer(outputs["output_stands"])
    lost, gained = (height[7:9] ** 2).sum(), (2 * height[18:] + 1).sum()
    assert (ridge["stand"], ridge["standing"], ridge["lost"], brook["lost"]) == ("Ridge", 16, 2, 0)
    assert (ridge["lost_m3"], ridge["lost_tc"]) == pytest.approx((lost / 400, lost / 1000))
    assert ridge["lost_m3_ha"] == pytest.approx(lost / 400 / 0.245, abs=0.001)
    assert (brook["grow_m3"], brook["growth"]) == pytest.approx((gained / 400, 1), rel=0.03)
    row = "<td>Ridge</td><td>0.24</td><td>16</td><td>0</td><td>2</td>"
    assert row in outputs["report"].read_text().replace("0.25", "0.24")


def test_only_trees_in_the_area_of_interest_are_added(tmp_path):
    area = save_layer(tmp_path / "area.gpkg", [outline(26, 70, 10)])
    run = Run(tmp_path, grown(extra=[(26, 70, 4, 1.5), (70, 26, 4, 1.5)]), area=area)
    assert run.changed == {36: ("new", "grown")}


@pytest.fixture(scope="module")
def surveys(tmp_path_factory):
    settings = workflows.SampleSettings(size=64.0, scan=False, later=True)
    return workflows.make_sample(output=tmp_path_factory.mktemp("surveys"), settings=settings)


def compared(surveys, folder, later=None, **arguments):
    output = folder / "change.gpkg"
    result = workflows.compare_trees(
        points=surveys.points,
        later=later or surveys.later,
        output=output,
        map_settings=WATERSHED,
        **arguments,
    )
    rows = load_layer(output)
    return result, [{**row, "geometry": row["geometry"].ExportToWkt()} for row in rows]


@pytest.fixture(scope="module")
def plain(surveys, tmp_path_factory):
    return compared(surveys, tmp_path_factory.mktemp("plain"))


def test_the_sample_s_true_changes_are_found_through_qgis(processing, surveys, tmp_path):
    outputs = {"OUTPUT": tmp_path / "c.gpkg", "OUTPUT_STANDS": tmp_path / "s.gpkg"}
    given = {"INPUT": surveys.points, "LATER": surveys.later, **outputs}
    results = processing.run("crownwise:comparetrees", {k: str(v) for k, v in given.items()})
    assert [results[f"SHIFT_{x}"] for x in "XYZ"] == pytest.approx([0.8, -0.6, 0.3], abs=0.15)
    truth = [x for x in load_layer(surveys.changes) if x["height"] > 12]
    found = [x for x in load_layer(outputs["OUTPUT"]) if (x["height_was"] or 0) > 12]
    stems, middles = ([x["geometry"].Centroid().GetPoint_2D() for x in y] for y in (truth, found))
    pairs = [
        (found[n], truth[m])
        for n, (d, m) in enumerate(zip(*cKDTree(stems).query(middles)))
        if d < 1
    ]
    for status, least in (("standing", 0.95), ("lost", 0.8)):
        assert np.mean([a["status"] == status for a, b in pairs if b["status"] == status]) >= least
    errors = [
        a["growth"] - b["growth"] for a, b in pairs if a["status"] == b["status"] == "standing"
    ]
    assert abs(np.median(errors)) < 0.15
    assert sum(x["lost"] for x in load_layer(outputs["OUTPUT_STANDS"])) == results["LOST_COUNT"]
    with closing(sqlite3.connect(outputs["OUTPUT"])) as package:
        (style,) = package.execute("SELECT styleQML FROM layer_styles").fetchone()
    assert 'attr="status"' in style


def test_blocks_and_resuming_change_nothing(surveys, plain, tmp_path):
    options = RunOptions(tile_size=33.0, work_folder=tmp_path / "work")
    with pytest.raises(workflows.CancelledError):
        compared(surveys, tmp_path, options=options, feedback=Log(cancel_at=0.45))
    result, rows = compared(surveys, tmp_path, options=options)
    assert result == plain[0]
    assert rows == [pytest.approx(row, abs=0.002) for row in plain[1]]


def test_two_surveys_on_the_web_keep_each_other_s_work(tmp_path):
    def stages_kept(later_signature):
        kept = []
        options = RunOptions(work_folder=tmp_path)
        with suppress(CrownwiseError), start_job([], [], 0, options, None) as job:
            job.reads_from_web({"first": "1"})
            (job.folder / "work").touch()
            with job.apart("later"):
                job.reads_from_web({"second": later_signature})
                kept = [(job.folder / name).exists() for name in ("../work", "work")]
                (job.folder / "work").touch()
            raise CrownwiseError("stop")
        return kept

    assert [stages_kept(x) for x in "112"] == [[True, False], [True, True], [True, False]]


def test_a_later_cloud_may_have_another_crs_and_unit(surveys, plain, tmp_path):
    write_cloud(tmp_path / "feet.laz", laspy.read(surveys.later), UTM_FEET, FOOT, None)
    result = compared(surveys, tmp_path, tmp_path / "feet.laz")[0]
    assert (result.lost, result.median_growth) == pytest.approx(
        (plain[0].lost, plain[0].median_growth), abs=0.02
    )


def test_a_cloud_can_be_compared_with_a_raster(surveys, plain, tmp_path):
    workflows.build_chm(points=surveys.later, output=tmp_path / "later.tif")
    result = workflows.compare_trees(
        points=surveys.points,
        later_chm=tmp_path / "later.tif",
        output=tmp_path / "change.gpkg",
        map_settings=WATERSHED,
    )
    assert result.lost == pytest.approx(plain[0].lost, abs=1)
    assert result.median_growth == pytest.approx(plain[0].median_growth, abs=0.25)


def test_a_ground_that_is_wrong_in_one_spot_is_no_growth(surveys, plain, tmp_path):
    tree = max(plain[1], key=lambda x: (x["status"] == "standing") * x["area"])
    west, east, south, north = ogr.CreateGeometryFromWkt(tree["geometry"]).GetEnvelope()

    def sink(las):
        near = np.hypot(las.x - (west + east) / 2 - 0.8, las.y - (south + north) / 2 + 0.6) < 4
        las.z = las.z - 1.0 * (near & (las.classification == 2))

    rows = compared(surveys, tmp_path, edited_cloud(surveys.later, tmp_path / "sunk.laz", sink))[1]
    assert rows[tree["tree_id"] - 1]["growth"] == pytest.approx(tree["growth"], abs=0.2)


@pytest.mark.parametrize("earlier_share", [0.5, 0.85])
def test_a_cloud_split_by_pulse(surveys, tmp_path, earlier_share):
    figures = run_trial(surveys.points, Trial(earlier_share=earlier_share), tmp_path)
    assert figures["felled"] >= 5
    assert figures["lost"] >= 0.9
    assert figures["standing"] >= 0.95
    assert abs(figures["growth_error"]) < 0.2


@pytest.mark.parametrize("years", [(2020, 2021), (2021, 2022)])
def test_the_serc_transect_shows_no_losses(tmp_path, years):
    first, second = (shared(f"data/repeat/serc_transect/{year}.laz") for year in years)
    result = workflows.compare_trees(points=first, later=second, output=tmp_path / "change.gpkg")
    assert result.lost == 0
    assert result.standing > 5
