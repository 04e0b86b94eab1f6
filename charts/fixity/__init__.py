"""Degrees of fixity, after the Deutsche Bauzeitung (1908)."""
