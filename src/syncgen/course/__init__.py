"""The ``syncgen`` command. Only ``coursework``, which the assignments use, is for import."""
