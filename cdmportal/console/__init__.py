"""The operator's pages. They show no title, file name or failure text of any project."""
