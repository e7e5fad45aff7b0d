"""From YAML to a validated, immutable case."""
