"""Cutting stems into logs along their taper curves."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..groups import grouped
from ..us_units import FOOT
from .species import Species
from .taper import BIRCH, PINE, SPRUCE, diameter_at, level_of, volume_share

_STUMP = 0.15
# Logs are scaled in board feet from this top diameter in centimetres, inside a usual bark.
_LEAST_SAWN, _INSIDE_BARK = 15.0, 0.9


class Product(NamedTuple):
    name: str
    #: One of `Species.keys`.
    species: str
    #: Centimetres over bark at the thin end, and metres; a length of 0 is any.
    top_diameter: float
    length: float
    #: For a cubic metre, or for a thousand board feet.
    price: float
    is_by_board_foot: bool = False
    #: The species as the user's table spells it.
    given_for: str = ""


class Timber(NamedTuple):
    """For each tree and each name of a product."""

    names: list[str]
    volume: Array
    board_feet: Array
    value: Array


def cut(
    products: Sequence[Product],
    species: Sequence[Species],
    kind: Array,
    dbh: Array,
    height: Array,
    volume: Array,
) -> Timber:
    """From the stump up, whole logs of the product with the thickest top come first.

    The logs share out each tree's `volume`, so with the stump and the top they add up to it.
    """
    names = list(dict.fromkeys(product.name for product in products))
    volumes, feet, values = np.zeros((3, len(dbh), len(names)))
    for number, own in grouped(kind):
        each, size, tall = species[number], dbh[own], height[own]
        curve = np.array(PINE if each.group == "pine" else SPRUCE if each.is_conifer else BIRCH)
        # Of the rows with one name, that for the species outranks that for its leaf type.
        fitting = {x.name: x for key in each.keys[::-1] for x in products if x.species == key}
        level = np.minimum(_STUMP, tall)
        for product in sorted(fitting.values(), key=lambda x: (-x.top_diameter, -x.price)):
            room = (level_of(np.array(product.top_diameter), size, tall, curve) - level).clip(0)
            length = np.full(len(own), product.length) if product.length else room.clip(1e-9)
            logs, column = np.floor(room / length + 1e-9), names.index(product.name)
            is_sawn = product.top_diameter >= _LEAST_SAWN or product.is_by_board_foot
            for log in range(1, int(logs.max()) * is_sawn + 1):
                has = logs >= log
                top = diameter_at((level + log * length)[has], size[has], tall[has], curve)
                feet[own[has], column] += board_feet(_INSIDE_BARK * top / 2.54, length[has] / FOOT)
            share = volume_share(level + logs * length, tall, curve) - volume_share(
                level, tall, curve
            )
            volumes[own, column], level = volume[own] * share, level + logs * length
            sold = feet[own, column] / 1000 if product.is_by_board_foot else volumes[own, column]
            values[own, column] = sold * product.price
    return Timber(names, volumes, feet, values)


def board_feet(inches: Array, feet: Array) -> Array:
    """Of a log with this top diameter inside bark and this length: the International ¼-inch rule.

    Each four feet give 0.905 (0.22 d² - 0.71 d), and are half an inch thicker than those above.
    """
    pieces = feet / 4
    steps, squares = pieces * (pieces - 1) / 4, pieces * (pieces - 1) * (2 * pieces - 1) / 24
    sawn = 0.22 * (pieces * inches**2 + 2 * steps * inches + squares)
    return (0.905 * (sawn - 0.71 * (pieces * inches + steps))).clip(0)
