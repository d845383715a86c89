"""The verification package: one zip from which anyone can check a claim, offline."""
