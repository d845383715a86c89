"""The pages that load and show readings."""
