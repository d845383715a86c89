"""What all pages share: the access guard, form styling and downloads."""
