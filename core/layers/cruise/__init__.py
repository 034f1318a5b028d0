"""Field plots with their trees, read as crews keep them and checked before they count."""
