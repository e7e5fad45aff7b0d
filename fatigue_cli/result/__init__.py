"""The outcome of an assessment: its keys, its workings and its provenance."""
