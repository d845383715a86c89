"""A project itself: its details, its overview page and its renewal."""
