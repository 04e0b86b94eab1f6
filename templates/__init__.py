"""Sheet templates, starter files and the pages shown in a browser."""
