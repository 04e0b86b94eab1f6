"""Shear with a concrete share, after Bachmann and Thürlimann (1966)."""
