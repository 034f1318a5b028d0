"""Canopy layers and 3D crowns, after Wang et al. (2008)."""
