"""However a cruise is written down, it gives the same figures or a refusal with its cause."""

import math
import random
import re

import pytest

from crownwise.core.workflows import CrownwiseError
from support.cruises import (
    PER_HECTARE,
    RADIUS,
    changed,
    generated,
    summarised,
    true_values,
    without,
)

# A column's name, and its numbers per centimetre or metre.
SIZES = [
    *[(name, 1) for name in ("dbh", "BHD", "DAP (cm)", "diamètre", "d1.3")],
    *[(name, 10) for name in ("dbh", "dbh_mm", "BHD")],
    *[(name, 1 / 2.54) for name in ("dbh", "DBH (in)")],
    *[(name, math.pi) for name in ("girth", "Umfang [cm]", "dbh")],
]
HEIGHTS = [("height", 1), ("Höhe", 1), ("h (dm)", 10), ("ht", 10), ("height_ft", 1 / 0.3048)]
SIZES_OF_PLOTS = [
    ("radius", RADIUS),
    ("radius_ft", RADIUS / 0.3048),
    ("area_m2", 10_000 / PER_HECTARE),
    ("Fläche (ha)", 1 / PER_HECTARE),
    ("area", 1 / PER_HECTARE),
]
# A column's name, and its cell for a live tree and for a dead one.
STATES = [
    ("status", "live", "dead"),
    ("Zustand", "lebend", "tot"),
    ("dead", "", "x"),
    ("alive", "yes", "no"),
    ("remarks", "", "snag"),
    ("cond", "L", "D"),
    ("kunto", "1", "7"),
    ("vivant", "1", "0"),
]
NAMES = {
    "Picea abies": ("PIAB", "Fichte", "Norway spruce"),
    "Abies alba": ("ABAL", "Weißtanne", "silver fir"),
    "Fagus sylvatica": ("FASY", "Buche", "beech"),
}


def with_slips(rng, trees):
    for tree in rng.sample([x for x in trees if 15 < x["dbh"] < 40], rng.randrange(4)):
        tree["slip"] = rng.choice(["code", "comma", "blank", "stump", "mast"])
    return trees


def with_other_rows(rng, trees):
    """Dead trees, and an earlier visit."""
    if rng.random() < 0.5:
        name, alive, dead = rng.choice(STATES)
        snags = [x | {"tree": 900 + x["tree"], "slip": ""} for x in trees[3::6]]
        snags = [x | {"x": x["x"] - 0.02, "dbh": x["dbh"] + 1} for x in snags]
        trees = [x | {name: alive} for x in trees] + [x | {name: dead} for x in snags]
    if rng.random() < 0.35:
        name, then, now = rng.choice(
            [("year", 2011, 2021), ("Datum", "03.05.2012", "17.06.2020"), ("mät", 2013, 2019)]
        )
        earlier = [x | {name: then, "dbh": round(0.92 * x["dbh"], 1), "slip": ""} for x in trees]
        trees = earlier + [x | {name: now} for x in trees]
    return sorted(trees, key=lambda tree: int(tree["plot"][1:]))


def with_places(rng, plots, trees):
    way, centres = (
        rng.choice(["xy", "none", "local", "degrees", "gon"]),
        {x["plot"]: x for x in plots},
    )
    for tree in trees if way != "xy" else ():
        east, north = (tree.pop(k) - centres[tree["plot"]][k] for k in "xy")
        turns = math.atan2(east, north) / (2 * math.pi) % 1
        if way == "local":
            tree |= {"x": round(east, 2), "y": round(north, 2)}
        elif way != "none":
            tree["azimuth"] = round(turns * (400 if way == "gon" else 360))
            tree["distance"] = round(math.hypot(east, north), 2)
    return trees


def with_units(rng, trees):
    (size, per_cm), (tall, per_metre) = rng.choice(SIZES), rng.choice(HEIGHTS)
    for tree in trees:
        slip, dbh = tree.pop("slip", ""), round(tree["dbh"] * per_cm, 1)
        height = {"stump": 0.1, "mast": 10}.get(slip, 1) * tree["height"] * per_metre
        tree["dbh"] = {"code": 9999, "comma": 10 * dbh, "blank": ""}.get(slip, dbh)
        tree["height"] = round(height, 1) if slip or rng.random() < 0.6 else ""
    if size == "dbh" and per_cm == 1 and rng.random() < 0.5:
        for tree in trees:
            dbh, apart = tree.pop("dbh"), round(rng.uniform(-0.5, 0.5), 1)
            tree |= {"d1": dbh and dbh + apart, "d2": dbh and dbh - apart}
    return changed(changed(trees, "dbh", size), "height", tall)


def with_plot_names(rng, plots, trees):
    way = rng.choice(["each", "first", "dotted", "cluster"])
    if way == "dotted":
        plots, trees = (changed(x, "plot", "plot", lambda p: f"1.{p[1:]}") for x in (plots, trees))
    for row in plots + trees if way == "cluster" else ():
        row["tract"], row["plot"] = divmod(int(row["plot"][1:]) + 3, 4)
    for above, row in reversed(list(zip(trees, trees[1:]))) if way == "first" else ():
        row["plot"] = "" if row["plot"] == above["plot"] else row["plot"]
    return plots, trees


def rewritten(seed):
    rng = random.Random(seed)
    plots, trees = generated(seed, rng.randint(8, 20), rng.uniform(17, 38))
    truth = true_values(plots, trees)
    trees = with_units(rng, with_places(rng, plots, with_other_rows(rng, with_slips(rng, trees))))
    language = rng.randrange(3)
    trees = changed(
        trees, "species", ("sp", "Baumart", "species")[language], lambda x: NAMES[x][language]
    )
    name, size = rng.choice(SIZES_OF_PLOTS)
    plots = changed(plots, "radius", name, lambda _: size)
    if rng.random() < 0.2:
        trees = [tree | {"trees_per_ha": PER_HECTARE} for tree in trees]
    trees = without(trees, "tree") if rng.random() < 0.3 else trees
    return (*with_plot_names(rng, plots, trees), rng.choice(",;\t")), truth


@pytest.mark.parametrize("first", range(0, 48, 12))
def test_the_same_figures_or_a_named_cause(tmp_path, first):
    refusals = []
    for seed in range(first, first + 12):
        sheets, truth = rewritten(seed)
        try:
            found = summarised(tmp_path, *sheets).values
        except CrownwiseError as error:
            refusals.append(str(error))
            continue
        assert found / truth == pytest.approx([1, 1, 1], abs=0.02), seed
    assert len(refusals) <= 4
    assert all(re.search(r'\.csv: .*".+".*\([A-Z_, ]+\)', text) for text in refusals)
