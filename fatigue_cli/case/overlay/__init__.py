"""What a location inherits: a key of its vessel, only while that key still describes it."""
