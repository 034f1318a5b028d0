"""Colours in a raster: four bytes in a cell, for red, green, blue and near infrared."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import Array

#: The type of a cell. It is 0 without data, and its last byte is 1 without near infrared.
PACKED = "<u4"
#: The logarithm of each byte, lifted so that the noise of a shadow does not look like colour.
LOGS = np.log(np.arange(256) + 12).astype(np.float32)
# The median of a picture as a share of white: below the first it is brightened to the second.
_DARKEST_MIDDLE, _USUAL_MIDDLE = 0.1, 0.4


def packed(rgb: Array, has_data: Array, infrared: Array | None = None) -> Array:
    """From bands (3, rows, columns) of 0 to 255."""
    cells = np.empty((*has_data.shape, 4), np.uint8)
    for band, values in enumerate(rgb):
        cells[..., band] = values if values.dtype == np.uint8 else np.rint(values.clip(0, 255))
    cells[..., 3] = 1 if infrared is None else np.rint(infrared.clip(2, 255))
    return cells.view(PACKED)[..., 0] * has_data


def bands_of(colours: Array) -> Array:
    """The four bytes of each cell, as (4, ...)."""
    cells = np.ascontiguousarray(colours, PACKED)[..., None].view(np.uint8)
    return np.moveaxis(cells, -1, 0)


def natural(infrared: Array, red: Array, green: Array) -> Array:
    """Red, green and blue that look much as the eye would see a colour-infrared picture."""
    return np.array([red, 0.85 * green + 0.15 * infrared, 0.92 * green - 0.06 * infrared])


def letters_of(sample: Array, stated: str) -> str:
    """What each band of `sample` (bands, n) shows: R, G, B, N for near infrared, or - for none.

    `stated` are the letters that the file gives. It calls colour infrared RGB too, but there
    plants are far brighter in the first band, and no redder than they are green.
    """
    if set("RGB") <= set(stated) and not stated.startswith("RGB"):
        letters = [x if x in "RGB" else "-" for x in stated[: len(sample)]]
        return "".join(letters[:-1]) + letters[-1].replace("-", "N")
    first, second, third = sample[:3]
    # The margins leave out pink soil under a blue haze, and the greys of a town.
    is_false = (first > 1.25 * third) & (third > 1.04 * second)
    is_green = (second > 1.06 * first) & (second > 1.12 * third)
    if is_false.mean() > max(is_green.mean(), 0.012):
        return "NRGB"[: len(sample)]
    return "RGBN"[: len(sample)]


@dataclass(frozen=True)
class Exposure:
    """From stored values to bytes."""

    white: float = 255.0
    gamma: float = 1.0

    @classmethod
    def of(cls, sample: Array, letters: str) -> Exposure:
        """A picture that looks well as it is stays so. A dark one, or raw light, is brightened."""
        visible = sample[[n for n, letter in enumerate(letters) if letter != "N"]]
        middle, high = np.maximum(np.percentile(visible, [50, 99.8]), 1e-9)
        white = next((x for x in (1.0, 255.0, 65535.0) if high <= x), high)
        if middle >= _DARKEST_MIDDLE * white:
            return cls(float(white))
        white = max(1.2 * high, 1.2 * np.percentile(sample, 99.8))
        return cls(float(white), min(float(np.log(_USUAL_MIDDLE) / np.log(middle / white)), 1.0))

    def packed(self, bands: Array, letters: str) -> Array:
        """NaN is no data, and so are the pure black and white of a collar."""
        values = np.nan_to_num(bands / np.float32(self.white)).clip(0, 1)
        has_data = (values.max(axis=0) > 0) & (bands.min(axis=0) < self.white)
        band = dict(zip(letters, 255 * (values if self.gamma == 1 else values**self.gamma)))
        rgb = (
            np.array([band[x] for x in "RGB"])
            if "B" in band
            else natural(*(band[x] for x in "NRG"))
        )
        return packed(rgb, has_data, band.get("N"))
