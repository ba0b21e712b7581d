"""Questions about a graph's vocabulary, for which its classes and properties become things."""

from __future__ import annotations

from enum import IntEnum

from gatn.meaning.matching.atlas import parts_of
from gatn.meaning.matching.likeness import Thesaurus
from gatn.meaning.words import Words
from gatn.wording.words import English, Learner
from semnet.network import contents_of
from semnet.rdf.formats import Document
from semnet.rdf.glossary import glossary
from semnet.rdf.importing import take_in
from semnet.rdf.terms import local_name
from semnet.rdf.vocabulary import Vocabulary


class Sign(IntEnum):
    """How surely a question is about the vocabulary."""

    NONE = 0
    #: The graph has restrictions, by which an ontology tells of its classes as of things.
    FAINT = 1
    #: It has a word such as "kind", or gives a class or a property a capital.
    LIKELY = 2
    #: It has a word such as "subclass".
    SURE = 3


def sign_of_terms(learner: Learner, sentence: str) -> Sign:
    words = [word.typed for word in learner.parser.words(sentence)]
    thesaurus = Thesaurus(Words(learner.parser.scanner))
    for mark, sign in (("OF-TERMS", Sign.SURE), ("OF-KINDS", Sign.LIKELY)):
        if any(thesaurus.is_marked(word.rpartition(" ")[2], mark) for word in words):
            return sign
    names = {"".join(parts_of(word)) for word in words[1:] if not word.islower()}
    iris = [iri for iri, _ in Vocabulary(contents_of(learner.network)).frames()]
    if any("".join(parts_of(local_name(iri))) in names for iri in iris if iri):
        return Sign.LIKELY
    return Sign.FAINT if "" in iris else Sign.NONE


def suppose_terms(learner: Learner) -> None:
    """The caller takes it all back."""
    triples = glossary(contents_of(learner.network))
    take_in(learner.network, Document(triples), English(learner), is_exported=False)
