"""Users, organisations and their roles on projects."""
