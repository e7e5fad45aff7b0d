"""From a pressure, a strain or an end load to a nominal stress."""
