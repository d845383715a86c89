"""What comes next in a project, for whoever is looking at it."""
