"""The Django side of calculations: stored files, jobs and runs."""
