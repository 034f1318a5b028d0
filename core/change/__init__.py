"""One map of trees against a later survey."""
