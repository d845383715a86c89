"""Template tags that pages of any subject may use."""
