"""What an operator relies on: starting the servers, migrating, health and backups."""
