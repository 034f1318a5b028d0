"""How results look when they load, by topic. A style is a function that dresses a layer."""
