"""The live preview: watches a folder, compiles it in a second process and serves the report on loopback."""
