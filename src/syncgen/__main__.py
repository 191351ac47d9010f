"""``python -m syncgen`` is the ``syncgen`` command."""

from syncgen.course._cli import main

raise SystemExit(main())
