"""Running a model: searching its paths for parses, and saying why there is none."""
