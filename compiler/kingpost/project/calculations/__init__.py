"""Reads [calculations]. A formula is parsed into a tree of data, and never runs as code."""
