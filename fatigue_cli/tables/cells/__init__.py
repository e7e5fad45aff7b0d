"""Types cells: numbers, times and words, as people and loggers write them."""
