"""The case: everything that one calculation needs, with no database."""
