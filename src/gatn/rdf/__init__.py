"""English for an RDF graph: the words in its labels and IRIs, and the files that hold it."""
