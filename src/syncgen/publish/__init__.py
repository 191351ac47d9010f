"""The book's editions: the reader's copy, the site, the PDF and the slides.

Readers reach these through the ``syncgen`` command. The names below are for the package's own use.
"""

from syncgen.publish._chapters import assign as assign
from syncgen.publish._chapters import book_folder as book_folder
from syncgen.publish._chapters import deliver as deliver
from syncgen.publish._files import digest as digest
from syncgen.publish._files import notebooks as notebooks
from syncgen.publish._files import write as write
from syncgen.publish._lab import launch as launch
from syncgen.publish._pdf import build_pdf as build_pdf
from syncgen.publish._release import role as role
from syncgen.publish._release import split as split
from syncgen.publish._release import student_version as student_version
from syncgen.publish._site import build_site as build_site
from syncgen.publish._site import serve as serve
from syncgen.publish._this_python import kernel_manager as kernel_manager

__all__: list[str] = []
