"""A chart's values: read from what a user gave, and stated back to the user."""
