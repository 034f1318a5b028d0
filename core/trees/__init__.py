"""Tops and crowns from a canopy height model, as functions of arrays in metres."""
