"""Canopy layers and 3D crowns, after Wang, Weinacker and Koch (2008)."""
