"""Reading trees from any tool's layer or a field sheet: a value per tree, NaN where unknown."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.sorting import distinct_count, quantiles
from ..errors import FileError
from ..inventory.species import CONIFER_GROUPS, group_of, plain_name
from ..io import field_names
from ..io.frame import Frame
from ..io.gdal_api import ogr
from ..io.tables import has_geometry, read_table, table_layer
from ..io.vectors import Geometries, Layer, file_of
from ..settings.height import TALLEST_TREE
from ..text import cell_text, tr
from ..trees.measures.leaf_type import BROADLEAF, CONIFER
from .features import Features, open_features
from .opening import open_layer, warn_without_crs

#: A stand's median DBH in centimetres lies between these, or its unit is another.
_USUAL_DBH = (1.5, 150.0)
#: The height that the estimates of a compared tree hold for.
EVALUATED_AT = "height_est"
_LISTED_VALUES = 30
_LEAST_TO_JUDGE, _MOST_STEMS_OF_A_STOOL = 4, 5

#: Gives a value for each tree of a batch, by a rule that was chosen for all trees together.
Reader = Callable[[Layer], Array]


def open_trees(
    job: Job,
    source: PathLike,
    frame: Frame | None = None,
    *,
    x_field: str = "",
    y_field: str = "",
    crs: str = "",
) -> Layer:
    """One feature per tree, all points or all polygons. Each point of a multipoint is a tree.

    `source` is a vector layer, or a CSV file or workbook with coordinate columns. The keywords
    concern tables only. Without `crs` a table has the job's CRS for inputs that state none, or
    else the frame's. Without `frame` the trees are the job's main input.
    """
    if has_geometry(source):
        layer = open_layer(job, source, frame)
    else:
        layer = open_sheet(job, source, frame, x_field, y_field, crs)
    layer = replace(layer, geometries=Geometries.of(layer.geometries))
    return _single_trees(layer) if _holds_groups(job, Features.of(job, layer)) else layer


def stream_trees(
    job: Job, source: PathLike, frame: Frame | None = None, name: str = "trees", **table: str
) -> Features:
    """Like `open_trees`, for a map of any size. Only a table is held in memory."""
    if not has_geometry(source):
        return Features.of(job, open_trees(job, source, frame, **table))
    trees = open_features(job, source, frame, name)
    return trees.changed(_single_trees) if _holds_groups(job, trees) else trees


def chosen_field(layer: Layer, wanted: str, *usual: str) -> str | None:
    """The field that the user named, which must exist; else the first of `usual`, or None."""
    name = (
        field_names.given_field(layer.fields, wanted)
        if wanted
        else field_names.find_field(layer.fields, usual)
    )
    if wanted and name is None:
        raise FileError(
            layer.path,
            tr('It has no field "{name}".').format(name=wanted),
            tr("Choose one of: {names}.").format(names=", ".join(layer.fields)),
        )
    return name


def height_field(layer: Layer, wanted: str = "", is_map: bool = False) -> str | None:
    """In a tree map "z" is a height too. In field data it is the elevation of the ground."""
    return chosen_field(layer, wanted, *field_names.HEIGHT, *["z"] * is_map, "zmax", "maxheight")


def dbh_field(layer: Layer, wanted: str = "") -> str | None:
    return chosen_field(layer, wanted, *field_names.DBH)


def tree_heights(job: Job, layer: Layer, name: str | None) -> Array:
    return height_reader(job, Features.of(job, layer), name)(layer)


def height_reader(job: Job, trees: Features, name: str | None, as_stored: bool = False) -> Reader:
    """In metres. A field whose median no tree reaches is not used, with a warning.

    After a comparison a tree has its later height, and a lost one none, unless `as_stored`.
    """
    median = _median(job, trees, name)
    if name and len(trees) and np.isnan(median) and "confidence" in trees.head.fields:
        warning = tr(
            "{path}: its trees have no heights, as when they are mapped from an image alone. "
            "Figures that need those stay empty."
        )
        job.warn(warning.format(path=trees.head.path))
    if median > TALLEST_TREE:
        job.warn(
            tr(
                '{path}: the values of "{name}" are too large for tree heights in metres and are '
                "not used. If they have another unit, end the name in it, as in height_dm."
            ).format(path=trees.head.path, name=name)
        )
        name = None
    if name == "height" and is_comparison(trees.head) and not as_stored:
        return partial(_latest_heights, name)
    return lambda layer: _lengths(layer, name)


def is_comparison(layer: Layer) -> bool:
    """Whether these trees were followed to a later survey."""
    return {"status", "growth", "height_now"} <= set(layer.fields)


def are_lost(layer: Layer) -> Array:
    """The trees that a later survey found gone. They stay on the map, as records."""
    return (
        np.array(layer.columns["status"]) == "lost"
        if is_comparison(layer)
        else np.zeros(len(layer), bool)
    )


def standing(job: Job, trees: Features) -> Features:
    """Without the trees that `are_lost`."""
    if not is_comparison(trees.head):
        return trees

    def without_lost(batch: Layer) -> Layer:
        kept = np.flatnonzero(~are_lost(batch)).tolist()
        return batch.picked(kept, Geometries.of(batch.geometries).picked(kept))

    kept = trees.changed(without_lost, ["status"])
    if len(kept) < len(trees):
        note = tr("{count:,} trees that were found lost are left out.")
        job.info(note.format(count=len(trees) - len(kept)))
    return kept


def known_leaf_types(layer: Layer, with_guesses: bool = True) -> Array:
    """From each tree's species, or else its `leaf_type`; empty where neither tells."""
    types = np.full(len(layer), "", "U9")
    for name in leaf_type_fields(layer)[: None if with_guesses else 1]:
        if name:
            groups = {value: group_of(plain_name(value)) for value in set(layer.columns[name])}
            leaves = {
                v: g and (CONIFER if g in CONIFER_GROUPS else BROADLEAF) for v, g in groups.items()
            }
            types = np.where(
                types == "", np.array([leaves[v] for v in layer.columns[name]], "U9"), types
            )
    return types


def leaf_type_fields(layer: Layer) -> list[str]:
    """That of the species and that of the leaf type; empty for one that is missing."""
    return [chosen_field(layer, "", *names) or "" for names in (field_names.SPECIES, ["leaftype"])]


def _latest_heights(name: str, layer: Layer) -> Array:
    now = _lengths(layer, "height_now")
    return np.where(are_lost(layer), np.nan, np.where(np.isnan(now), _lengths(layer, name), now))


def tree_diameters(job: Job, layer: Layer, name: str | None, unit: str = "automatic") -> Array:
    return diameter_reader(job, Features.of(job, layer), name, unit)(layer)


def diameter_reader(job: Job, trees: Features, name: str | None, unit: str = "automatic") -> Reader:
    """DBH in centimetres. `unit`, such as "mm", overrides the one that ends the field's name.

    An unlikely median gets a warning, and the values are then used only if their unit is stated.
    """
    stated = field_names.UNITS.get(unit) or field_names.unit_of(name or "")
    factor, used = 100 * (stated or 0.01), name
    median = _median(job, trees, name, factor)
    if median < _USUAL_DBH[0] or median > _USUAL_DBH[1]:
        if stated:
            note = tr('{path}: the median of "{name}" comes to {dbh:.3g} cm. Check its unit.')
        else:
            note = tr(
                '{path}: the values of "{name}" do not look like centimetres and are not used. '
                "End the name in its unit, as in dbh_mm, dbh_cm or dbh_m."
            )
            used = None
        job.warn(note.format(path=trees.head.path, name=name, dbh=median))
    return lambda layer: _lengths(layer, used, factor)


def radius_reader(trees: Features, is_map: bool = False) -> Reader:
    """In metres. In a tree map a plain "diameter" is the crown's; in field data, the stem's."""
    radius = chosen_field(trees.head, "", *field_names.CROWN_RADIUS)
    if radius and any((_lengths(batch, radius) > 0).any() for batch in trees.batches([radius])):
        return lambda layer: _lengths(layer, radius)
    diameter = chosen_field(trees.head, "", *field_names.CROWN_DIAMETER, *["diameter"] * is_map)
    return lambda layer: _lengths(layer, diameter) / 2


def tree_ids(trees: Features) -> Array:
    """The trees' own ids, or else their numbers in the layer."""
    name = field_names.find_field(trees.head.fields, field_names.IDS)
    if name is None or not len(trees):
        return np.arange(1, len(trees) + 1)
    values = [value for batch in trees.batches([name]) for value in batch.columns[name]]
    if all(isinstance(v, (int, float)) and abs(v) < 2**63 and v == int(v) for v in values):
        return np.array([int(value) for value in values], dtype=np.int64)
    return np.array(["" if value is None else str(value) for value in values])


def tree_types(layer: Layer, wanted: str = "") -> Array:
    """The leaf type or species as text; empty where none is stated."""
    name = chosen_field(layer, wanted, "leaftype", "treetype", "species", "baumart")
    values = [None] * len(layer) if name is None else layer.columns[name]
    return np.array(_words(values), dtype=str)


def conifer_flags(job: Job, layer: Layer, field: str, conifer_values: str) -> Array:
    return conifer_reader(job, Features.of(job, layer), field, conifer_values)(layer)


def conifer_reader(job: Job, trees: Features, field: str, conifer_values: str) -> Reader:
    """1 for a conifer and 0 for any other stated type. Commas separate `conifer_values`."""
    name = chosen_field(trees.head, field, "leaftype")
    if not field and leaf_type_fields(trees.head)[0]:
        stated = conifer_reader(job, trees, name, conifer_values) if name else None

        def by_species(layer: Layer) -> Array:
            known = known_leaf_types(layer, with_guesses=False)
            return np.where(known == "", stated(layer) if stated else np.nan, known == CONIFER)

        return by_species
    if name is None:
        job.info(tr('The trees have no "leaf_type", so the conifer share stays empty.'))
        return lambda layer: np.full(len(layer), np.nan)
    wanted = {_word(word) for word in conifer_values.replace(";", ",").split(",")}
    others: list[str] = []
    has_conifers = False
    for batch in trees.batches([name]):
        words = set(_words(batch.columns[name]))
        others = sorted({*others, *words} - wanted - {"", CONIFER, BROADLEAF})[:_LISTED_VALUES]
        has_conifers |= bool(wanted & words)
    if others:
        (job.info if has_conifers else job.warn)(
            tr(
                'These values of "{name}" are not among the "Values that mean conifer", and '
                "count as broadleaves: {values}."
            ).format(name=name, values=", ".join(others))
        )
    return lambda layer: np.array(
        [word in wanted if word else np.nan for word in _words(layer.columns[name])], dtype=float
    )


def _holds_groups(job: Job, trees: Features) -> bool:
    """Whether some features hold several points. Refuses what cannot be trees."""
    if trees.is_polygons:
        return False
    if trees.dimensions - {0}:
        raise FileError(
            trees.head.path,
            tr("Trees must be all points or all polygons, but it holds lines or a mixture."),
            tr("Convert the features to one of the two."),
        )
    if trees.kinds - {ogr.wkbPoint}:
        return True
    _check_own_positions(job, trees)
    return False


def _single_trees(layer: Layer) -> Layer:
    members = [(n, one) for n, g in enumerate(layer.geometries) for one in list(g) or [g]]
    return layer.picked([n for n, _ in members], Geometries.of(point for _, point in members))


def _check_own_positions(job: Job, trees: Features) -> None:
    """Stems of one stool may share a position, but never so many, and not all."""
    if len(trees) < _LEAST_TO_JUDGE:
        return
    positions = (x + 1j * y for x, y in map(Layer.centres, trees.batches([])))
    places = distinct_count(positions, job.folder, job.check_cancelled)
    if places == 1 or places * _MOST_STEMS_OF_A_STOOL < len(trees):
        raise FileError(
            trees.head.path,
            tr(
                "Its {count:,} trees share {places:,} position(s), which are probably plot centres."
            ).format(count=len(trees), places=places),
            tr(
                'If each tree has a bearing and a distance, run "Field plots" '
                "(crownwise:fieldplots) first, and use its stems here."
            ),
        )


def open_sheet(
    job: Job,
    source: PathLike,
    frame: Frame | None,
    x_field: str = "",
    y_field: str = "",
    crs: str = "",
) -> Layer:
    """The rows of a table that have coordinates."""
    job.reads([file_of(source)])
    table = read_table(source, x_field, y_field)
    layer = table_layer(table, frame, crs or job.options.crs)
    for note in table.notes:
        job.warn(note)
    if frame is None:
        warn_without_crs(job, layer.path, layer.frame.crs)
    if layer.without_geometry:
        first = min(set(range(len(table.lines))) - set(layer.rows.tolist()))
        job.warn(
            tr(
                "{path}: {count} rows have no coordinates and are left out, first line {line}."
            ).format(path=layer.path, count=layer.without_geometry, line=table.lines[first])
        )
    return layer


def _lengths(layer: Layer, name: str | None, factor: float | None = None) -> Array:
    """A field times `factor`, or else in metres. Codes such as 0 and -9999 become NaN."""
    if name is None:
        return np.full(len(layer), np.nan)
    values = layer.numbers(name) * (factor or field_names.unit_of(name) or 1.0)
    return np.where(np.isfinite(values) & (values > 0), values.round(9), np.nan)


def _median(job: Job, trees: Features, name: str | None, factor: float | None = None) -> float:
    if name is None:
        return np.nan
    lengths = (_lengths(batch, name, factor) for batch in trees.batches([name]))
    return float(quantiles(lengths, [0.5], job.folder, job.check_cancelled)[0])


def _words(values: list[Any]) -> list[str]:
    words = {value: _word(value) for value in set(values)}
    return [words[value] for value in values]


def _word(value: object) -> str:
    """Without the differences of case, width and punctuation that typing brings."""
    text = cell_text(value)
    return " ".join(re.findall(r"\w+", unicodedata.normalize("NFKC", text).casefold()))
