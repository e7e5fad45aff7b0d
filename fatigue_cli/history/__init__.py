"""Files and inline programmes as chunks of samples."""
