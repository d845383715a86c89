"""What a project's calculation is told: parameters, facilities, recipients and meters."""
