"""The taper curves against their definition and against measured trees."""

import csv
import gzip

import numpy as np
import pytest

from crownwise.core.inventory.taper import BIRCH, PINE, SPRUCE, diameter_at, level_of, volume_share
from support.files import ROOT

CURVES = np.array([PINE, SPRUCE, BIRCH])
VOLUMES = ROOT.parent / "shared" / "data" / "allometry" / "volumes.csv.gz"


def test_a_stem_has_its_dbh_at_breast_height_and_ends_in_a_point():
    assert diameter_at(1.3, 30.0, 25.0, CURVES) == pytest.approx([30] * 3)
    assert diameter_at(25.0, 30.0, 25.0, CURVES) == pytest.approx([0] * 3)


def test_the_level_of_a_diameter_has_that_diameter():
    levels = level_of(15.0, 30.0, 25.0, CURVES)
    assert diameter_at(levels, 30.0, 25.0, CURVES) == pytest.approx([15] * 3)
    assert level_of(80.0, 30.0, 25.0, CURVES).tolist() == [0] * 3


def test_the_shares_are_those_of_the_stacked_discs():
    levels = np.linspace(0, 25, 5001)
    areas = diameter_at(levels, 30.0, 25.0, SPRUCE) ** 2
    shares = volume_share(np.array([0, 10, 25.0]), 25.0, SPRUCE)
    assert shares == pytest.approx([0, areas[:2000].sum() / areas.sum(), 1], abs=1e-3)


@pytest.mark.skipif(not VOLUMES.exists(), reason="needs the measured Finnish trees")
@pytest.mark.parametrize(("species", "curve"), [*zip(["pine", "spruce", "birch"], CURVES)])
def test_the_curves_hold_the_volume_of_measured_trees(species, curve):
    with gzip.open(VOLUMES, "rt") as file:
        rows = [x for x in csv.DictReader(file) if x["species"] == species]
    trees = np.array([[x["dbh_cm"], x["height_m"], x["volume_m3"]] for x in rows], float)
    dbh, height, volume = trees[trees[:, 0] >= 10].T
    levels = (np.arange(100)[:, None] + 1.5) / 101 * height
    discs = np.pi * (diameter_at(levels, dbh, height, curve) / 200) ** 2 * height / 101
    assert discs.sum() == pytest.approx(volume.sum(), rel=0.03)
