"""A worker: it chooses jobs, and has child processes run them within the limits."""
