"""Following trees from one survey to the next."""
