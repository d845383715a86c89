"""Gap treatments, corrections and exclusions, and the settings of a series."""
