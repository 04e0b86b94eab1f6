"""From an equation to a nomogram: parsing, recognising its form, and arranging its scales."""
