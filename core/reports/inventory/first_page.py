"""The totals in plain words, and what limits them."""

from __future__ import annotations

import re

import numpy as np

from ...engine.job import Job
from ...text import tr
from ...words.display import number
from ...words.quantities import ENDS, TITLES, TOTALS
from .method import species_verdict, verdict
from .tables import Tables, full_name, reach

_UNITS = {
    "stems_ha": "",
    "basal_area": "m²",
    "volume_ha": "m³",
    "biomass_ha": "t",
    "carbon_ha": "t",
}


def tell(job: Job, tables: Tables, has_own_products: bool) -> list[str]:
    """Log the first page and the errors. Returns that page's paragraphs."""
    first, limits = unexplained(tables), cautions(tables)
    lead, found = summary(tables, has_own_products), tables.result.composition
    for text in first:
        job.warn(text)
    for text in [*lead, *verdict(tables), *([species_verdict(tables, found)] if found else [])]:
        job.info(text)
    if not found:
        job.info(tr("Species, diameters and products need the trees of the field plots."))
    for text in limits:
        job.warn(text)
    return [*first, *lead, *limits]


def unexplained(tables: Tables) -> list[str]:
    """A warning if the models are no better than the plots' mean."""
    estimators = tables.result.models.estimators
    failed = [name for name in tables.quantities if not estimators[name].beats_the_mean]
    if not failed:
        return []
    text = tr(
        "The scan explains nothing here: for {names}, the models are no better than the plots' "
        "mean (an RMSE of {ours:.0f} % against {mean:.0f} %). Do not rely on the differences "
        "between stands. The plots may be misplaced or have each other's names, the forest may "
        "have changed between scan and field work, or the plots may be too few or too alike."
    )
    names, first = (tables.display.title(TITLES[name])[0] for name in failed), estimators[failed[0]]
    errors = {"ours": first.rmse_percent(), "mean": first.rmse_percent("mean")}
    return [text.format(names=", ".join(names), **errors)]


def summary(tables: Tables, has_own_products: bool) -> list[str]:
    result, amount, lead = tables.result, tables.display.amount, tables.lead
    forest = {name: float(values[0]) for name, values in result.forest.items()}
    unit, total = _UNITS[lead], TOTALS[lead][0]
    words = {
        "area": amount(forest["scanned_ha"], "ha"),
        "count": number(np.count_nonzero(result.columns["scanned_ha"])),
        "name": tables.display.title(TOTALS[lead][1])[0].partition(" (")[0],
        "mean": amount(forest[lead], f"{unit or 1}/ha"),
        **{f"total{end}": amount(forest[total + end], unit) for end in ENDS},
    }
    first = [
        tr("This inventory covers {area} in {count} stands.")
        if len(result.names) > 1
        else tr("This inventory covers {area}.")
    ]
    first.append(
        tr("The standing timber comes to about {total}, or {mean}.")
        if lead == "volume_ha"
        else tr("{name}: about {total} in all, or {mean}.")
    )
    first.append(
        tr("With a chance of nine in ten, the true total is between {total_low} and {total_high}.")
    )
    second = []
    if (stock := result.stock) and stock.species[0].name:
        areas = tables.forest_by(stock, "basal_area").sum(axis=0)
        shares = 100 * areas / max(areas.sum(), 1e-12)
        main = [
            f"{full_name(stock.species[n], stock.names[n])} ({shares[n]:.0f} %)"
            for n in np.argsort(-shares)[:3]
        ]
        second.append(tr("The main species by basal area: {names}.").format(names=", ".join(main)))
    if forest["timber_ha"] > 0:
        text = tr("About {volume} is merchantable, with a value of {value} at the prices given.")
        if not has_own_products:
            text = tr("About {volume} is merchantable, with a value of {value} at example prices.")
        volume = amount(forest["timber_ha"] * forest["scanned_ha"], "m³")
        second.append(text.format(volume=volume, value=amount(forest["value_total"], "")))
    if forest["carbon_total"] > 0 and lead != "carbon_ha":
        text = tr("The trees store about {carbon} of carbon.")
        second.append(text.format(carbon=amount(forest["carbon_total"], "t")))
    if forest["dead_volume"] > 0:
        text = tr("Dead trees, which are not counted above, stand with {volume}.")
        second.append(text.format(volume=amount(forest["dead_volume"], "m³/ha", 2)))
    third = [
        tr("The figures rest on a scan and {count} field plots.").format(
            count=len(result.models.plots)
        )
    ]
    if (precision := result.estimates.precision[lead]).plots_worth > 0:
        text = tr(
            "The plots alone would give {mean} ± {reach:.0f} %. With the scan it is ± {ours:.0f} "
            "%, for which about {worth} plots would be needed without it."
        )
        mean, ours = amount(precision.plots_mean, f"{unit or 1}/ha"), reach(result.forest, lead)[0]
        worth = amount(precision.plots_worth, "", 2)
        third.append(
            text.format(mean=mean, reach=100 * precision.plots_reach, ours=ours, worth=worth)
        )
    texts = (" ".join(each) for each in ([" ".join(first).format(**words)], second, third) if each)
    return [re.sub("(?<=±) | (?=%)", "\N{NO-BREAK SPACE}", text) for text in texts]


def cautions(tables: Tables) -> list[str]:
    """What limits the totals."""
    columns, found = tables.result.columns, []
    scanned, overlap = columns["scanned_ha"], columns["scanned_ha"] - columns["counted_ha"]
    lacking = columns["area_ha"] - scanned
    for chosen, areas, note in (
        (
            scanned == 0,
            lacking,
            tr("{count} stands lie outside the survey and stay empty ({area})."),
        ),
        (
            (scanned > 0) & (lacking > 0),
            lacking,
            tr("{count} stands were scanned only in part. The totals leave out {area} of them."),
        ),
        (
            overlap > 0.01 * scanned,
            overlap,
            tr("{count} stands overlap smaller ones. The totals count those {area} once."),
        ),
        (
            columns["unlike_plots"],
            scanned,
            tr(
                "In {count} stands, with {area}, much of the land is unlike any field plot. Their "
                "intervals may not hold: add plots there."
            ),
        ),
    ):
        if chosen.any():
            area = tables.display.amount(areas[chosen].sum(), "ha")
            found.append(note.format(count=np.count_nonzero(chosen), area=area))
    return found


def basis(tables: Tables) -> str:
    share = tables.result.estimates.sampled_share
    if share > 0.999:
        return tr(
            "90 % intervals. They assume that the plots are a random or systematic sample of the "
            "land."
        )
    if share == 0:
        return tr(
            "90 % intervals. The plots are no sample of this land, so they assume that it is like "
            "the plots."
        )
    text = tr(
        "90 % intervals. They assume that the plots are a random or systematic sample of "
        "{share:.0%} of the land, and that the rest is like the plots."
    )
    return text.format(share=share)
