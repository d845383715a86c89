"""The DOE's opinion, and its verification report."""
