"""A kernel of this Python, whatever others are installed."""

from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager


def kernel_manager(**settings: Any) -> AsyncKernelManager:
    only_ours = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_spec_manager=only_ours, **settings)
    manager.transport_encryption = "auto"
    return manager
