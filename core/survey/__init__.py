"""Points, ground and canopy, opened once and checked, and what is measured on them."""
