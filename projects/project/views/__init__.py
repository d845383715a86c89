"""The pages of a project itself."""
