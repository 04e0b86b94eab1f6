"""Shear by Mörsch's method, as Schlüter (1917) sets it out for the German rules of 1916."""
