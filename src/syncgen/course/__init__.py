"""The ``syncgen`` command. Nothing here is meant to be imported."""
