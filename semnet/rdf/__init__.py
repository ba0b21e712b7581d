"""RDF in and out of a network, from files and SPARQL services. docs/rdf.md gives the mapping."""
