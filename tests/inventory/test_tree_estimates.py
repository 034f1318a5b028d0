"""DBH, volume and biomass of single trees."""

import csv
import gzip
import math

import numpy as np
import pytest

from crownwise.core import workflows
from crownwise.core.inventory.allometry import Allometry
from crownwise.core.inventory.plots import FieldTrees
from crownwise.core.inventory.species import Species
from crownwise.core.inventory.tree_model import Crowns, estimate, fit_dbh, pair_stems
from crownwise.core.workflows import CrownwiseError, EquationSettings
from support.files import load_layer, save_layer, shared
from support.runs import Log

SIDE = math.sqrt(math.pi * 9)
CROWN = f"POLYGON ((0 0,{SIDE} 0,{SIDE} {SIDE},0 {SIDE},0 0))"


def estimated(crowns, fit=None):
    species = [Species(name, group=name) for name in ("broadleaf", "conifer")]
    return estimate(crowns, crowns.is_conifer.astype(int), species, Allometry(), fit)


def inside(columns, name, truth):
    return np.mean((columns[f"{name}_low"] <= truth) & (truth <= columns[f"{name}_high"]))


@pytest.mark.parametrize(
    ("region", "leaf_type", "dbh"),
    [
        ("global", "conifer", 0.557 * 150**0.809 * 1.0016),
        ("palearctic_mixed", "conifer", 1.004 * 150**0.730),
        ("palearctic_mixed", "broadleaf", 0.694 * 150**0.730),
        ("neotropic_tropical", "broadleaf", 0.591 * 150**0.781),
    ],
)
def test_published_equations(tmp_path, region, leaf_type, dbh):
    crowns = save_layer(
        tmp_path / "c.gpkg", [CROWN] * 2, height=[25.0, None], leaf_type=[leaf_type] * 2
    )
    log, output, report = Log(), tmp_path / "e.gpkg", tmp_path / "e.html"
    settings = EquationSettings(region=region)
    workflows.estimate_trees(
        crowns=crowns, output=output, report=report, settings=settings, feedback=log
    )
    tree, without_height = load_layer(output)
    assert tree["dbh_cm"] == pytest.approx(dbh, rel=1e-3)
    assert tree["volume_m3"] == pytest.approx(0.45 * math.pi * (dbh / 200) ** 2 * 25, rel=1e-3)
    assert tree["dbh_cm_high"] > 2 * tree["dbh_cm"] > 4 * tree["dbh_cm_low"]
    if "tropical" in region:
        assert tree["biomass_kg"] == pytest.approx(0.0673 * (0.6 * dbh**2 * 25) ** 0.976, rel=1e-3)
    assert without_height["dbh_cm"] is None
    assert "only a first guess" in "".join(log.warnings)
    assert "under other crowns are missing" in report.read_text(encoding="utf-8")


def test_a_local_equation_finds_the_truth_and_its_intervals_hold():
    rng = np.random.default_rng(0)
    height, diameter = rng.uniform(10, 40, 3000), rng.uniform(2, 10, 3000)
    crowns = Crowns(rng.uniform(0, 99, (3000, 2)), height, diameter, rng.random(3000) < 0.5)
    dbh = (
        0.9
        * height**1.0
        * diameter**0.2
        * np.exp(0.2 * crowns.is_conifer + rng.normal(0, 0.2, 3000))
    )
    fit = fit_dbh(crowns.only(np.arange(400)), dbh[:400])
    assert fit.coefficients[1:] == pytest.approx([1.0, 0.2, 0.2], abs=0.06)
    columns = estimated(crowns, fit)
    assert 0.87 < inside(columns, "dbh_cm", dbh) < 0.93
    volume = 0.45 * np.pi * (dbh / 200) ** 2 * height * np.exp(rng.normal(0, 0.15, 3000))
    assert 0.87 < inside(columns, "volume_m3", volume) < 0.93
    dbh[0] *= 3
    assert fit_dbh(crowns.only(np.arange(400)), dbh[:400]).held_out[0] == fit.held_out[0]


def test_a_crown_takes_the_thickest_stem_of_its_height():
    crowns = Crowns(
        np.array([[0.0, 0], [20, 0]]), np.full(2, 30.0), np.full(2, 6.0), np.ones(2, bool)
    )
    xy, dbh = np.array([[0.1, 0], [1, 0], [20, 0], [30, 0]]), np.array([10.0, 50, 15, 60])
    stems = FieldTrees(dbh, xy, dbh, np.array([np.nan, 29, 12, 30]), *[dbh] * 5)
    assert np.array(pair_stems(crowns, stems)).tolist() == [[0], [1]]


def test_field_trees_by_bearing_beat_the_published_equation(sample, sample_chm, tmp_path):
    crowns, output = tmp_path / "c.gpkg", tmp_path / "e.gpkg"
    workflows.map_trees(chm=sample_chm, crowns=crowns)
    given = {"crowns": crowns, "output": output, "field_trees": sample.plot_trees}
    result = workflows.estimate_trees(**given, plots=sample.plots)
    assert result.pair_count > 50
    assert result.dbh_rmse < 3
    log = Log()
    assert workflows.estimate_trees(**given, feedback=log).pair_count == 0
    assert "Only 0 field trees could be paired" in log.text


def test_tops_are_refused(sample, tmp_path):
    with pytest.raises(CrownwiseError, match="no crown polygons"):
        workflows.estimate_trees(crowns=sample.trees, output=tmp_path / "e.gpkg")


def test_the_published_intervals_hold_on_measured_trees():
    with gzip.open(shared("data/allometry/trees.csv.gz"), "rt") as file:
        rows = [(r["height_m"], r["crown_diameter_m"], r["dbh_cm"]) for r in csv.DictReader(file)]
    height, diameter, dbh = np.array(rows, dtype=float).T
    columns = estimated(Crowns(np.zeros((len(dbh), 2)), height, diameter, dbh < 0))
    assert 0.85 < inside(columns, "dbh_cm", dbh) < 0.95


def test_stems_that_pair_by_chance_are_refused(sample, sample_chm, tmp_path):
    crowns, stems = tmp_path / "c.gpkg", tmp_path / "stems.csv"
    workflows.map_trees(chm=sample_chm, crowns=crowns)
    trees, rng = load_layer(sample.trees), np.random.default_rng(0)
    places = rng.uniform(0, 80, (len(trees), 2)) + np.r_[420_000, 5_310_000]
    rows = [f"{x},{y},{t['dbh_cm']},{t['height']}\n" for (x, y), t in zip(places, trees)]
    stems.write_text("x,y,dbh,height\n" + "".join(rows))
    with pytest.raises(CrownwiseError, match=r"stems.csv: .*chance"):
        workflows.estimate_trees(crowns=crowns, field_trees=stems, output=tmp_path / "e.gpkg")
