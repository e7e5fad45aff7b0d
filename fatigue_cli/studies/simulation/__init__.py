"""The probability of failure: what is drawn, each sample through the pipeline, and the figures."""
