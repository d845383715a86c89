"""CARs, CLs and FARs."""
