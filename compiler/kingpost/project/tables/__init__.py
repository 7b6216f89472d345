"""Reads CSV and XLSX tables into the same items that TOML gives."""
