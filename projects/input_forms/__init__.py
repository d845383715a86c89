"""Forms that are generated from the engine's declarations of inputs."""
