"""Comments on a period, and the people whom they mention."""
