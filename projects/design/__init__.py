"""The answers in a project's design, and its yearly checks."""
