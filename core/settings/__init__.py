"""Frozen dataclasses that hold every default, limit and label once.

They import nothing but the standard library, so the plugin can build its dialogs from
them at start-up.
"""
