"""The keys of a case, a file for each section, and the kinds of value that they take."""
