"""The entry point for `python -m radhaz`."""

from radhaz.cli.main import main

raise SystemExit(main())
