"""A draft period before its end: the tonnes so far, where they are heading, and what is lost."""
