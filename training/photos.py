"""Examples from real orthophotos, on which people have boxed or clicked each crown."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from PIL import Image, ImageDraw

from crownwise.core.arrays import Array
from crownwise.core.groups import components
from crownwise.core.raster.colours import packed
from crownwise.core.trees.automatic.features import CELL
from crownwise.core.trees.automatic.network import OFFSET_CELLS

from .pictures import spoilt
from .plots import ReferencePlot, read_plots

_PLOT_FOLDS, _SITE_FOLDS = 3, 2
# The share of the examples that keep their own colours, and of a town's that lie around a tree.
_UNSPOILT, _AROUND_TREE = 0.35, 0.8
# Metres: the radius that a clicked tree is taken to have, and the one beyond which it has ended.
_CLICKED_RADIUS, _CLICKED_REACH = 2.8, 7.0


class Photo(NamedTuple):
    plot: ReferencePlot
    #: Its fourth band is 255 where all trees are labelled, and 128 on the rest of the image.
    image: Image.Image
    #: Metres along a pixel.
    pixel: float
    #: The middle and the half sides of each crown's box, in pixels as (x, y, x, y).
    trees: Array
    #: West, south, east and north.
    bounds: tuple[float, ...]

    @property
    def is_drawn(self) -> bool:
        return bool(self.plot.rings)

    def example(self, rng: np.random.Generator, side: int) -> tuple[Array, Array]:
        """Packed colours of a square, a little stretched and turned, and its labels and weights.

        It has `side` of the answers' cells across.
        """
        angle = rng.choice([0, rng.uniform(0, np.pi / 2)])
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        stretch = rng.lognormal(0, 0.17) * rng.lognormal(0, 0.06, 2)
        # From the answers' cells to the photo's pixels. A small photo lies whole in the square.
        steps, size = turn * stretch * CELL / self.pixel, np.array(self.image.size)
        play = np.maximum(size - 0.6 * side * CELL / self.pixel, 0.4 * size) / 2
        middle = size / 2 + rng.uniform(-play, play)
        if not self.is_drawn and len(self.trees) and rng.random() < _AROUND_TREE:
            middle = rng.choice(self.trees)[:2] + steps @ rng.uniform(-0.4, 0.4, 2) * side
        corner = middle - steps.sum(axis=1) * side / 2
        parts = 4 if self.pixel < CELL / 2 else 2
        placing = np.c_[steps / parts, corner].ravel().tolist()
        way = Image.BILINEAR if parts == 4 else Image.BICUBIC
        cut = self.image.transform((parts * side,) * 2, Image.AFFINE, placing, way)
        pixels = np.asarray(cut.reduce(parts // 2))
        has_data, is_labelled = pixels[..., 3] > 110, pixels[::2, ::2, 3] > 200
        if rng.random() < _UNSPOILT:
            colours = packed(np.moveaxis(pixels[..., :3], -1, 0), has_data)
        else:
            colours = spoilt(rng, np.ascontiguousarray(pixels[..., :3]), has_data)

        middles = (self.trees[:, :2] - corner) @ np.linalg.inv(steps).T
        halves = self.trees[:, 2:] * self.pixel / CELL / np.sqrt(stretch.prod())
        near = (np.abs(middles - side / 2) < side / 2 + 2 * halves.max(axis=1)[:, None]).all(axis=1)
        # A tree far away stands in where there is none.
        middles = np.r_[middles[near], [[-999, -999]]].astype(np.float32)
        spans = np.r_[self.trees[near, 2:], [[1, 1]]][:, :, None] ** -1.0 * steps
        spans, radius = spans.astype(np.float32), np.r_[np.sqrt(halves[near].prod(axis=1)), 1]
        east, south = (middles.T[:, :, None] - np.arange(side, dtype=np.float32) - 0.5)[:, :, None]
        south = south.swapaxes(1, 2)
        out = sum(
            (x[:, None, None] * east + y[:, None, None] * south) ** 2
            for x, y in spans.transpose(1, 2, 0)
        )
        tree = np.argmin(out, axis=0)
        south, east = (
            middles[tree, 1 - n] - at - 0.5 for n, at in enumerate(np.indices(tree.shape))
        )
        out, radius = np.sqrt(np.min(out, axis=0)), radius[tree]
        inside, sigma = out < 1.05, np.maximum(radius / 2.6, 0.9)
        centre = inside * np.exp(-(south**2 + east**2) / (2 * sigma**2))
        pointing = inside * OFFSET_CELLS / np.maximum(radius, 2.5)
        if self.is_drawn:
            # Not every tree is drawn.
            trust = np.where(inside, 1, 0.7)
            weights = [trust, pointing, pointing, inside, trust]
        else:
            core, beyond = out < 0.6, out > _CLICKED_REACH / _CLICKED_RADIUS
            weights = [1 + 0.5 * core, core * pointing, core * pointing, 0 * out]
            weights.append(2.5 * core + 0.7 * beyond)
        offsets = (inside * v / OFFSET_CELLS for v in (south, east))
        answers = [centre, *offsets, np.log(radius / OFFSET_CELLS), inside]
        layers = [*answers, *(1.5 * each * is_labelled for each in weights)]
        return colours, np.stack(layers, axis=-1).astype(np.float32)


def photographed_plots(data: Path) -> list[ReferencePlot]:
    kinds = [kind for kind in ("plots", "images") if any((data / kind).glob("*/*/rgb.tif"))]
    return [x for kind in kinds for x in read_plots(data, kind) if x.image.exists()]


def read_photos(data: Path) -> list[Photo]:
    """Every image with drawn crowns or with clicked trees, which are stems without a size."""
    plots = photographed_plots(data)
    return [_read_photo(x) for x in plots if x.rings or np.isnan(x.stems[:, 2:]).all()]


def photo_folds(photos: list[Photo]) -> dict[str, set[str]]:
    """The plots that are left out in turn: in three parts of every site, and by whole sites.

    Photos that overlap stay together.
    """
    site = np.unique([x.plot.site for x in photos], return_inverse=True)[1]
    boxes, names = np.array([x.bounds for x in photos]), np.array([x.plot.name for x in photos])
    before = (boxes[:, None, :2] < boxes[:, 2:] - 1).all(axis=2)
    place = components(len(photos), *np.nonzero(before & before.T & (site[:, None] == site)))
    order = np.unique(site * len(photos) + place, return_inverse=True)[1]
    trees = np.bincount(site, [len(x.trees) * (1 if x.is_drawn else 0.01) for x in photos])
    turn = np.argsort(np.argsort(-trees, kind="stable"))[site]
    folds = {f"plots{n}": set(names[order % _PLOT_FOLDS == n]) for n in range(_PLOT_FOLDS)}
    folds |= {f"sites{n}": set(names[turn % _SITE_FOLDS == n]) for n in range(_SITE_FOLDS)}
    return {name: fold for name, fold in folds.items() if 0 < len(fold) < len(photos)}


def _read_photo(plot: ReferencePlot) -> Photo:
    dataset = gdal.Open(str(plot.image))
    west, pixel, _, north, _, _ = dataset.GetGeoTransform()
    size = dataset.RasterXSize, dataset.RasterYSize
    labelled = Image.new("L", size, 128)
    ring = (plot.area - (west, north)) / (pixel, -pixel)
    ImageDraw.Draw(labelled).polygon(ring.ravel().tolist(), 255)
    bands = [Image.fromarray(band) for band in dataset.ReadAsArray()[:3]]
    if plot.rings:
        boxes = plot.boxes
        middles, halves = (boxes[:, :2] + boxes[:, 2:]) / 2, (boxes[:, 2:] - boxes[:, :2]) / 2
    else:
        middles, halves = plot.stems[:, :2], np.full((len(plot.stems), 2), _CLICKED_RADIUS)
    trees = np.c_[(middles - (west, north)) / (pixel, -pixel), halves.clip(0.3) / pixel]
    bounds = west, north - pixel * size[1], west + pixel * size[0], north
    # As CMYK, so that the fourth band is not taken for transparency.
    return Photo(plot, Image.merge("CMYK", [*bands, labelled]), pixel, trees, bounds)
