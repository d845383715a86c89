"""The values that registration fixes, and the changes made to them afterwards."""
