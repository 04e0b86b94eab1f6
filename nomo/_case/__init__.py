"""One case of a chart: solved, checked and laid out."""
