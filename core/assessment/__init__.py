"""Comparing detected with reference trees, and choosing settings by that comparison."""
