"""The manual in `docs/`, served at /help/ and linked from every page."""
