"""Monitoring reports, workbooks and packages, built by workers from one run."""
