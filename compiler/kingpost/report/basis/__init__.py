"""The chapter on what holds for the whole project."""
