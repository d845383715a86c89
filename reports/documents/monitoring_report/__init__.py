"""The monitoring report, from plain data. It knows no methodology."""
