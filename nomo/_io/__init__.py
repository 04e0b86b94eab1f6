"""What comes in and goes out: files, TOML, tables, and typed quantities."""
