"""What a vessel's locations take from it, and the places that they leave out."""
