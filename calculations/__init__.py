"""A case goes in and a traced result comes out. Only `runs` knows of Django."""

ENGINE_VERSION = "0.1.0"
