"""The periods and issuances from before a project joined, as its registry lists them."""
