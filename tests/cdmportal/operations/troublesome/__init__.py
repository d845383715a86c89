"""An app whose jobs misbehave, for a real worker to run."""
