"""Plain, slow implementations that share no code with the package, to hold it against."""
