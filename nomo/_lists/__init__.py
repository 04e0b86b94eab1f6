"""Lists of members: from the tables of a file to solved rows, and back to a file."""
