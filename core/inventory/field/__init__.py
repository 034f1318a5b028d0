"""Holding field measurements against what a forest can be."""
