"""The species and the health of crowns, from their traits."""
