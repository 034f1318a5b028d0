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
DEGREES = (
    *((x, "lat") for x in ("lon", "long", "lng")),
    *((f"{word}longitude", f"{word}latitude") for word in ("", "decimal")),
)
GEOMETRY = ("wkt", "geometry", "geom")


def names(text: str) -> tuple[str, ...]:
    """Column names as `key_of` gives them, from words separated by spaces."""
    return tuple(_letters(text).split())


def _letters(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not unicodedata.combining(c))


HEIGHT = names(
    "height treeheight totalheight h ht totht höhe hoehe baumhöhe baumhoehe hauteur altura "
    "alturatotal altezza hoogte höjd hojd høyde højde pituus korkeus wysokość výška višina высота"
)
DBH = names("dbh bhd d13 d130 dhp dap stemdiameter diameteratbreastheight brusthöhendurchmesser")
# The second of each is what a shapefile leaves of the first.
CROWN_RADIUS = ("crownradius", "crownradi", "kronenradius")
CROWN_DIAMETER = ("crowndiameter", "crowndiam", "crownwidth", "kronendurchmesser")
SPECIES = names(
    "species speciescode spp sp spcd taxonid scientificname baumart art essence especie specie "
    "taxon soort boomsoort trädslag treslag træart puulaji gatunek dřevina порода"
)
IDS = names("treeid treeno treenumber treenr individualid id tag baumnr tree baum nr no num")
PLOTS = names(
    "plotid plot plotno plotnr plotname plotnumber probekreis probefläche stichprobe placette "
    "parcela provyta prøveflate koeala proefvlak powierzchnia plocha"
)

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


def words_of(field: str) -> list[str]:
    """In lower case and without accents. A capital letter after a small one begins a word too."""
    return re.findall(r"[^\W\d_]+|\d+", _letters(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", field)))


def key_of(field: str) -> str:
    return _parsed(field)[0]


def unit_of(field: str) -> float | None:
    """Metres per unit, for names such as "Height (ft)" and "dbh_mm"."""
    return _parsed(field)[1]


@lru_cache(maxsize=1024)
def _parsed(field: str) -> tuple[str, float | None]:
    words = re.findall(r"[^\W_]+", _letters(field))
    if len(words) < 2 or words[-1] not in UNITS:
        return "".join(words), None
    # "Höhe in m", "height in feet"
    name = words[:-2] if len(words) > 2 and words[-2] == "in" else words[:-1]
    return "".join(name), UNITS[words[-1]]
