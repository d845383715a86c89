"""Projects and their details."""
