"""Recognising a column by its name, and the unit that the name states."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from .frame import METRES_PER_UNIT

#: Pairs of east and north columns, most telling first.
COORDINATES = (
    ("x", "y"),
    ("easting", "northing"),
    ("east", "north"),
    ("rechtswert", "hochwert"),
    ("ostwert", "nordwert"),
    ("ost", "nord"),
    *((f"x{word}", f"y{word}") for word in ("coord", "coordinate", "koordinate", "utm", "pos")),
    *((f"{word}x", f"{word}y") for word in ("coord", "utm", "pos", "point", "stem", "tree")),
    ("utme", "utmn"),
    ("e", "n"),
)
DEGREES = (("longitude", "latitude"), ("lon", "lat"), ("long", "lat"), ("lng", "lat"))
GEOMETRY = ("wkt", "geometry", "geom")
HEIGHT = (
    *("height", "treeheight", "totalheight", "h", "ht"),
    *("hohe", "hoehe", "baumhohe", "baumhoehe", "hauteur", "altura"),
)
DBH = ("dbh", "bhd", "d13", "d130", "dhp", "dap", "stemdiameter")
# The second of each is what a shapefile leaves of the first.
CROWN_RADIUS = ("crownradius", "crownradi", "kronenradius")
CROWN_DIAMETER = ("crowndiameter", "crowndiam", "crownwidth", "kronendurchmesser")
SPECIES = ("species", "speciescode", "spp", "sp", "baumart", "art", "essence", "especie", "taxon")
IDS = ("treeid", "treeno", "treenumber", "id", "tag", "baumnr", "tree", "baum", "nr", "no")

#: Metres per unit.
UNITS = {
    **{unit: METRES_PER_UNIT[unit] for unit in ("m", "dm", "cm", "mm", "ft")},
    **dict.fromkeys(("metres", "meters", "meter"), 1.0),
    **dict.fromkeys(("in", "inch", "inches"), METRES_PER_UNIT["ft"] / 12),
    "feet": METRES_PER_UNIT["ft"],
}


def find_field(fields: Iterable[str], names: Sequence[str]) -> str | None:
    """The field with the first of `names`, whatever its case, accents, punctuation and unit."""
    present = {key_of(field): field for field in reversed(list(fields))}
    return next((present[name] for name in names if name in present), None)


def given_field(fields: Iterable[str], name: str) -> str | None:
    """The field that a user means by `name`."""
    fields = list(fields)
    same = [field for field in fields if field.lower() == name.strip().lower()]
    return same[0] if same else find_field(fields, [key_of(name)])


def key_of(field: str) -> str:
    return _parsed(field)[0]


def unit_of(field: str) -> float | None:
    """Metres per unit, for names such as "Height (ft)" and "dbh_mm"."""
    return _parsed(field)[1]


@lru_cache(maxsize=1024)
def _parsed(field: str) -> tuple[str, float | None]:
    letters = unicodedata.normalize("NFKD", field.casefold())
    words = re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    if len(words) < 2 or words[-1] not in UNITS:
        return "".join(words), None
    # "Höhe in m", "height in feet"
    name = words[:-2] if len(words) > 2 and words[-2] == "in" else words[:-1]
    return "".join(name), UNITS[words[-1]]
