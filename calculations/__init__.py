"""A case goes in and a traced result comes out. Only `runs` knows of Django."""

ENGINE_VERSION = "0.2.0"
# The releases whose runs and packages this engine can check. Each has a folder in tests/releases.
EARLIER_RELEASES = ("0.1.0",)
