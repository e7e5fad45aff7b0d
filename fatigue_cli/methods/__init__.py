"""A folder for each method, named in `registry`, behind the interface in `shared`."""
