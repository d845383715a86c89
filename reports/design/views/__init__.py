"""The pages of the Design tab."""
