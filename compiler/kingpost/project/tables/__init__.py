"""Reads text tables and workbooks into the same items that TOML gives."""
