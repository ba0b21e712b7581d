"""Asking a SPARQL 1.1 service as if its triples were in the network."""
