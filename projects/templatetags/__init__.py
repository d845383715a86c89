"""Template tags and filters that many pages share."""
