"""A survey's orthophoto: read once, laid onto the heights, and shown to its network."""
