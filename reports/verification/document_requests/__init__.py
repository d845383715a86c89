"""A DOE's requests for documents, and the proponent's answers."""
