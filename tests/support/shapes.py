"""Polygons and points as WKT, in metres east and south of the test rasters' corner."""

from support.files import NORTH, WEST


def ring(*corners):
    return "(" + ", ".join(f"{WEST + x} {NORTH - y}" for x, y in (*corners, corners[0])) + ")"


def square(left, top, right, bottom):
    return ring((left, top), (right, top), (right, bottom), (left, bottom))


def box(*sides):
    return f"POLYGON ({square(*sides)})"


def point(x, y):
    return f"POINT ({WEST + x} {NORTH - y})"


def table(rows):
    """Rows of `load_layer` in a form that can be compared."""
    return [{**row, "geometry": row["geometry"].ExportToWkt()} for row in rows]
