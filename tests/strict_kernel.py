"""Each kernel that a test starts runs this first: what is deprecated today breaks tomorrow."""

import warnings

warnings.simplefilter("error", DeprecationWarning)
warnings.simplefilter("error", PendingDeprecationWarning)
warnings.simplefilter("error", FutureWarning)
warnings.filterwarnings("ignore", "For consistency across implementations")  # ipykernel's own
