"""Orthophotos of simulated stands, and the faults of real ones. Colours are (rows, columns, 3)."""

from __future__ import annotations

import csv
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image
from scipy import ndimage

from crownwise.core.arrays import Array
from crownwise.core.raster.colours import natural, packed
from crownwise.core.raster.grid import Grid
from crownwise.core.species.dead import crown_pictures
from crownwise.core.trees.automatic.features import CELL
from crownwise.core.trees.automatic.image import OUTPUTS

from . import clutter
from .canopy import FINE_CELL, FINE_SIDE, render, smooth_noise
from .examples import Crowns, coarse_labels, crown_answers
from .stands import Stand, crowded_stand, log_uniform, random_stand

#: Metres along a pixel of the crowns' pictures, and the pixels of surroundings on each side.
CROWN_PIXEL, CROWN_RIM = 0.1, 10
_GROUNDS = np.array(
    [
        *[(150, 125, 100), (200, 180, 150), (170, 160, 110), (160, 155, 155), (110, 85, 70)],
        *[(115, 140, 75), (75, 105, 55), (140, 160, 95), (200, 165, 145), (85, 90, 70)],
    ]
)
_DEAD = np.array([(185, 180, 185), (175, 120, 90), (150, 145, 140)])


class CrownPicture(NamedTuple):
    colours: Array
    is_dead: bool
    site: str


def read_crown_pictures(data: Path) -> list[CrownPicture]:
    """Those of every set in `images` that has a labels.csv and a crowns.zip."""
    pictures = []
    for table in sorted(data.glob("images/*/labels.csv")):
        with (
            zipfile.ZipFile(table.with_name("crowns.zip")) as files,
            open(table, newline="", encoding="utf-8") as file,
        ):
            for row in csv.DictReader(file):
                colours = np.asarray(Image.open(files.open(row["file"])).convert("RGB"))
                pictures.append(CrownPicture(colours, row["label"] == "dead", row["site"]))
    return pictures


def picture_folds(pictures: Sequence[CrownPicture]) -> Array:
    """For each picture, which of four parts with about as many dead crowns its site is in."""
    site = np.unique([x.site for x in pictures], return_inverse=True)[1]
    dead = np.bincount(site, [x.is_dead for x in pictures])
    turn = np.argsort(np.argsort(-dead, kind="stable")) % 8
    return np.minimum(turn, 7 - turn)[site]


def resized(colours: Array, rows: int, cols: int) -> Array:
    """Bytes, averaged or interpolated as an orthophoto is when it is read."""
    way = Image.BOX if rows < len(colours) else Image.BICUBIC
    return np.asarray(Image.fromarray(colours).resize((max(cols, 1), max(rows, 1)), way))


def plain_view(picture: CrownPicture) -> Array:
    """The whole picture, as the plugin would cut it from an orthophoto."""
    rows, cols = (round(size * CROWN_PIXEL / FINE_CELL) for size in picture.colours.shape[:2])
    colours = packed(
        np.moveaxis(resized(picture.colours, rows, cols), -1, 0), np.ones((rows, cols), bool)
    )
    grid = Grid(0, 0, FINE_CELL, rows, cols)
    return crown_pictures(colours, grid, np.array([grid.bounds]))[0]


def photographed(seed: int, sites: Sequence[Sequence[CrownPicture]]) -> tuple[Array, Array]:
    """A random stand's colours, and its `OUTPUTS` with their weights. Most stands wear the crowns
    of one of the `sites`."""
    rng = np.random.default_rng([seed, 1])
    is_crowded = rng.random() < 0.15
    stand = crowded_stand(rng) if is_crowded else random_stand(rng)
    solid = np.zeros((FINE_SIDE, FINE_SIDE))
    if rng.random() < 0.15:
        solid = clutter.solid_things(rng)
        at = (
            (np.array([stand.south, stand.east]) / FINE_CELL).astype(np.intp).clip(0, FINE_SIDE - 1)
        )
        is_clear = ndimage.maximum_filter(solid, 13)[tuple(at)] == 0
        stand = stand[is_clear & (rng.random(len(stand)) < rng.uniform(0.1, 1))]
    stand = stand[rng.random(len(stand)) < rng.choice([1, rng.random(), 0], p=[0.75, 0.22, 0.03])]
    canopy = render(rng, stand, is_crowded)
    floor = np.maximum(clutter.undergrowth(rng, stand.height.max(initial=5)), solid)
    surface, labels = np.maximum(canopy.heights, floor), canopy.labels * (canopy.heights > floor)

    colours = np.where(solid[..., None] > 0, rng.uniform(60, 230) * _tint(rng, 0.15), _ground(rng))
    is_worn = bool(sites) and rng.random() < 0.6
    if is_worn:
        colours[labels > 0] = _worn(rng, stand, labels, sites[rng.integers(len(sites))])
    else:
        colours[labels > 0] = _painted(rng, stand, labels)
    colours *= _light(
        rng, surface, np.where(labels > 0, rng.uniform(0.2, 0.8) if is_worn else 1, 1)
    )

    shown = coarse_labels(rng, labels)
    cells = np.bincount(shown.ravel(), minlength=len(stand) + 1)[1:]
    is_wanted = (cells >= 4) & (cells * CELL**2 >= 0.3 * canopy.areas)
    unknown = np.full((2, len(stand)), np.nan)
    answers, weights = crown_answers(Crowns(shown, is_wanted, unknown[0], unknown))
    layers = [getattr(each, name) for each in (answers, weights) for name in OUTPUTS]
    return colours.clip(0, 255).astype(np.uint8), np.stack(layers, axis=-1).astype(np.float16)


def spoilt(rng: np.random.Generator, colours: Array, has_data: Array, harm: float = 1.0) -> Array:
    """Packed colours, as another camera, day and supplier might give them.

    `harm` scales the changes of hue.
    """
    rows, cols = has_data.shape
    if rng.random() < 0.25:
        coarse = rng.uniform(0.38, 0.9)
        colours = resized(resized(colours, int(rows * coarse), int(cols * coarse)), rows, cols)
    rgb = np.moveaxis(colours, -1, 0).astype(np.float32) / 255
    if rng.random() < 0.12:
        foliage = ((2 * rgb[1] - rgb[0] - rgb[2]) / (rgb.sum(axis=0) + 0.05) * 6).clip(0, 1)
        rgb = natural(rgb[1] * (rng.uniform(0.9, 1.2) + rng.uniform(0.3, 1) * foliage), *rgb[:2])
    grey = rgb.mean(axis=0)
    rgb = (grey + (rgb - grey) * np.float32(rng.lognormal(0, 0.25 * harm))).clip(0.004, 1)
    rgb = rgb ** np.float32(rng.lognormal(0.05, 0.25))
    haze = rng.uniform(-0.08, 0.15) * _tint(rng, 0.25 * harm)
    gain = rng.lognormal(-0.05, 0.2) * _tint(rng, 0.05 * harm)
    rgb = (rgb * (1 - haze[:, None, None]) + haze[:, None, None]) * gain[:, None, None]
    rgb += rng.uniform(0, 0.012) * rng.standard_normal(rgb.shape, np.float32)
    if rng.random() < 0.05:
        has_data = has_data & (rng.random(has_data.shape) > 0.02)
    return packed(255 * rgb.clip(0.004), has_data)


def _tint(rng: np.random.Generator, spread: float) -> Array:
    return rng.lognormal(0, spread, 3).astype(np.float32)


def _ground(rng: np.random.Generator) -> Array:
    """Patches of soil and herbs, with stones, fallen logs and sometimes a road."""
    first, second, third = _GROUNDS[rng.integers(len(_GROUNDS), size=3)] * _tint(rng, 0.05)
    colours = np.tile(first, (FINE_SIDE, FINE_SIDE, 1))
    for colour in (second, third):
        patches = smooth_noise(rng, log_uniform(rng, 2, 25)) + 0.5 * smooth_noise(rng, 1.5)
        share = (rng.uniform(0.2, 2) * patches - rng.uniform(0, 1.5)).clip(0, 1)[..., None]
        colours += share * (colour - colours)
    colours *= np.exp(rng.uniform(0.01, 0.15) * smooth_noise(rng, rng.uniform(0.5, 2)))[..., None]
    south, east = np.indices(colours.shape[:2]) * FINE_CELL
    for number in range(rng.choice([0, rng.integers(1, 14)])):
        place = south + 1j * east - complex(*rng.uniform(0, south.max(), 2))
        turned = place * np.exp(1j * rng.uniform(0, 7))
        kinds = (rng.uniform(2, 10), 0.2), rng.uniform(0.3, 1.2, 2), (99, rng.uniform(1.5, 4))
        length, width = kinds[rng.integers(2 if number else 3)]
        inside = (turned.real / length) ** 4 + (turned.imag / width) ** 2 < 1
        colours[inside] = rng.uniform(130, 230) * _tint(rng, 0.04)
    return colours


def _painted(rng: np.random.Generator, stand: Stand, labels: Array) -> Array:
    """The colours of the crowns' cells: a few species, each tree a little unlike the others."""
    usual = np.array([115, 140, 80]) * rng.lognormal(0, 0.18) * _tint(rng, 0.08)
    species = usual * rng.lognormal(0, 0.15, (6, 1)) * rng.lognormal(0, 0.06, (6, 3))
    trees = species[3 * stand.is_conifer + rng.integers(rng.integers(1, 4), size=len(stand))]
    trees = trees * rng.lognormal(0, 0.07, (len(stand), 1)) * rng.lognormal(0, 0.02, trees.shape)
    trees[rng.random(len(stand)) < rng.choice([0, 0.04, 0.3], p=[0.6, 0.35, 0.05])] = rng.choice(
        _DEAD
    )
    leaves = np.exp(rng.uniform(0.03, 0.2) * smooth_noise(rng, rng.uniform(0.4, 1)))
    return trees[labels[labels > 0] - 1] * leaves[labels > 0, None]


def _worn(
    rng: np.random.Generator, stand: Stand, labels: Array, pictures: Sequence[CrownPicture]
) -> Array:
    """Likewise, with each crown stretched from the picture of a real one of about its size."""
    widths = np.array([(len(x.colours) - CROWN_RIM) * CROWN_PIXEL for x in pictures])
    colours = np.zeros((*labels.shape, 3))
    for tree, box in enumerate(ndimage.find_objects(labels)):
        if box is not None:
            misfit = np.abs(np.log(widths / (2 * stand.radius[tree])))
            picture = pictures[int(np.argmin(misfit + rng.uniform(0, 1.5, len(widths))))].colours
            rim = min(CROWN_RIM, min(picture.shape[:2]) // 5)
            own = labels[box] == tree + 1
            inner = np.ascontiguousarray(picture[rim : -rim or None, rim : -rim or None])
            colours[box][own] = resized(inner, *own.shape)[own]
    return colours[labels > 0]


def _light(rng: np.random.Generator, surface: Array, relief: Array) -> Array:
    """Sun and sky on each cell. `relief` is how much its own slope counts."""
    towards, rise = np.exp(1j * rng.uniform(0, 7)), np.tan(rng.uniform(0.5, 1.25))
    wide, shade = np.pad(surface, 100, "reflect").astype(np.float32), np.zeros(surface.shape)
    for cells in np.unique(np.geomspace(2, 100, 40).round()):
        row, col = (100 + round(cells * v) for v in (towards.real, towards.imag))
        above = wide[row : row + FINE_SIDE, col : col + FINE_SIDE] - cells * FINE_CELL * rise
        shade = np.maximum(shade, above - surface)
    sunny = ndimage.gaussian_filter(np.exp(-shade / log_uniform(rng, 0.3, 2.5)), 0.6)
    south, east = np.clip(np.gradient(ndimage.gaussian_filter(surface, 0.7), FINE_CELL), -2, 2)
    facing = (rise - south * towards.real - east * towards.imag) / np.sqrt(1 + south**2 + east**2)
    sunny *= 1 + relief * rng.uniform(0.2, 0.8) * ((facing / rise).clip(0, 1.3) - 1)
    hollow = (ndimage.gaussian_filter(surface, 8) - surface).clip(0)
    sky = 0.4 + 0.6 * np.exp(-hollow / log_uniform(rng, 1.5, 8))
    overcast = rng.choice([rng.uniform(0.2, 0.5), rng.uniform(0.5, 1)], p=[0.85, 0.15])
    blue = 1 + rng.uniform(0, 1) * np.array([-0.2, -0.05, 0.4]) * (1 - overcast)
    return 1.15 * (overcast * sky[..., None] * blue + (1 - overcast) * sunny[..., None])
