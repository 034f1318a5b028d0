"""What a species' name or code tells. The names stand in species.csv, and users can add more."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..text import cell_text

#: The groups of the biomass equations.
CONIFER_GROUPS = ("douglas", "spruce", "fir", "pine", "larch", "conifer")
GROUPS = (*CONIFER_GROUPS, "aspen", "birch", "oak", "broadleaf")
# A list of short codes is believed if it explains this share of the trees that names do not.
_EXPLAINED = 0.6
# Germanic languages join words, as in Weißtanne and silvergran. Shorter endings occur by chance.
_LEAST_ENDING = 4
_FIRST_FIA_BROADLEAF = 300
# A symbol of the US Department of Agriculture adds a number or a variety's letter.
_SYMBOL = re.compile(r"([a-z]{4})[a-z]?\d{0,2}")


class Taxon(NamedTuple):
    #: In lower case: a species, a genus, "conifer" or "broadleaf".
    latin: str
    group: str


class Species(NamedTuple):
    """As one sheet or map knows it."""

    #: The user's most frequent spelling.
    name: str
    #: Empty where the name is not known, or tells only the genus by its last word or the like.
    latin: str = ""
    genus: str = ""
    #: Empty if it is not known.
    group: str = ""

    @property
    def is_conifer(self) -> bool:
        return self.group in CONIFER_GROUPS

    @property
    def keys(self) -> tuple[str, ...]:
        """What a row of the user's equations or products may call it, most telling first."""
        leaf_type = "conifer" if self.is_conifer else "broadleaf"
        return tuple(
            filter(None, (plain_name(self.name), self.latin, self.genus, leaf_type, "all"))
        )


class SpeciesList:
    """Matches whole names. `own` rows are like those of species.csv, and outrank them."""

    def __init__(self, own: Sequence[Mapping[str, str]] = (), conifers: Iterable[str] = ()) -> None:
        self._conifers = {plain_name(name) for name in conifers} - {""}
        self._names, self._systems = _built_in()
        for row in own:
            spellings = [row["latin"], *row["names"].split(";"), *row["codes"].split(";")]
            known = self._taxon(plain_name(row["latin"]))[0]
            is_conifer = row["leaf_type"] == "conifer" if row["leaf_type"] else None
            fits = known and is_conifer in (None, known.group in CONIFER_GROUPS)
            group = row["group"] or (known.group if known and fits else row["leaf_type"])
            taxon = Taxon(next(filter(None, map(plain_name, spellings))), group)
            self._names = {**self._names, **{plain_name(x): taxon for x in spellings if x.strip()}}

    def key(self, name: str) -> str:
        """The one of `Species.keys` that a name in a table of equations or products means."""
        taxon, is_exact = self._taxon(plain_name(name))
        return taxon.latin if taxon and is_exact else plain_name(name) or "all"

    def identify(
        self, labels: Sequence[str], counts: Sequence[int], system: str = ""
    ) -> tuple[list[Species], list[int]]:
        """The distinct species, the most frequent first, and each label's number among them.

        Short codes mean other species in other countries, so all are read by the one list that
        fits best, unless the `system` is given. Numbers are read only by a given one.
        """
        plain = [plain_name(label) for label in labels]
        found = [self._taxon(name) for name in plain]
        waiting = Counter[str]()
        for name, (taxon, _), count in zip(plain, found, counts):
            waiting[name] += count * (taxon is None and name != "")
        codes = self._systems[system] if system else self._best_codes(waiting)
        species: dict[str, Species] = {}
        keys = [""] * len(labels)
        for number in sorted(range(len(labels)), key=lambda n: (-counts[n], labels[n])):
            name, (taxon, is_exact) = plain[number], found[number]
            if taxon is None and name in codes:
                taxon, is_exact = codes[name], True
            elif taxon is None and system == "fia" and name.isdecimal():
                taxon = self._names["conifer" if int(name) < _FIRST_FIA_BROADLEAF else "broadleaf"]
            if name in self._conifers and not (taxon and taxon.group in CONIFER_GROUPS):
                taxon, is_exact = self._names["conifer"], False
            elif taxon is None and name and self._conifers:
                taxon = self._names["broadleaf"]
            latin, group = taxon or ("", "")
            keys[number] = latin if is_exact else f" {name}"
            each = Species(labels[number], latin * is_exact, latin.partition(" ")[0], group)
            species.setdefault(keys[number], each)
        places = {key: number for number, key in enumerate(species)}
        return list(species.values()), [places[key] for key in keys]

    def _best_codes(self, waiting: Counter[str]) -> Mapping[str, Taxon]:
        lists = [codes for name, codes in self._systems.items() if name != "fia"]
        explained = [sum(waiting[code] for code in codes) for codes in lists]
        if max(explained) < _EXPLAINED * sum(waiting.values()):
            return {}
        # Where several lists fit as well, only the leaf types that they agree on count.
        best, *rivals = (x for x, count in zip(lists, explained) if count == max(explained))
        return {
            code: taxon
            for code, taxon in best.items()
            if len({x.get(code, taxon).group in CONIFER_GROUPS for x in (best, *rivals)}) == 1
        }

    def _taxon(self, name: str) -> tuple[Taxon | None, bool]:
        """Also whether the name is that taxon's own, and not merely of its kind."""
        words, names = name.split() or [""], self._names
        symbol = _SYMBOL.fullmatch(name)
        for whole in (name, " ".join(words[:2]) * (words[0] in _latin_genera())):
            if whole in names:
                return names[whole], True
        if symbol and f"={symbol[1]}" in names:
            return names[f"={symbol[1]}"], len(name) == 4 or name[4] == name[2]
        # The genus leads a Latin name, ends an English one, and leads a French or Spanish one.
        heads = [words[0] * (words[0] in _latin_genera()), words[-1], words[0]]
        heads += [words[-1][start:] for start in range(1, len(words[-1]) - _LEAST_ENDING + 1)]
        head = next((names[word] for word in heads if len(word) > 2 and word in names), None)
        return head and names.get(head.latin.partition(" ")[0], head), False


def plain_name(value: object) -> str:
    """Lower case, without accents and punctuation. A whole number loses its decimals."""
    text = cell_text(value)
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


def group_of(name: str) -> str:
    """Of a single name; empty if it is not known."""
    return SpeciesList().identify([name], [1])[0][0].group


@lru_cache(maxsize=1)
def _latin_genera() -> set[str]:
    return {taxon.latin.partition(" ")[0] for taxon in _built_in()[0].values()}


@lru_cache(maxsize=1)
def _built_in() -> tuple[dict[str, Taxon], dict[str, dict[str, Taxon]]]:
    """The taxa by name, and by each country's list of short codes."""
    names: dict[str, Taxon] = {}
    systems: dict[str, dict[str, Taxon]] = {}
    derived: dict[str, list[Taxon]] = {}
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            taxon = Taxon(plain_name(row["latin"]), row["group"])
            names |= {plain_name(x): taxon for x in (row["latin"], *row["names"].split(";")) if x}
            for system, _, code in (x.rpartition(":") for x in row["codes"].split(";") if x):
                (systems.setdefault(system, {}) if system else names)[plain_name(code)] = taxon
            genus, _, epithet = taxon.latin.partition(" ")
            if genus not in ("conifer", "broadleaf"):
                names.setdefault(genus, Taxon(genus, taxon.group))
                epithet = epithet or "sp"
                # PIAB, PICABI, Pic abi, P. abies and Picea sp.
                short = (genus[:3] + space + epithet[:3] for space in ("", " "))
                forms = f"={genus[:2]}{epithet[:2]}", f"{genus[0]} {epithet}", f"{genus} {epithet}"
                for form in (*short, *forms):
                    derived.setdefault(form, []).append(taxon)
    for form, taxa in derived.items():
        if len({taxon.group in CONIFER_GROUPS for taxon in taxa}) == 1:
            names.setdefault(form, taxa[0])
    return names, systems
