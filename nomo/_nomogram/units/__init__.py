"""The units of a user's equation: checked and converted, or taken as written."""
