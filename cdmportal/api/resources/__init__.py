"""One module for each subject: its serializers, views and routes."""
