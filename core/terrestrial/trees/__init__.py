"""Whole trees from the stems that were found: taper, height, crown and volume."""
