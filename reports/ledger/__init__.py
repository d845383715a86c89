"""A project's tonnes by period and vintage, from the estimate to issuance."""
