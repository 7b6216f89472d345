"""The languages that a report can be written in."""

LANGUAGES: tuple[str, ...] = ("en", "it", "de", "sv", "hu")
LANGUAGE_OF_CODE = {"NTC2018": "it", "DIN-EN": "de", "BFS2024": "sv", "SBN80": "sv", "MSZ-EN": "hu"}
