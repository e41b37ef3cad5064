import sys

from gearcad.cli import main

sys.exit(main())
