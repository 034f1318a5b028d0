"""An orthophoto tells the inventory which crowns are dead."""

import numpy as np
import pytest

from crownwise.core import workflows
from support.files import load_layer
from support.photos import painted, save_photo, visible_trees
from support.runs import Log


def beetled(tree):
    x, y = tree["geometry"].GetPoint_2D()
    return tree["species"] == "spruce" and (x - 420_000) + (y - 5_310_000) % 40 < 70


@pytest.fixture
def run(sample, sample_chm, tmp_path):
    def with_dead(in_the_forest, in_the_image):
        rows, trees = ["plot,dbh,height,species,status"], load_layer(sample.trees)
        for plot in load_layer(sample.plots):
            centre = plot["geometry"].Centroid()
            for x in (x for x in trees if x["geometry"].Distance(centre) < plot["radius"]):
                cells = plot["plot_id"], round(x["dbh_cm"], 1), x["height"], x["species"]
                rows.append(",".join(map(str, [*cells, "dead" if in_the_forest(x) else "live"])))
        (tmp_path / "t.csv").write_text("\n".join(rows))
        given = {"chm": sample_chm, "plots": sample.plots, "field_trees": tmp_path / "t.csv"}
        if in_the_image:
            dead = [x["tree_id"] for x in trees if in_the_image(x)]
            bands = painted(visible_trees(sample.trees), dead=dead)
            given["image"] = save_photo(tmp_path / "a.tif", bands)
        log, tops = Log(), tmp_path / "tops.gpkg"
        return workflows.make_inventory(**given, trees=tops, feedback=log), log, load_layer(tops)

    return with_dead


def test_dead_crowns_are_no_live_timber(run):
    blind, (seeing, _, tops) = run(beetled, None)[0], run(beetled, beetled)
    assert seeing.accuracy["volume_ha"].rmse < 0.75 * blind.accuracy["volume_ha"].rmse
    assert seeing.accuracy["dead_volume"].rmse < 0.75 * blind.accuracy["dead_volume"].rmse
    assert 0.1 < np.mean([top["p_dead"] > 0.5 for top in tops]) < 0.5


def test_an_autumn_image_kills_no_trees(run):
    _, log, tops = run(lambda tree: False, lambda tree: tree["species"] == "beech")
    assert "alive on the plots" in log.text
    assert "p_dead" not in tops[0]
