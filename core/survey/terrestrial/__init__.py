"""Stems from scans on the ground."""
