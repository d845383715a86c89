"""The pages of parameters, facilities, recipients and meters."""
