"""Machine files, PSS/E dynamic data, and recorded waveforms."""
