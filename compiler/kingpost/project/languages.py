"""The languages that a report can be written in."""

LANGUAGES: tuple[str, ...] = ("en", "it", "de", "sv", "hu")
