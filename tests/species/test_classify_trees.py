"""Species and dead trees, from labels of every kind."""

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.assessment.tree_set import TreeSet
from crownwise.core.errors import CrownwiseError
from crownwise.core.geometry.shapes import Shapes
from crownwise.core.network.model import load_model
from crownwise.core.raster.colours import packed
from crownwise.core.species.dead import DEAD_MODEL, Deaths, dead_odds
from crownwise.core.species.labels import areas_of, labelled_crowns, pooled
from crownwise.core.species.naming import Check, Namer
from support.desktop import TEMPORARY, in_background
from support.files import NORTH, WEST, load_layer, save_layer
from support.photos import painted, save_photo, visible_trees
from support.trees import box, save_points
from support.two_species import IS_BRIGHT, STEMS

TRUTH = np.where(IS_BRIGHT, "<b>Buche", "Weißtanne")
BOXES = [box(x - 4, y - 4, x + 4, y + 4) for x, y in STEMS]
# Only in the west, where the other flight line is three times as dark.
KNOWN = STEMS[:, 0] < 45


@pytest.fixture(scope="module")
def crowns(tmp_path_factory):
    return save_layer(
        tmp_path_factory.mktemp("crowns") / "c.gpkg", BOXES, tree_id=range(len(BOXES))
    )


def classified(folder, name="out", **given):
    result = workflows.classify_trees(output=folder / f"{name}.gpkg", **given)
    rows = load_layer(folder / f"{name}.gpkg")
    return result, {
        key: np.array([row[key] for row in rows]) for key in rows[0] if key != "geometry"
    }


def test_a_species_that_differs_in_brightness_is_named_in_another_flight_line(
    two_species, crowns, tmp_path
):
    spelt = [
        name.upper() + " " if n % 5 == 4 and "B" in name else name
        for n, name in enumerate(TRUTH[KNOWN])
    ]
    labels = save_points(tmp_path / "labels.gpkg", STEMS[KNOWN], Baumart=spelt)
    given = {"points": two_species, "crowns": crowns, "labels": labels}
    result, found = classified(tmp_path, report=tmp_path / "r.html", **given)
    assert found["species"].tolist() == TRUTH.tolist()
    assert (result.label_count, result.accuracy) == (KNOWN.sum(), 1)
    assert (found["p_species"] == 1).tolist() == KNOWN.tolist()
    assert set(found["p_dead"]) == set(found["to_label"][KNOWN]) == {None}
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<b>Buche" not in page and "&lt;b&gt;Buche" in page and "can be told from" in page
    tiled = classified(tmp_path, "tiled", options=workflows.RunOptions(tile_size=30), **given)[1]
    assert tiled["p_species"] == pytest.approx(found["p_species"], abs=2e-4)


def test_labels_set_on_the_map_stay_and_earlier_guesses_do_not_count(two_species, tmp_path):
    set_by_hand = [name if is_known else None for name, is_known in zip(TRUTH.tolist(), KNOWN)]
    crowns = save_layer(tmp_path / "c.gpkg", BOXES, sp_label=set_by_hand)
    first = classified(tmp_path, points=two_species, crowns=crowns)[1]
    result, again = classified(tmp_path, "again", points=two_species, crowns=tmp_path / "out.gpkg")
    assert result.label_count == KNOWN.sum()
    assert list(again) == list(first)
    assert again["species"].tolist() == TRUTH.tolist()


def test_species_that_look_alike_are_named_as_such_and_get_their_shares():
    rng = np.random.default_rng(0)
    labels, traits = np.array(["fir", "spruce", "beech"] * 100), rng.normal(size=(300, 8))
    traits[labels == "beech", 0] += 5
    check = Check.of(traits, np.zeros(8, bool), labels, np.arange(300) // 30, np.ones(300))
    assert check.alike() == [("fir", "spruce")]
    assert check.confusion.sum(axis=1).tolist() == [100] * 3
    assert check.balanced_accuracy == pytest.approx(2 / 3, abs=0.07)
    assert np.median(check.chances[labels == "fir"].max(axis=1)) < 0.62


def test_a_crown_off_the_image_is_named_by_its_heights_alone():
    rng = np.random.default_rng(0)
    labels, traits = np.arange(200) % 2, rng.normal(size=(200, 2))
    traits += np.outer(labels, [3, 12])
    namer = Namer.fit(traits, np.array([False, True]), labels, np.arange(200), np.ones(200))
    chances = namer.probabilities(np.array([[-1, np.nan], [4, np.nan], [np.nan, np.nan]]))[:, 1]
    assert chances[0] < 0.1 and chances[1] > 0.9 and np.isnan(chances[2])


def test_rare_species_are_pooled_by_leaf_type():
    counts = {"spruce": 9, "beech": 3, "ash": 2, "elm": 1, "yew": 2}
    types = dict.fromkeys(counts, "broadleaf") | {"spruce": "conifer", "yew": "conifer"}
    species = np.repeat(list(counts), list(counts.values()))
    classes = dict(zip(species, pooled(species, types)))
    assert classes == {
        **dict(zip(counts, counts)),
        **dict.fromkeys(("ash", "elm"), "other broadleaves"),
    }


def test_a_crown_is_named_by_its_own_stem_and_not_by_one_beneath_it():
    boxes = np.array([[x, 0, x + 8, 8] for x in (0, 20, 40, 60)], float)
    crowns = TreeSet.of(None, Shapes.boxes(boxes), height=np.full(4, 30.0))
    # x, height and DBH: under the middle stands a small tree, and in the last crown no other.
    stems = np.array(
        [
            [4, 9, 10],
            [6, 29, 45],
            [24, np.nan, 21],
            [26, np.nan, 50],
            [48.5, 31, 40],
            [64, np.nan, 12],
        ]
    )
    labels = TreeSet.of(
        np.c_[stems[:, 0], np.full(6, 4)], None, height=stems[:, 1], dbh=stems[:, 2]
    )
    assert np.array(labelled_crowns(labels, crowns)).tolist() == [[1, 3, 4], [0, 1, 2]]
    drawn = TreeSet.of(
        None, Shapes.boxes(np.array([[1, 1, 9, 9], [23, 3, 24, 4], [35, -20, 80, 20.0]]))
    )
    assert np.array(labelled_crowns(drawn, crowns)).tolist() == [[0, 2, 2], [0, 2, 3]]


def test_whole_plots_are_left_out_or_else_areas():
    near = np.random.default_rng(0).uniform(0, 20, (80, 2))
    plot, unnamed = np.arange(80) // 16, np.full(80, "")
    assert areas_of(near + 100 * plot[:, None], unnamed).tolist() == plot.tolist()
    assert areas_of(near, plot.astype(str)).tolist() == plot.tolist()
    assert np.bincount(areas_of(near, unnamed)).tolist() == [10] * 8


@pytest.fixture(scope="module")
def grey(sample, tmp_path_factory):
    """An image in which every ninth tree is grey, the true crowns, and which those are."""
    folder, trees = tmp_path_factory.mktemp("grey"), visible_trees(sample.trees)
    image = save_photo(folder / "a.tif", painted(trees, dead=[x["tree_id"] for x in trees[::9]]))
    discs = [tree["geometry"].Buffer(tree["crown_radius"], 4).ExportToWkt() for tree in trees]
    return {"image": image, "crowns": save_layer(folder / "c.gpkg", discs)}, trees


def test_dead_trees_need_no_labels_on_an_image(grey, tmp_path):
    result, found = classified(tmp_path, **grey[0])
    is_dead, called = np.arange(len(grey[1])) % 9 == 0, found["p_dead"] > 0.5
    assert 2 * np.sum(called & is_dead) / (called.sum() + is_dead.sum()) > 0.85
    assert result.dead_count == called.sum()
    assert set(found["species"]) == {None}


def test_a_crown_in_deep_shadow_is_not_called_dead():
    rgb = np.random.default_rng(0).integers(10, 25, (3, 2, 24, 24), "u1")
    rgb[:, 1] *= 8
    odds = dead_odds(packed(rgb, np.ones((2, 24, 24), bool)), load_model(DEAD_MODEL))
    assert np.isnan(odds).tolist() == [True, False]


def test_a_species_that_is_nearly_always_named_as_another_is_alike():
    truth = np.repeat([0, 1], 10)
    chances = np.where(truth == 0, 0.4, 0.1)
    check = Check(np.array(["aspen", "birch"]), truth, np.c_[chances, 1 - chances], 4)
    assert check.alike() == [("aspen", "birch")]


def test_labels_teach_what_dead_looks_like_here():
    rng = np.random.default_rng(0)
    is_dead, traits = rng.random(1200) < 0.2, rng.normal(size=(1200, 20))
    traits[:, 0] += 4 * is_dead
    # The network misses most of them, as it does red crowns under an odd light.
    odds = rng.normal(-3, 1, 1200) + 2 * is_dead
    called = Deaths.fit(odds[:120], traits[:120], is_dead[:120]).chances(odds, traits) > 0.5
    assert np.mean((odds > 0)[is_dead]) < 0.25
    assert np.mean(called[is_dead]) > 0.75 and np.mean(called[~is_dead]) < 0.02


def test_in_qgis_a_field_sheet_names_species_by_colour_and_the_map_shows_them(
    processing, grey, tmp_path
):
    from qgis.core import QgsRenderContext

    from crownwise.algorithms.styles.species import classified_crowns

    rows = [
        "{:.2f};{:.2f};".format(*x["geometry"].GetPoint_2D())
        + f"{x['species']};{'Live' if n % 9 else 'Standing dead'}"
        for n, x in enumerate(grey[1][:40])
    ]
    (tmp_path / "sheet.csv").write_text("\n".join(["x;y;species;status", *rows]), encoding="utf-8")
    given = {"LABELS": tmp_path / "sheet.csv", **{k.upper(): v for k, v in grey[0].items()}}
    outputs = {"OUTPUT": TEMPORARY, "REPORT": str(tmp_path / "r.html")}
    run = in_background("classifytrees", {**{k: str(v) for k, v in given.items()}, **outputs})
    layer = run.context.getMapLayer(run.results["OUTPUT"])
    named = [x["species"] == tree["species"] for x, tree in zip(layer.getFeatures(), grey[1])]
    assert np.mean([is_right for n, is_right in enumerate(named) if n >= 40 and n % 9]) > 0.95
    assert "of 5 labelled dead trees" in (tmp_path / "r.html").read_text(encoding="utf-8")
    classified_crowns(layer)
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    colours = set()
    for crown in layer.getFeatures():
        context.expressionContext().setFeature(crown)
        colours.add(renderer.symbolForFeature(crown, context).color().name())
    renderer.stopRender(context)
    assert len(colours) == 3


@pytest.mark.parametrize(
    ("east", "column", "message"),
    [(0, "note", "has a species"), (5000, "species", "lies in a crown")],
)
def test_labels_that_teach_nothing_are_refused(sample_chm, grey, tmp_path, east, column, message):
    places = [np.subtract(x["geometry"].GetPoint_2D(), (WEST - east, NORTH)) for x in grey[1][:5]]
    labels = save_points(tmp_path / "labels.gpkg", places, **{column: list("ababa")})
    with pytest.raises(CrownwiseError, match=rf"labels\.gpkg: .*{message}"):
        classified(tmp_path, chm=sample_chm, crowns=grey[0]["crowns"], labels=labels)
    with pytest.raises(CrownwiseError, match="or an orthophoto"):
        classified(tmp_path, crowns=grey[0]["crowns"])
