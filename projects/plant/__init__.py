"""A project's parameters, facilities, recipients and meters."""
