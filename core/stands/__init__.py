"""Drawing stands: small patches of canopy are merged until their neighbours differ."""
