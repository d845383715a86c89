"""Questions that a verifier asks of a case. None of them knows a methodology."""
