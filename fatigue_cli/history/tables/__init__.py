"""Tables as plants, loggers and spreadsheets write them."""
