"""The table of products: which logs are sold, and for how much."""

from __future__ import annotations

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..errors import FileError
from ..inventory.products import Product
from ..io.field_names import find_field, key_of, names, unit_of
from ..io.tables import Texts, read_sheets
from ..io.vectors import file_of
from ..text import tr
from ..us_units import FOOT
from .cruise.cruise import Cruise
from .cruise.own_tables import numbers_of, row_error, texts_of

_TOPS = names(
    "topdiameter mintopdiameter leasttopdiameter top mintop topdia mindiameter diameter sed "
    "smallenddiameter zopf mindestzopf zopfdurchmesser"
)
_LENGTHS = names("loglength length minlength len länge")
_NAMES = names("product name assortment grade sortiment sorte")
# Cubic metres in the unit that ends the name of the prices; 0 for a thousand board feet.
_PRICE_UNITS = {"mbf": 0.0, "ft3": FOOT**3, "cuft": FOOT**3, "ccf": 100 * FOOT**3}
_CURRENCIES = "$€£¥ \N{NO-BREAK SPACE}"
_THINNEST, _THICKEST, _SHORTEST, _LONGEST = 2.0, 150.0, 0.5, 30.0


def _examples(is_us: bool) -> list[Product]:
    """Usual sizes in Europe or the USA. The prices only stand in for the user's own."""
    sawn, pulped = tr("Sawlogs"), tr("Pulpwood and firewood")
    if is_us:
        return [
            Product(sawn, "conifer", 7 * 2.54, 8 * FOOT, 200, True),
            Product(sawn, "broadleaf", 9 * 2.54, 8 * FOOT, 300, True),
            Product(pulped, "all", 4 * 2.54, 0, 0.25 / FOOT**3),
        ]
    return [
        Product(sawn, "conifer", 18, 4, 80),
        Product(sawn, "broadleaf", 25, 3, 70),
        Product(pulped, "all", 8, 2, 30),
    ]


def read_products(job: Job, source: PathLike | None, cruise: Cruise) -> list[Product]:
    if not source:
        return _examples(cruise.wants_us_units)
    job.reads([file_of(source)])
    table = read_sheets(source, lambda header: bool(find_field(header, _TOPS)), "top_diameter")[0]
    for note in table.notes:
        job.warn(note)
    top, length = (find_field(table.columns, usual) or "" for usual in (_TOPS, _LENGTHS))
    price = next((x for x in table.columns if key_of(x).startswith(("price", "preis"))), "")
    if not (len(table.lines) and length and price):
        raise FileError(
            table.path,
            tr("It holds no products."),
            tr("Give it the columns product, species, top_diameter, log_length and price."),
        )
    table.columns[price] = Texts([x.strip(_CURRENCIES) for x in table.columns[price]])
    tops = table.numbers(top) * 100 * (unit_of(top) or 0.01)
    lengths = np.nan_to_num(numbers_of(table, *_LENGTHS)) * (unit_of(length) or 1.0)
    if not (unit_of(top) or unit_of(length)) and lengths.max() >= 8 and np.nanmax(tops) <= 14:
        raise FileError(
            table.path,
            tr("Its sizes look like inches and feet, but no column says so."),
            tr("End the names in their units, as in top_diameter_in, log_length_ft and price_mbf."),
        )
    unit = next((size for end, size in _PRICE_UNITS.items() if key_of(price).endswith(end)), 1.0)
    prices, products = table.numbers(price) / (unit or 1.0), {}
    cells = zip(texts_of(table, *_NAMES), texts_of(table, "species", "baumart"))
    for row, (name, species) in enumerate(cells):
        name = name or tr("Logs from {size:g} cm").format(size=round(tops[row], 1))
        key, sizes = cruise.species_list.key(species), (tops[row], lengths[row])
        if not _THINNEST <= tops[row] <= _THICKEST or np.isnan(prices[row]):
            fault = tr("It needs a top diameter from 2 to 150 cm, and a price.")
        elif lengths[row] and not _SHORTEST <= lengths[row] <= _LONGEST:
            fault = tr("A log is 0.5 to 30 m long. Leave the length empty for any.")
        elif (name, key) in products:
            fault = tr("This species has such a product already.")
        else:
            products[name, key] = Product(name, key, *sizes, prices[row], not unit, species)
            continue
        raise row_error(table, row, fault, tr("Correct that row."))
    return list(products.values())
