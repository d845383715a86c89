"""What leaves a project, and who judges it."""
