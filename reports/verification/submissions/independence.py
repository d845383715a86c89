from projects.access.seats import VERIFIERS

__all__ = ["VERIFIERS"]
