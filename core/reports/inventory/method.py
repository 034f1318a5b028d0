"""The last chapter: how the figures were made, how right they are, and what was set aside."""

from __future__ import annotations

import numpy as np

from ...engine.job import Job
from ...inventory.stand_model import MODELS
from ...io.tables import BY_SIZE, Column, Listing
from ...survey.inventory.stand_trees import Composition
from ...text import tr
from ...words.display import number
from ...words.quantities import TITLES
from ..parts import charts
from .document import Chart, Piece, Text
from .tables import Tables, joined, reach

_MOST_PROBLEMS, _MOST_SPECIES = 40, 8
_MODEL_TITLES = {
    "mean": tr("Mean of the plots"),
    "line": tr("Line on canopy height"),
    "trees": tr("Sums over the trees"),
    "all": tr("All measures"),
    "curve": tr("Gaussian process"),
}


def method(job: Job, tables: Tables) -> list[Piece]:
    result, found = tables.result, tables.result.composition
    pieces: list[Piece] = [Text(tr("Method"), "chapter"), Text(" ".join(_data(job, tables)))]
    pieces.append(
        Text(
            tr(
                "The trees that can be seen from above were mapped. A blend of five models, fitted "
                "to the plots, turns those trees and the canopy into values per hectare, which "
                "include the hidden trees. The plots in the forest then correct the models' sum, "
                "and the stands are scaled so that they add up to it."
            )
        )
    )
    pieces += [
        Text(tr("Errors on single plots"), "heading"),
        Text(verdict(tables)[0]),
        errors(tables),
    ]
    note = tr(
        "The root mean square error (RMSE) is a share of the plots' mean. Beside it stand those of "
        "a straight line on the mean height of the canopy, and of the plots' mean itself."
    )
    pieces.append(Text(note, "note"))
    for name in sorted(tables.quantities, key=lambda name: name != tables.lead):
        each, (title, factor) = result.models.estimators[name], tables.display.title(TITLES[name])
        labels = tr("Predicted: {name}").format(name=title), tr("Measured")
        chart = charts.agreement(factor * each.held_out, factor * each.measured, *labels)
        pieces.append(Chart(chart, name == tables.lead))
    pieces += [Text(tr("The weight of each model (%)"), "heading"), weights(tables)]
    pieces += [
        Text(tr("What the intervals assume"), "heading"),
        *map(Text, limits()),
        precision(tables),
    ]
    if found:
        pieces += [
            Text(tr("Species and diameters"), "heading"),
            Text(species_verdict(tables, found)),
        ]
        pieces.append(species_errors(tables, found))
        pieces += [Text(tr("Equations"), "heading"), *_equations(tables, found)]
    if result.stock and result.stock.timber:
        note = tr(
            "Stems are cut into whole logs along Laasasenaho's taper curves (1982), the thickest "
            "product first. Board feet follow the International ¼-inch rule."
        )
        pieces += [Text(tr("Products and prices"), "heading"), Text(note), price_list(tables)]
    findings = result.cruise.findings
    pieces.append(Text(tr("Data that was set aside or mended"), "heading"))
    pieces += [Text(str(problem), "note") for problem in findings.problems[:_MOST_PROBLEMS]]
    if (more := len(findings.problems) - _MOST_PROBLEMS) > 0:
        note = tr('{count:,} more doubtful values are listed in the output "Problems".')
        pieces.append(Text(note.format(count=more), "note"))
    if not findings.problems:
        pieces.append(Text(tr("Nothing in the field data was doubtful.")))
    if findings.readings:
        pieces += [
            Text(tr("How the sheets were read"), "heading"),
            Text(" ".join(findings.readings)),
        ]
    return pieces


def verdict(tables: Tables) -> list[str]:
    models = tables.result.models
    first = (
        tr("The models rest on {count} plots in {clusters} clusters, each left out in turn.")
        if models.cluster_count
        else tr("The models rest on {count} plots, each left out in turn.")
    )
    each = tr(
        "{name}: RMSE {rmse:.1f} % (line {line:.1f} %, mean {mean:.1f} %), bias {bias:+.1f} %, "
        "{inside:.0f} % of plots in their intervals."
    )
    keys = "name", "rmse", "line", "mean", "bias", "inside"
    columns = errors(tables).columns
    rows = zip(*(column.values for column in (columns[0], *columns[3:])))
    lines = [each.format(**dict(zip(keys, row))) for row in rows]
    return [first.format(count=len(models.plots), clusters=models.cluster_count), *lines]


def limits() -> list[str]:
    """What a reader must know about the intervals."""
    return [
        tr(
            "The true value lies in its interval nine times in ten. That of the forest, and of a "
            "subtotal with at least eight plots in four clusters, comes from the plots' errors by "
            "cluster. It assumes that the plots were laid out at random or on a grid. If they were "
            "chosen by eye, take the last column below."
        ),
        tr(
            "That of a stand, and of any other subtotal, assumes that its land is like the plots. "
            "It allows for the error that a stand's land has in common, so it stays wide for large "
            "stands. Do not add up intervals."
        ),
        tr(
            "All leave out the errors of the volume and biomass equations, and growth or felling "
            "since the field work."
        ),
    ]


def errors(tables: Tables) -> Listing:
    each = [tables.result.models.estimators[name] for name in tables.quantities]
    titles, factors = zip(*(tables.display.title(TITLES[name]) for name in tables.quantities))
    means = [factor * e.measured.mean() for e, factor in zip(each, factors)]
    return Listing(
        [
            Column("", titles),
            Column(tr("Plots"), [len(e.measured) for e in each], 0),
            Column(tr("Mean of the plots"), means, BY_SIZE),
            Column(tr("RMSE (%)"), [e.rmse_percent() for e in each], 1),
            Column(tr("RMSE of the line (%)"), [e.rmse_percent("line") for e in each], 1),
            Column(tr("RMSE of the mean (%)"), [e.rmse_percent("mean") for e in each], 1),
            Column(tr("Bias (%)"), [e.bias_percent for e in each], 1),
            Column(tr("Plots in their interval (%)"), [e.coverage_percent for e in each], 0),
        ]
    )


def weights(tables: Tables) -> Listing:
    estimators = tables.result.models.estimators
    shares = 100 * np.array([estimators[name].model.weights[:, 0] for name in tables.quantities])
    columns = [
        Column(_MODEL_TITLES[name], each.tolist(), 0) for name, each in zip(MODELS, shares.T)
    ]
    return Listing([errors(tables).columns[0], *columns])


def precision(tables: Tables) -> Listing:
    result, names = tables.result, tables.quantities
    each = [result.estimates.precision[name] for name in names]
    titles, factors = zip(*(tables.display.title(TITLES[name]) for name in names))
    columns = [
        Column(
            tr("Whole forest"), [x * result.forest[n][0] for n, x in zip(names, factors)], BY_SIZE
        ),
        Column("± %", [reach(result.forest, name)[0] for name in names], 0),
        Column(tr("Plots alone"), [x * e.plots_mean for e, x in zip(each, factors)], BY_SIZE),
        Column("± %", [100 * e.plots_reach for e in each], 0),
        Column(tr("Plots that the scan is worth"), [e.plots_worth for e in each], 0),
        Column(tr("Correction by the plots (%)"), [100 * (e.factor - 1) for e in each], 1),
        Column(tr("± % if chosen by eye"), [100 * e.model_reach for e in each], 0),
    ]
    return Listing([Column("", titles), *(x for x in columns if np.isfinite(x.values).any())])


def species_verdict(tables: Tables, found: Composition) -> str:
    first = tr(
        "Each stand's list of trees has the mapped ones, and hidden ones from similar plots. It is "
        "fitted to the stand's stems, basal area and volume."
    )
    if len(found.trees.species) < 2:
        return first
    ours, mean = found.misplaced
    if not found.shares.trust:
        second = tr(
            "The crowns tell the species no better than the plots' mean shares, so every stand has "
            "those. They give {mean:.0f} % of a plot's basal area to a wrong species."
        )
    else:
        second = tr(
            "The species come from the crowns. On plots that were left out, {ours:.0f} % of the "
            "basal area goes to a wrong species; with the plots' mean shares it is {mean:.0f} %."
        )
    return f"{first} {second.format(ours=100 * ours, mean=100 * mean)}"


def species_errors(tables: Tables, found: Composition) -> Listing:
    """The RMSE on plots that were left out, in the quantities' own units."""
    names = [each.name or tr("Not recorded") for each in found.trees.species]
    titles, members = joined(names, np.arange(len(names)), _MOST_SPECIES)
    columns = [Column(tr("RMSE on a plot"), titles)]
    for name in (x for x in found.measured if x != "biomass_ha"):
        errors = (found.held_out[name] - found.measured[name]) @ members
        columns.append(tables.column(TITLES[name], np.sqrt(np.mean(errors**2, axis=0))))
    return Listing(columns)


def price_list(tables: Tables) -> Listing:
    products, (unit, factor) = tables.result.products, tables.display.unit("m³")
    leaves = {"conifer": tr("conifers"), "broadleaf": tr("broadleaves"), "all": tr("all")}
    prices = [x.price if x.is_by_board_foot else x.price / factor for x in products]
    return Listing(
        [
            Column(tr("Product"), [x.name for x in products]),
            Column(tr("Species"), [x.given_for or leaves.get(x.species, "") for x in products]),
            tables.column(tr("Least top diameter (cm)"), [x.top_diameter for x in products], 1),
            tables.column(tr("Log length (m)"), [x.length or np.nan for x in products], 1),
            Column(tr("Price"), prices, 2),
            Column(
                tr("per"),
                [tr("1,000 board feet") if x.is_by_board_foot else unit for x in products],
            ),
        ]
    )


def _data(job: Job, tables: Tables) -> list[str]:
    result, amount = tables.result, tables.display.amount
    survey, measured = result.scan.survey, result.cruise.measured
    if job.check.density is None:
        text = tr('The canopy heights are those of "{name}".')
    else:
        text = tr('The scan "{name}" has {density:.1f} pulses per square metre.')
    found = [text.format(name=job.name_of(survey.source), density=job.check.density)]
    text = tr("A usual field plot has {area}.")
    found.append(text.format(area=amount(10_000 * result.models.plot_hectares, "m²")))
    if not measured:
        return [
            *found,
            tr("The plots' values were given, and hold for the trees that the crews counted."),
        ]
    text = tr(
        "The crews measured {trees} live trees from a DBH of {least}, and the heights of "
        "{heights}. All figures are for trees of that DBH and more."
    )
    heights = np.count_nonzero(measured.height > 0)
    least = amount(tables.least_dbh, "cm", 2)
    found.append(text.format(trees=number(len(measured)), least=least, heights=number(heights)))
    if heights < len(result.models.plots):
        found.append(
            tr("The plots' heights come from the scan, so the volume's errors look too small.")
        )
    return found


def _equations(tables: Tables, found: Composition) -> list[Piece]:
    allometry, members = tables.result.cruise.allometry, dict[tuple[str, str], list[str]]()
    for each in found.trees.species:
        key = tuple(allometry.equation(x, each).formula() for x in ("volume", "biomass"))
        members.setdefault((key[0], key[1]), []).append(each.name or tr("Not recorded"))
    names = [", ".join(each[:3]) + ", …" * (len(each) > 3) for each in members.values()]
    volume, biomass = zip(*members)
    # The equations are metric in any report.
    columns = [Column(tr("Species"), names), Column(tr("Stem volume with bark, m³"), volume)]
    columns += [Column(tr("Dry biomass, kg"), biomass)] * ("biomass_ha" in tables.quantities)
    notes = [tr("D is the DBH in cm, and H the height in m.")]
    if allometry.own:
        notes.append(tr("The equations are the user's own where those were given."))
    notes.append(
        tr("Biomass follows Chave et al. 2014, times the wood density to the power 0.976.")
        if allometry.is_tropical
        else tr(
            "Biomass follows Jenkins et al. 2003, or Chave et al. 2014 for broadleaves with a "
            "wood density."
        )
    )
    carbon = tr("Carbon is {share:g} of the biomass above ground.")
    if tables.result.settings.with_roots:
        carbon = tr("Carbon is {share:g} of the biomass with roots, after Mokany et al. 2006.")
    notes.append(carbon.format(share=allometry.settings.carbon_fraction))
    return [Listing(columns), Text(" ".join(notes), "note")]
