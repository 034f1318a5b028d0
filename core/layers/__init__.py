"""The user's vector layers and sheets, each opened once and checked."""
