"""What a study keeps between its runs, so that a file is parsed once and a signal counted once."""
