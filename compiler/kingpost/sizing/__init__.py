"""Proposes the lightest passing sections, by compiling edited copies of a project."""


class SizingError(Exception):
    """The groups or sections asked for cannot be used; the message says why."""
