"""The Python libraries that Crownwise needs: which are there, and installing the others.

This package imports only the standard library, because it must work where they are missing.
"""
