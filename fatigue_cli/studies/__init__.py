"""Many runs of the pipeline: check, batch, solve and uncertainty."""
