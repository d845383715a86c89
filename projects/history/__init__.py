"""The successive states of a project's inputs, from which a change can be undone."""
