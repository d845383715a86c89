"""Search across projects."""
