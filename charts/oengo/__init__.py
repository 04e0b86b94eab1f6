"""Ultimate load in bending and eccentric compression, after Oengo (1941)."""
