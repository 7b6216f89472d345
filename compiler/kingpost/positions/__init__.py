"""The kinds of position. Each turns its part of a project into analysis results and verifications."""
