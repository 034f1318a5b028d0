"""Reading field sheets, as people save them in CSV files and workbooks, and writing workbooks."""

from .layers import TableLayer, table_layer, table_points
from .sheets import (
    NoHeaderError,
    Place,
    Table,
    column_names,
    has_geometry,
    read_columns,
    read_sheets,
    read_table,
)
from .texts import PART_ROWS, Texts
from .workbook import BY_SIZE, Column, Listing, write_workbook

__all__ = [
    "BY_SIZE",
    "PART_ROWS",
    "Column",
    "Listing",
    "NoHeaderError",
    "Place",
    "Table",
    "TableLayer",
    "Texts",
    "column_names",
    "has_geometry",
    "read_columns",
    "read_sheets",
    "read_table",
    "table_layer",
    "table_points",
    "write_workbook",
]
