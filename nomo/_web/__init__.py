"""The sheet in a browser, and the gallery."""
