"""The plots of the calculation notes, as inline SVG."""
