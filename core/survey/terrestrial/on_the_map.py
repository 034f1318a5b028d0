"""Scanned plots on the map: placed by their stems, and with heights from an airborne survey."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.optimize import linear_sum_assignment

from ...arrays import Array, PathLike
from ...assessment.tree_set import TreeSet
from ...engine.job import Job
from ...engine.stages import Stage
from ...errors import FileError
from ...geometry.polygons import rectangles
from ...inventory.plot_shift import Placement, place_plot
from ...io.frame import Frame, is_geographic, is_placed
from ...io.vectors import Layer
from ...layers.reference_trees import read_detected
from ...layers.tree_fields import open_trees
from ...settings.assessment import AssessSettings
from ...settings.mapping import MapSettings
from ...settings.terrestrial import StemSettings
from ...text import cell_text, tr
from ..headers import Headers
from ..survey import Survey, survey_stages
from ..tree_search import map_survey
from .plots import Plot

# Coordinates that lie this close to zero are the scanner's own.
_OWN_METRES = 5000.0
_WIDEST_SEARCH_METRES = 300.0
_MARGIN_METRES = 10.0
# A top is that of a stem if it lies this close, and its height is within this share of the guess.
_TOP_METRES, _TOP_SHARE = 2.5, 0.4


@dataclass(frozen=True)
class Map:
    """What other inputs tell of the land. Places are x + iy in metres."""

    #: That of the outputs: the scans' own, unless they are to be placed on the map.
    frame: Frame
    places_scans: bool
    #: By the name of its scan, each plot's name and centre in the layer of plots.
    names: dict[str, str]
    centres: dict[str, complex]
    tops: TreeSet | None
    airborne: Headers | None
    #: A circle about the whole map, in which to seek plots that have no centre.
    whole: tuple[complex, float] | None

    @classmethod
    def open(
        cls, job: Job, scans: Headers, names: Collection[str], sources: Sequence[PathLike | None]
    ) -> Map:
        """`sources` are a tree map, airborne points, a canopy height model and the plots."""
        trees, points, chm, plots = sources
        is_own = np.median(np.abs([file.bounds for file in scans.files])) < _OWN_METRES
        is_own = bool(is_own and any(sources) and not is_geographic(scans.frame.crs))
        frame = scans.frame if is_placed(scans.frame.crs) and not is_own else None
        airborne = tops = whole = None
        if trees:
            tops, frame = read_detected(job, trees, frame, AssessSettings())
        if points or chm:
            airborne = Headers.read(job, points, chm, frame=frame, near=plots)
            frame = airborne.frame
        ids, centres = {}, {}
        if plots:
            layer = open_trees(job, plots, frame)
            frame, places = layer.frame, np.column_stack(layer.centres()) @ np.array([1, 1j])
            for name, (row, text) in _rows_named(layer, names).items():
                ids[name], centres[name] = text, complex(places[row])
        elif is_own:
            if tops is not None:
                corners = tops.xy if len(tops) else np.zeros(2)
            elif airborne and airborne.raster:
                corners = np.array(airborne.raster.grid.bounds)
            elif airborne:
                corners = np.array(
                    [airborne.frame.bounds_to_metres(x.bounds, x.crs) for x in airborne.files]
                )
            low, high = (
                complex(*pick(corners.reshape(-1, 2), axis=0)) for pick in (np.min, np.max)
            )
            whole = (low + high) / 2, max(abs(high - low) / 2, 1.0)
            if whole[1] > _WIDEST_SEARCH_METRES:
                raise FileError(
                    str(trees or points or chm),
                    tr(
                        "It is too large to search all of it for a scan: the limit is 600 m across."
                    ),
                    tr('Give the rough place of each plot as "Plot centres".'),
                )
        return cls(
            frame if frame and is_own else scans.frame, is_own, ids, centres, tops, airborne, whole
        )


def _rows_named(layer: Layer, names: Collection[str]) -> dict[str, tuple[int, str]]:
    """Each scan's row and name, by the field that names most. "plot_07" is "Plot 7", or else 7."""
    usual, rows = layer.field_named("plot_id", "plot", "name", "id"), dict[str, tuple[int, str]]()
    fields = sorted((x for x in layer.fields if x.lower() != "fid"), key=lambda x: x != usual)
    for pattern, field in product((r"\d+|[^\W\d_]+", r"\d+"), fields):
        texts = [*map(cell_text, layer.columns[field])]
        keys, own = (
            [[x.lstrip("0") for x in re.findall(pattern, text.lower())] for text in some]
            for some in (texts, names)
        )
        named = {
            name: (keys.index(key), texts[keys.index(key)])
            for name, key in zip(names, own)
            if key and keys.count(key) == own.count(key) == 1
        }
        rows = max(rows, named, key=len)
    if not rows and len(layer) == len(names) == 1:
        return {name: (0, str(layer.columns[usual][0]) if usual else name) for name in names}
    if missing := ", ".join(name for name in names if name not in rows):
        raise FileError(
            layer.path,
            tr("It has no single plot with the name of these scans: {names}.").format(
                names=missing
            ),
            tr("Name each scan's file after its plot, or add the plot to this layer."),
        )
    return rows


def map_stages(points: PathLike | None, chm: PathLike | None) -> tuple[Stage, ...]:
    return (*survey_stages(points), Stage.TREES) if points or chm else ()


def put_on_map(job: Job, plots: Sequence[Plot], land: Map, settings: StemSettings) -> list[Plot]:
    """The plots with their names in the layer of plots, their places and the missing heights."""
    # Where each plot may lie: a centre, and the metres around it.
    around = [
        land.whole or (land.centres[plot.name], settings.max_shift)
        if land.places_scans
        else (complex(*plot.origin[:2]) + plot.centre, 0.0)
        for plot in plots
    ]
    pattern = tops = land.tops
    if land.airborne:
        boxes = []
        for plot, (near, longest) in zip(plots, around):
            reach = longest + np.abs(plot.places - plot.centre).max(initial=0) + _MARGIN_METRES
            boxes.append(np.array([near.real, near.imag] * 2) + reach * np.array([-1, -1, 1, 1]))
        cause, remedy = tr("It does not cover the scanned plots."), tr("Check the CRS of both.")
        missed = FileError(land.airborne.source, cause, remedy)
        survey = Survey.open(job, land.airborne.around(job, rectangles(np.array(boxes)), missed))
        batches = map_survey(job, survey, MapSettings()).batches()
        rows = np.concatenate([np.c_[each.x, each.y, each.columns["height"]] for each in batches])
        tops = TreeSet.of(rows[:, :2], None, height=rows[:, 2])
        pattern = tops if pattern is None else pattern
    done = []
    for given, (near, longest) in zip(plots, around):
        plot = replace(given, name=land.names.get(given.name, given.name))
        if land.places_scans:
            plot = replace(plot, placement=_placement(job, plot, pattern, near, longest))
            if land.whole and plot.placement and not plot.placement.is_sure:
                plot = replace(plot, placement=Placement(sureness=plot.placement.sureness))
        if tops is not None and plot.trees and (not plot.placement or plot.placement.is_sure):
            plot = _with_heights(job, plot, tops)
        done.append(plot)
    return done


def on_map(plot: Plot, places: Array) -> Array:
    """Places of a plot in the frame of the outputs; NaN if it should be placed, but was not."""
    if plot.placement is None:
        return places + complex(*plot.origin[:2])
    return plot.placement.moved(places - plot.centre) * (1 if plot.placement.is_sure else np.nan)


def _placement(
    job: Job, plot: Plot, tops: TreeSet | None, near: complex, longest: float
) -> Placement:
    """One that is not sure has no turn, and keeps the centre `near`."""
    if tops is None:
        job.warn(tr("Without a tree map or an airborne survey, the trees get no place on the map."))
        return Placement(centre=near)
    job.begin(Stage.PLACE)
    heights = [x.height if x.is_reached else np.nan for x in plot.trees] or np.nan * plot.ground
    own = (plot.places - plot.centre).view(float).reshape(-1, 2)
    stems = TreeSet.of(own, None, dbh=plot.dbh_cm, height=np.array(heights))
    placement = place_plot(stems, tops, near, longest, job.check_cancelled)
    if not placement.is_sure:
        note = tr(
            "Plot {name} could not be placed on the map by its stems: the best fit is only "
            "{sureness:.0%} sure. Its trees have no place on the map."
        )
        job.warn(note.format(name=plot.name, sureness=placement.sureness))
        return Placement(centre=near, sureness=placement.sureness)
    note = tr(
        "Plot {name} is placed on the map by {pairs} trees, turned by {turn:.1f}° "
        "anticlockwise. That is {sureness:.1%} sure."
    )
    job.info(note.format(name=plot.name, **placement._asdict()))
    return placement


def _with_heights(job: Job, plot: Plot, tops: TreeSet) -> Plot:
    """A tree whose top the scan did not reach takes the height of the airborne top above it."""
    trees = list(plot.trees)
    tips, places = on_map(plot, np.array([tree.tip for tree in trees])), tops.xy @ np.array([1, 1j])
    near = (np.abs(places - tips.mean()) < np.abs(tips - tips.mean()).max() + _TOP_METRES) & (
        tops.height > 0
    )
    if not near.any():
        job.warn(
            tr("The airborne survey or the tree map has no heights at plot {name}.").format(
                name=plot.name
            )
        )
        return plot
    heights, guesses = tops.height[near], np.array([[tree.height] for tree in trees])
    # All trees compete for the tops, so that a low one does not get that of its tall neighbour.
    apart = np.abs(tips[:, None] - places[near]) / _TOP_METRES
    off = np.abs(np.log(heights / guesses)) / _TOP_SHARE
    possible = (apart < 1) & (off < 1) & (heights > [[tree.track.levels[-1]] for tree in trees])
    possible &= np.array([[not tree.is_broken] for tree in trees])
    taken = set()
    for number, top in zip(*linear_sum_assignment(np.where(possible, apart**2 + off**2, 2))):
        if possible[number, top] and not trees[number].is_reached:
            trees[number] = replace(trees[number], height=float(heights[top]), is_covered=False)
            taken.add(int(number))
    job.info(tr("{count} trees take their height from above.").format(count=len(taken)))
    return replace(plot, trees=trees, airborne=frozenset(taken))
