"""Tables of nodes with their stresses, in text. Every row and column is accounted for."""
