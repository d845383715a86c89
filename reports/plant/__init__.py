"""The diagram on the Plant tab. It shows results, so it lives above `projects`."""
