"""Stems from terrestrial scans. Places in the plane are complex numbers, x + iy."""
