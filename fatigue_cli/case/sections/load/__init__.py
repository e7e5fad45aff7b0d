"""The sections that say what happens to the vessel: `history`, `thermal` and the future."""
