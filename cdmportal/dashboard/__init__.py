"""The pages that look across projects: home, search and portfolio."""
