"""The conjugate armature lines of a doubly reinforced rectangle."""
