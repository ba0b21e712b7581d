"""English words for a graph: those in its labels and IRIs, and the files that hold it."""
