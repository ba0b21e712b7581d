"""Turtle's grammar, production by production, with Oxigraph's parser as the judge."""

import random
import subprocess

import pytest
import rdflib
from rdflib.compare import isomorphic
from support import OXIGRAPH

from gatn import Dialogue, GatnError
from semnet.rdf.lines import read_lines
from semnet.rdf.turtle import read_turtle

HEAD = "@base <http://h/b/c?q> . @prefix : <http://e/> .\n"
XSD = "http://www.w3.org/2001/XMLSchema#"
GOOD = {
    "nothing": "# only a remark",
    "directives": "PrEfIx p: <x/> bAsE <../d/> @prefix#!\np:<y/>. p:s p:p <o> .",
    "prefixes like keywords": "@prefix a: <a:> . @prefix base: <b:> . @prefix true: <t:> ."
    " base:s a:p true:o , a: . a: a a:a .",
    "dots in names": "@prefix p.q: <p:> . p.q:a..b :p.r :o. _:x.y :p _:1.",
    "marks in names": r":0a :b:c :%41\~\.\-\!\$\&\'\(\)\*\+\,\;\=\/\?\#\@\_ , :d- , :_ , :: .",
    "letters in names": "@prefix é·̀‿: <e:> . é·̀‿:ñ :𐐀 _:Ω⁀ , :a\u200c .",
    "relative IRIs": "<> <#p> <?y>, <g/../h>, <../../../g>, <//k>, </./m>, <n//o/.>, <;x>, <..> .",
    "another scheme": "@base <tag:/a/b> . <c> <../d> <#e> .",
    "escapes in IRIs": r"<\u0073> <\U00000070> <a:!$%25&'()*+,-./:;=@_~?#> .",
    "quotes": ':s :p \'a"b\', "a\'b", \'\'\'a\'\'b\n\'\'\', """"a""b\\"""", \'\', """""" .',
    "escapes": r':s :p "\t\b\n\r\f\"\'\\", "\u0000\u00e9\U0001F600", "\\u0041" .',
    "raw controls": ":s :p '\x00\x08\t\x0b\x0c\x1f\x7f\x85\u2028\ufffd', '''\r''', '''a\r\nb''' .",
    "languages": ":s :p 'a'@en, 'a' @en-us-x-1, '''a'''@de .",
    "datatypes": f":s :p 'a'^^:t, '1' ^^ <t>, ' a  b'^^<{XSD}token>, 'x'^^<{XSD}date> .",
    "numbers": ":s :p 1, -0, +07, .5, -1.50, 1e0, 1.E+2, -.1e-1, true, false. :s :q 2.",
    "blank nodes": "[] :p [ ] . [ :p [ :q :r ; ] ] . [ :p :o ] :q _:a . _:a :p _:a .",
    "lists": "( 1 () ( :a [ :p :o ] ) ) :p () . () :p ('a''b'1) .",
    "semicolons": ":s :p :o ;; :q :o ; .",
    "no spaces": "<s><p><o>.<s>a<c>;:p[:q'x'],(:a).[]a[].",
    "remarks": ":s#1\n:p#2\r:o#3\n.#4",
}
BAD = [
    *(":s :p :o", ":s :p .", ":s .", "[] .", ":s ; :p :o .", ":s :p :o , .", ":s :p :o . ."),
    *(":s :p :o :g .", "'s' :p :o .", "1 :p :o .", "true :p :o .", "a :p :o .", ":s :p a ."),
    *(":s A :o .", ":s 'p' :o .", ":s _:p :o .", ":s [] :o .", ":s :p [ :q :r . ] .", "( :a ."),
    *("@BASE <a:> .", "@base <a:>", "BASE <a:> .", "@prefix p <a:> .", "@prefix p: ."),
    *("@prefix .p: <a:> .", "@prefix p.: <a:> .", "@prefix _p: <a:> .", "no:s :p :o ."),
    *(":s :p :-o .", ":s :p :a~b .", ":s :p :a%2 .", r":s :p :\u0039 .", "_::a :p :o ."),
    *("_:a. :p :o .", "_:a:b :p :o .", ":s :p <a b> .", r":s :p <\u0020> .", r":s :p <\n> ."),
    *(":s :p <{a}> .", r":s :p <\u00ZZ> .", ":s :p <a .", r":s :p '\z' .", r":s :p '\uD800' ."),
    *(":s :p 'a\" .", ":s :p '''a'''' .", ":s :p '''a .", ":s :p 'a'@1 .", ":s :p 'a'@en^^:t ."),
    *(":s :p 1e .", ":s :p 0x1 .", ":s :p +-1 .", ":s :p 1.a .", ":s :p TRUE ."),
    *("{ :s :p :o } .", ":s = :o .", ":s => :o .", ":s!:p :q :o .", ":s^:p :q :o .", "?s :p :o ."),
    *(":s is :p of :o .", "@keywords a .", "@forAll :x .", ":s abc :o ."),
]


def by_oxigraph(path):
    """The graph in a file, or None if it is not well formed."""
    done = subprocess.run([OXIGRAPH, "convert", "-f", path, "--to-format=nt"], capture_output=True)
    return None if done.returncode else rdflib.Graph().parse(data=done.stdout, format="ttl")


@pytest.mark.parametrize("text", GOOD.values(), ids=GOOD)
def test_good_turtle_comes_back_as_the_same_graph(write, tmp_path, monkeypatch, text):
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    path = write((HEAD + text).encode(), "given.ttl")
    expected = by_oxigraph(path)
    for name in ("saved.ttl", "saved.nt", "saved.jsonld", "again.nt"):
        dialogue = Dialogue()
        dialogue.load(path)
        dialogue.save(path := tmp_path / name)
        assert isomorphic(by_oxigraph(path), expected), name


@pytest.mark.parametrize("text", BAD)
def test_bad_turtle_is_refused_at_its_line(write, text):
    path = write(HEAD + text, "bad.ttl")
    assert by_oxigraph(path) is None
    with pytest.raises(GatnError, match=r"bad\.ttl:2: "):
        Dialogue().load(path)


@pytest.mark.parametrize(
    "line", [r'<a:s> <a:p> "\z" .', "_:a:b <a:p> <a:o> .", "<a:{s}> <a:p> 1 ."]
)
def test_n_triples_are_held_to_the_same_terminals(write, line):
    with pytest.raises(GatnError, match=r"bad\.nt:2: "):
        Dialogue().load(write(f"<a:s> <a:p> <a:o> .\n{line}\n", "bad.nt"))


def test_a_blank_node_is_one_across_plain_and_escaped_lines(write, tmp_path):
    dialogue = Dialogue()
    dialogue.load(write('_:x <a:p> "a" .\n_:x <a:p> "\\t" .\n', "two.nt"))
    dialogue.save(tmp_path / "out.nt")
    assert len(set(by_oxigraph(tmp_path / "out.nt").subjects())) == 1


def test_the_short_cut_for_lines_agrees_with_the_parser():
    lines = [
        '<a:s> <a:p> "x\\n\\u00e9 y"@en-GB .',
        '_:b <a:p> "1"^^<a:t> <a:g> .',
        "_:b <a:p> _:c .",
    ]
    chance, taken = random.Random(0), 0
    for _ in range(3_000):
        text = list("\n".join(chance.sample(lines, 2)))
        at = chance.randrange(len(text))
        text[at : at + chance.randrange(2)] = chance.choice([*' \t\r\n<>"\\_:.#@^{a1', ""])
        pieces, has_quads = ["".join(text)], chance.random() < 0.8
        if quick := read_lines(pieces, has_quads):
            assert quick == read_turtle(pieces, "a:base", has_quads), pieces
            taken += 1
    assert 300 < taken < 2_700
