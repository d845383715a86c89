"""One module for each kind of disclosure. Each has a `CODE` and a function `find`."""
