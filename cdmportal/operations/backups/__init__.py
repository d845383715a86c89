"""A backup is one zip, the same for every database and storage."""
