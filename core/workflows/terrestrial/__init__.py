"""Stems from terrestrial scans."""
