"""What helps to write a project: the JSON Schema for editors, and commented copies of the examples."""
