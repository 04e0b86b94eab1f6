"""What every other package uses: errors, units, text and numerics."""
