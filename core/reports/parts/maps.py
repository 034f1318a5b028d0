"""Maps as inline SVG: shapes over a picture of the canopy, or over an image."""

from __future__ import annotations

import base64
import math
from collections.abc import Sequence

import numpy as np

from ...arrays import Array, Bounds
from ...geometry.polygons import Polygons
from ...io.rasters import png_bytes
from ...raster.colours import PACKED, bands_of
from ...raster.grid import Surface, Window
from ...text import tr
from ...words.display import Display
from . import charts

_PIXELS = 820
_FOOTER = 44
_CHUNK_CELLS = 1024
PALE_RAMP = np.array([(250, 250, 250), (90, 90, 90)])
RAMP = np.array([(52, 44, 38), (28, 78, 58), (56, 134, 74), (150, 192, 96), (246, 238, 170)])


class CanopyMap:
    """`bounds` and all shapes are in metres. Shapes outside the map are left out."""

    def __init__(
        self,
        bounds: Bounds,
        heights: Surface | None = None,
        pixels: int = _PIXELS,
        is_pale: bool = False,
        display: Display | None = None,
        image: Surface | None = None,
    ) -> None:
        """A canopy that `is_pale` is grey, to lie under coloured areas."""
        self._west, south, east, self._north = bounds
        self._side, self._ramp = pixels, PALE_RAMP if is_pale else RAMP
        self._unit, self._per_metre = (display or Display()).unit("m")
        self._scale = pixels / max(east - self._west, self._north - south, 1e-6)
        self._width, self._height = self._pixels(np.array(east), np.array(south))
        self._shapes = [charts.box(0, 0, float(self._width), float(self._height), "#e9ecea")]
        self._footer = self._scale_bar()
        if image is not None:
            self._add_image(image, bounds)
        elif heights is not None:
            self._add_canopy(heights, bounds)

    def add_labels(self, x: Array, y: Array, labels: Sequence[str]) -> None:
        texts = "".join(map(charts.text, *self._pixels(x, y), labels))
        halo = 'stroke="#fff" stroke-width="3" paint-order="stroke"'
        self._shapes.append(f"<g {halo}>{texts}</g>")

    def add_north_arrow(self) -> None:
        arrow = '<path d="M20 26l8 26l-8 -7l-8 7z" fill="#1d2a22" stroke="#fff"/>'
        self._shapes += [charts.box(8, 8, 24, 48, "#ffffffcc"), arrow, charts.text(20, 22, "N")]

    def add_points(self, x: Array, y: Array, colour: str, size: float = 3.5) -> None:
        x, y = self._pixels(x, y)
        shown = self._shows(x, y)
        self._add_path(
            "".join(f"M{a:.1f} {b:.1f}h0" for a, b in zip(x[shown], y[shown])), colour, size
        )

    def add_lines(self, starts: Array, ends: Array, colour: str, width: float = 1.0) -> None:
        """Straight lines between two (n, 2) arrays."""
        lines = np.c_[(*self._pixels(*starts.T), *self._pixels(*ends.T))]
        lines = lines[self._shows(lines[:, 0], lines[:, 1])]
        self._add_path(
            "".join("M{:.1f} {:.1f} {:.1f} {:.1f}".format(*ln) for ln in lines), colour, width
        )

    def add_polygons(
        self, polygons: Polygons, colour: str, width: float = 0.8, fill: str = "none"
    ) -> None:
        if len(polygons.x) == 0:
            return
        x, y = self._pixels(polygons.x, polygons.y)
        starts, vertices = polygons.ring_starts, np.c_[x, y].round(1)
        shown = np.flatnonzero(np.logical_or.reduceat(self._shows(x, y), starts[:-1]))
        rings = (vertices[starts[ring] : starts[ring + 1]].ravel().tolist() for ring in shown)
        self._add_path(
            "".join("M" + " ".join(map(str, ring)) for ring in rings), colour, width, fill
        )

    def add_box(self, bounds: Bounds, colour: str) -> None:
        (left, right), (low, top) = self._pixels(np.array(bounds[::2]), np.array(bounds[1::2]))
        self._add_path(f"M{left:.1f} {top:.1f}H{right:.1f}V{low:.1f}H{left:.1f}z", colour, 2)

    def svg(self) -> str:
        width, height = float(self._width), float(self._height)
        footer = f'<g transform="translate(0 {height:.0f})">{"".join(self._footer)}</g>'
        parts = [charts.svg(width, height, self._shapes), footer]
        return charts.svg(max(width, 560), height + _FOOTER, parts)

    def _pixels(self, x: Array, y: Array) -> tuple[Array, Array]:
        return (x - self._west) * self._scale, (self._north - y) * self._scale

    def _shows(self, x: Array, y: Array) -> Array:
        return (x >= 0) & (x <= self._width) & (y >= 0) & (y <= self._height)

    def _add_path(self, steps: str, colour: str, width: float, fill: str = "none") -> None:
        if steps:
            style = f'fill="{fill}" fill-rule="evenodd" '
            style += f'stroke="{colour}" stroke-width="{width}" stroke-linecap="round"'
            self._shapes.append(f'<path d="{steps}" {style}/>')

    def _scale_bar(self) -> list[str]:
        length = charts.ticks(self._side / self._scale / 2 * self._per_metre)[1]
        bar = charts.box(0, 10, length / self._per_metre * self._scale, 4, "#1d2a22")
        return [bar, charts.text(0, 32, f"{length:,.10g} {self._unit}", "start")]

    def _add_image(self, image: Surface, bounds: Bounds) -> None:
        window = image.grid.window(bounds).clipped(image.grid.whole)
        if not window.is_empty:
            colours = _thinned(image, window, math.ceil(max(window.shape) / self._side), PACKED)
            pixels = np.dstack([*bands_of(colours)[:3], 255 * (colours > 0)]).astype(np.uint8)
            self._add_picture(pixels, image.grid.part(window).bounds)

    def _add_picture(self, pixels: Array, area: Bounds) -> None:
        picture = base64.b64encode(png_bytes(pixels)).decode()
        (left, right), (low, top) = self._pixels(np.array(area[::2]), np.array(area[1::2]))
        self._shapes.append(
            f'<image x="{left:.1f}" y="{top:.1f}" width="{right - left:.1f}" '
            f'height="{low - top:.1f}" preserveAspectRatio="none" '
            f'href="data:image/png;base64,{picture}"/>'
        )

    def _add_canopy(self, heights: Surface, bounds: Bounds) -> None:
        window = heights.grid.window(bounds).clipped(heights.grid.whole)
        if window.is_empty:
            return
        values = _thinned(heights, window, math.ceil(max(window.shape) / self._side))
        tallest = max(float(np.percentile(np.r_[values[~np.isnan(values)], 0], 99.9)), 1.0)
        self._add_picture(_coloured(values / tallest, self._ramp), heights.grid.part(window).bounds)
        for step, (red, green, blue, _) in enumerate(_coloured(np.linspace(0, 1, 30), self._ramp)):
            self._footer.append(charts.box(300 + 6 * step, 8, 6.5, 9, f"rgb({red},{green},{blue})"))
        legend = tr("Canopy height, 0 to {height:.0f} {unit}")
        legend = legend.format(height=tallest * self._per_metre, unit=self._unit)
        self._footer.append(charts.text(390, 32, legend))


def _thinned(surface: Surface, window: Window, step: int, kind: str = "f4") -> Array:
    """Every `step`-th cell of a window of any size, read in chunks."""
    values = np.full(
        [-(-size // step) for size in window.shape], 0 if kind == PACKED else np.nan, kind
    )
    for chunk in surface.grid.blocks(_CHUNK_CELLS, surface.footprint()):
        shared = chunk.clipped(window)
        if not shared.is_empty:
            rows, cols = shared.within(window)
            picked = surface.read(shared)[-rows.start % step :: step, -cols.start % step :: step]
            row, col = -(-rows.start // step), -(-cols.start // step)
            values[row : row + picked.shape[0], col : col + picked.shape[1]] = picked
    return values


def _coloured(shares: Array, ramp: Array) -> Array:
    stops, known = np.linspace(0, 1, len(ramp)), np.nan_to_num(shares)
    channels = [np.interp(known, stops, channel) for channel in ramp.T]
    return np.stack([*channels, 255 * ~np.isnan(shares)], axis=-1).astype(np.uint8)
