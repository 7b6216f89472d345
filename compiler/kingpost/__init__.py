"""Kingpost compiles a project folder into a structural calculation report."""
