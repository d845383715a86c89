"""A project's design, its registration, what changes after that, and its renewal."""
