"""How the report is to look and read. Nothing here changes a result."""
