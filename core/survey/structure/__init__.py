"""Canopy layers and 3D crowns."""
