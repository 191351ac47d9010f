"""A name for files and folders that is as awkward as this locale can spell."""

import sys

AWKWARD = "Zoë 李" if sys.getfilesystemencoding() == "utf-8" else "Zoe Li"
