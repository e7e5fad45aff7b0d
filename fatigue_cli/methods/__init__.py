"""One module a method, each behind the interface in `base`."""
