"""The times at which the whole plant stood still."""
