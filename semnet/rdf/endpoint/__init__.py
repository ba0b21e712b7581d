"""Asking a SPARQL 1.1 service, or an Oxigraph store, as if its triples were in the network.

service.py    the Source: start here
answers.py    a question as one query, by its Plan; spelling.py gives that its triples
catalogue.py  its classes and properties, as far as they are known, and their frames
survey.py     the queries that find those
links.py      which kinds of thing those properties link
things.py     the things that a sentence names
holdings.py   the nodes for its terms and triples, while a sentence is in hand
wants.py      the triples that the reasoner's goals call for
client.py     what a query may cost; web.py sends it to a service, and store.py to a store
"""
