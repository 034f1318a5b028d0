"""Field plots with their trees."""
