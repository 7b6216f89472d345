"""The keys of the project format, as pydantic models."""
