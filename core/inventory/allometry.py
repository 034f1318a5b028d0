"""Equations for diameter, volume and biomass. docs/methods/inventory.md gives their sources."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..groups import grouped
from ..settings.inventory import EquationSettings
from .species import Species

# Jucker et al. 2017: DBH = a (height * crown diameter) ** b, for broadleaves and for conifers.
_DBH = {
    "global": ((0.557 * math.exp(0.056**2 / 2), 0.809),),
    "palearctic_boreal": ((0.467, 0.839), (1.430, 0.649)),
    "palearctic_coniferous": ((0.273, 0.927), (0.974, 0.748)),
    "palearctic_mixed": ((0.694, 0.730), (1.004, 0.730)),
    "palearctic_woodland": ((0.910, 0.738), (1.373, 0.717)),
    "palearctic_tropical": ((0.540, 0.791),),
    "nearctic_boreal": ((0.286, 0.865), (0.815, 0.771)),
    "nearctic_coniferous": ((0.343, 0.844), (0.589, 0.817)),
    "nearctic_mixed": ((0.367, 0.887), (0.861, 0.755)),
    "nearctic_woodland": ((0.617, 0.790), (1.133, 0.745)),
    "neotropic_tropical": ((0.591, 0.781),),
    "afrotropic_tropical": ((0.428, 0.821),),
    "afrotropic_woodland": ((1.268, 0.750),),
    "indomalayan_tropical": ((0.486, 0.802),),
    "australasian_mixed": ((0.769, 0.811), (0.603, 0.891)),
    "australasian_woodland": ((0.519, 0.890),),
}
_FORM_FACTORS, _USUAL_FORM_FACTOR = {"pine": 0.47, "birch": 0.44}, 0.45
#: Standard deviations of ln(estimate / truth) for one tree.
PUBLISHED_DBH_ERROR = 0.45
EQUATION_ERRORS = {"volume": 0.15, "biomass": 0.357}
FORMS = ("power", "log", "linear")


class Equation(NamedTuple):
    """With DBH in cm and height in m, it gives cubic metres or kilograms."""

    a: float
    b: float
    c: float = 0.0
    form: str = "power"
    #: The DBH of the thickest tree that it was fitted to.
    most_dbh: float = math.inf
    #: The species as a user's own table spells it.
    given_for: str = ""

    def __call__(self, dbh: Array, height: Array) -> Array:
        if self.form == "linear":
            return np.maximum(self.a + self.b * dbh**2 * height + self.c * dbh**2, 0)
        factor = np.exp(self.a) if self.form == "log" else self.a
        return factor * dbh**self.b * height**self.c

    def formula(self) -> str:
        if self.form == "linear":
            return f"{self.a:.5g} + {self.b:.5g} D²H + {self.c:.5g} D²"
        factor = math.exp(self.a) if self.form == "log" else self.a
        powers = [
            f"{x}^{power:.5g}" if power != 1 else x for x, power in zip("DH", self[1:3]) if power
        ]
        return " · ".join([np.format_float_positional(factor, 4, fractional=False), *powers])


# Jenkins et al. 2003. Unnamed conifers follow the firs, which lie in the middle.
_JENKINS = {
    group: Equation(a, b, 0, "log", most)
    for group, (a, b, most) in {
        "larch": (-2.0336, 2.2592, 250),
        "douglas": (-2.2304, 2.4435, 210),
        "fir": (-2.5384, 2.4814, 230),
        "conifer": (-2.5384, 2.4814, 230),
        "pine": (-2.5356, 2.4349, 180),
        "spruce": (-2.0773, 2.3323, 250),
        "aspen": (-2.2094, 2.3867, 70),
        "birch": (-1.9123, 2.3651, 66),
        "oak": (-2.0127, 2.4342, 73),
        "broadleaf": (-2.4800, 2.4835, 56),
    }.items()
}
# Chave et al. 2014, equation 4, for a wood density of 1.
_CHAVE = Equation(0.0673, 2 * 0.976, 0.976, most_dbh=212)


@dataclass(frozen=True)
class Allometry:
    settings: EquationSettings = field(default_factory=EquationSettings)
    #: The user's own, by quantity and one of `Species.keys`.
    own: Mapping[tuple[str, str], Equation] = field(default_factory=dict)

    def dbh(self, height: Array, crown_diameter: Array, is_conifer: Array) -> Array:
        """The published estimate in centimetres."""
        pairs = _DBH.get(self.settings.region, _DBH["global"])
        a, b = (np.where(is_conifer, *each) for each in zip(pairs[-1], pairs[0]))
        return a * (height * crown_diameter) ** b

    @property
    def is_tropical(self) -> bool:
        return self.settings.region.endswith("tropical") or self.settings.region.startswith("afro")

    def of(
        self,
        quantity: str,
        dbh: Array,
        height: Array,
        kind: Array,
        species: Sequence[Species],
        density: Array | None = None,
    ) -> Array:
        """Each tree's "volume" in m³ or "biomass" in kg, from DBH in cm and height in m.

        `kind` is each tree's number among the `species`, and `density` that of its wood in g/cm³,
        where it is known.
        """
        values = np.full(len(dbh), np.nan)
        for number, own in grouped(kind):
            each, tall = species[number], height[own]
            given = np.full(len(own), np.nan) if density is None else density[own]
            equation = self.equation(quantity, each)
            if equation is _CHAVE:
                # Feldpausch et al. 2012, for all tropics.
                usual = 50.874 * (1 - np.exp(-0.042 * dbh[own] ** 0.784))
                wood = np.where(given > 0, given, self.settings.wood_density)
                values[own] = _CHAVE(dbh[own], np.where(tall > 0, tall, usual)) * wood**_CHAVE.c
                continue
            values[own] = equation(dbh[own], tall)
            if equation in _JENKINS.values() and not each.is_conifer:
                weighed = _CHAVE(dbh[own], tall) * given**_CHAVE.c
                values[own] = np.where(weighed > 0, weighed, values[own])
        return values

    def equation(self, quantity: str, species: Species) -> Equation:
        for name in species.keys:
            if (quantity, name) in self.own:
                return self.own[quantity, name]
        if quantity == "volume":
            factor = _FORM_FACTORS.get(species.group, _USUAL_FORM_FACTOR)
            return Equation(factor * math.pi / 40_000, 2, 1)
        return _CHAVE if self.is_tropical else _JENKINS[species.group or "broadleaf"]

    def needs_species(self) -> bool:
        """Whether the biomass of a tree depends on what it is."""
        return not (self.is_tropical or ("biomass", "all") in self.own)


def with_roots(biomass_ha: Array) -> Array:
    """Tonnes per hectare above and below ground, after Mokany et al. 2006."""
    return biomass_ha + 0.489 * biomass_ha**0.89
