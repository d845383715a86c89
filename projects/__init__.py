"""People, projects, their plant, readings and monitoring periods."""
