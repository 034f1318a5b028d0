"""Tops and crowns."""
