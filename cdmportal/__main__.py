from cdmportal.cli import main

raise SystemExit(main())
