"""Local stress and strain at a notch that yields."""
