"""Errors in verified periods, which the next period gives back."""
