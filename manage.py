#!/usr/bin/env python
from cdmportal.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
