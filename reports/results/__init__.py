"""The pages of a result: its figures, and the way from each back to its readings."""
