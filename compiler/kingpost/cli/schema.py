"""kingpost schema"""


def schema() -> None:
    """Print the JSON Schema of a project's TOML files, for completion and checks in an editor."""
    from kingpost.project.editing.generation import project_schema
    from kingpost.project.editing.json_schema import schema_text

    print(schema_text(project_schema()), end="")
