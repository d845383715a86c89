"""What waits for the user."""
