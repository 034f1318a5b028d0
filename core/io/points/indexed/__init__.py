"""Clouds with an octree, of which an area can be read without the rest."""
