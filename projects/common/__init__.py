"""What every subject may use: input errors, form styling, tables and downloads."""
