"""What raises a claim and is no plain reading, as it is put before the DOE."""
