"""The pages of a plant."""
