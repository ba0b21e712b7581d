import pytest
from support import ROOT, gatn, parses, snapshot

from gatn import Dialogue, GatnError

OWNERS = ROOT / "examples/sneps2/owners.atn"
WORDS = """
    ("the" ((ctgy . det))) ("dog" ((ctgy . n) (furry . t))) ("ox" ((ctgy . n) (plur . "oxen")))
    ("Bill" ((ctgy . npr))) ("bill" ((ctgy . n)))
    ("saw" ((ctgy . n) (root . "saw1")) ((ctgy . n) (root . "saw2")) ((ctgy . v)))
    ("like" ((ctgy . v) (num . plur))) ("bite" ((ctgy . v) (past . "bit") (pastp . "bitten")))
    ("New" ((ctgy . multi-start) (multi-rest . ("York")))
           ((ctgy . multi-start) (multi-rest . ("York" "City"))))
    ("New York" ((ctgy . npr))) ("New York City" ((ctgy . npr)))
    ("new" ((ctgy . adj))) ("york" ((ctgy . v)))
"""
END = "(end (pop x t))"
TREES = "(^^ setf parser:*parse-trees* t)"


@pytest.fixture
def sneps(load):
    return lambda grammar: load(grammar, WORDS, dialect="sneps2")


@pytest.mark.parametrize(
    ("sentence", "result"),
    [
        ("The dogs", "(DET the The N dog dogs)"),
        ("Bill bill", "(NPR Bill Bill N bill bill)"),
        ("Bills BILL", "(N bill Bills N bill BILL)"),
        ("likes like", "(V like likes V like like)"),
        ("New  York", '(NPR "New York" "New York")'),
        ("New York City dog", '(NPR "New York City" "New York City" N dog dog)'),
        ("New dog", "(ADJ new New N dog dog)"),
        ("new york", "(ADJ new new V york york)"),
        ("dog, Zork.", '(N dog dog , Zork ".")'),
    ],
)
def test_words_keep_their_case_and_phrases_are_one_word(sneps, sentence, result):
    grammar = sneps("""
        (s (cat (det n npr v adj) t (addr x (getf ctgy) * lex) (to s))
           (wrd ("," "." "zork") t (addr x *) (to s))
           (pop x t))""")
    assert parses(grammar, sentence) == [result]


@pytest.mark.parametrize(
    ("states", "sentence", "results"),
    [
        ("(s (cat v (setr x *) (to end)))", "bit", ["bite"]),
        ("(s (cat n t (setr x (buildq (+ #) lex (getr lex))) (to end)))", "Oxen", ["(Oxen Oxen)"]),
        ("(s (cat v (overlap (getf num) 'plur) (setr x 1) (to end)))", "like", ["1"]),
        ("(s (cat v (overlap (getf num) 'plur) (to end)))", "likes", []),
        ("(s (cat n (overlap (getf num) 'plur) (setr x 1) (to end)))", "dogs", ["1"]),
        ("(s (pop x t (setr x 1) (addr x 2)))", "", ["(1 2)"]),
        ("(s (jump end (endofsentence) (setr x 1)) (to (s) t))", "dog", ["1"]),
        # RCALL has the whole buffer to itself
        (
            "(s (rcall b '(1 2) t (sendr y 0) x (addr x *) (to c))) (c (to (end) t (addr x *)))"
            "(b (to (b) t (addr y *)) (pop y (endofsentence)))",
            "the dog",
            ["(0 1 2 the dog)"],
        ),
        ("(s (rcall b nil t * (jump c))) (b (pop 7)) (c (to (end) t (setr x *)))", "dog", ["7"]),
        ("(s (call b '(1) t x (to end))) (b (to (c) t)) (c (pop '((2)) t))", "dog", ["2"]),
        # GROUP commits to an arc, but not to one of its senses, and not for the arcs after it
        (
            "(s (group (cat det t (to end)) (cat n t (setr x *) (to end)) (cat v t (to end)))"
            "   (to (end) t (setr x 'after)))",
            "saw",
            ["saw1", "saw2", "AFTER"],
        ),
        ("(s (group (cat n t (to b)) (cat v t (to end)))) (b)", "saw", []),
        (
            "(s (group (pop x t) (group (push b t (to s)) (to (s) t (addr x *))))) (b)",
            "1 2",
            ["(1 2)"],
        ),
        # A popped NIL is on the buffer
        (
            "(s (push b t (jump c))) (b (to (end) t)) (c (to (end) (nullr *) (setr x 1)))",
            "dog",
            ["1"],
        ),
        ("(s (push b t (jump c))) (b (to (end) t)) (c (pop 1 (nullr *)))", "dog", ["1"]),
        # Registers are flat, unless trees are wanted
        ("(s (jump end t (setr x '((a)))))", "", ["A"]),
        ("(s (jump end t (setr x 'a '(b (c))) (addl x 1 '(2))))", "", ["(1 2 A B C)"]),
        (TREES + "(s (jump end t (setr x 'a '(b)) (addl x 1 '(2))))", "", ["(1 (2) A (B))"]),
        ("(s (jump end t (setq *parse-trees* t) (addr x '(a))))", "", ["((A))"]),
        (
            "(s (push b t (setr x (length *)) (to s)) (pop x)) (b (to (c))) (c (pop '(a (b c))))",
            "1",
            ["3"],
        ),
        (
            "(s (push b t (sendr x 1 '(2)) (to end))) (b (to (end) t (liftr x x '(3))))",
            "dog",
            ["(1 2 3)"],
        ),
        # A bare symbol is the register, or else the global
        ("(^^ defvar y 1) (s (pop (list y (setr y 2) y (setr y nil) y)))", "", ["(1 2 2 NIL 1)"]),
        ("(s (push b t (setr x y) (to end))) (b (to (end) t (setf y 1)))", "dog", ["1"]),
    ],
)
def test_each_arc_and_action(sneps, states, sentence, results):
    assert parses(sneps(states + END), sentence) == results


@pytest.mark.parametrize(
    ("form", "value"),
    [
        ('(getf furry "dog")', "T"),
        ("""(list (eq 'dog "dog") (equal "Dog" "dog") (disjoint '(a b) "b"))""", "(T NIL NIL)"),
        ("""(member "b" '(a b))""", "(B)"),
        (r"""(member (char "ox" 0) *vowels* :test #'char=)""", "(o u)"),
        (r"""(list (string\= "a" "a") (string= 'a "a"))""", "(T NIL)"),
        ("(let ((y 1)) (check-type y (or string sneps:node)) (twice y))", "2"),
        ('(format nil "~a ~S~~~A~%" "a" \'("b" c) \'(("d") 1))', '"a (\\"b\\" C)~((d) 1)\n"'),
        ('(list (wordize nil "ox") (wordize \'sing \'("ox")) (wordize 2 "ox"))', "(ox ox oxen)"),
        ('(verbize \'past "bite")', "(bit)"),
        (
            '(list (length "ox") (length \'(a)) (subseq "oxen" 2) (subseq \'(a b) 0 1))',
            "(2 1 en (A))",
        ),
        ("(list (concatenate 'string (string 'a) 'b) (concatenate 'list '(1) '(2)))", "(AB (1 2))"),
        ('(list (string-equal "Ox" "oX") (char-equal #\\a #\\b))', "(T NIL)"),
        ('(progn (princ "a") (terpri) (princ 1))', '"a 1"'),
        ("(list (findorbuild a 1 b 2) (findorbuild a 1) (findassert a 1))", "((M1) (M2) NIL)"),
        ('(verbize "like")', "(likes)"),
        ("(verbize 'neg 'pass 'plur 'perf 'pres \"bite\")", "(have not been bitten)"),
        ("(verbize 'prog 'p1 nil 'sing \"bite\")", "(am biting)"),
        (
            '(append (verbize \'futr "bite") (verbize "can" \'past "bite"))',
            "(will bite could bite)",
        ),
        # SNePSUL
        ("(list (* 'v) ($ 'v) (* 'v) (# 'b) (* 2 3))", "(NIL (V1) (V1) (B2) 6)"),
        (
            "(list (build a 1 b 2) (build a 1) (build b 2 c nil a 1) (build a nil))",
            "((M1) (M2) (M1) NIL)",
        ),
        ("#2!((build a #x) (build b *x c $y) (find b *x c *y))", "(M2)"),
        ("#!((define a) (build a ~(+ 1 1)) (geta a (find a 2)))", "(2)"),
        ("(sneps:node-p (first (build a 1)))", "T"),
        ("(geta a (list (build a 1) (build a (2 1))))", "(1 2)"),
        ("#!((build a 1) (deduce a 1))", "NIL"),
        ("#!((build a 1) (assert a 1) (build a 1 b 2) (findassert a 1))", "(M1)"),
        ('#!((assert a "x" b 1) (build a "y" b 1) (find (compose a- ! b) 1))', "(x)"),
        ("#!((assert a 1 b 2) (assert a 2 b 3) (find (kplus (a- b)) 3))", "(2 1)"),
        ("#!((assert a 1 b 2 c 3) (describe (deduce a $x b 2 d nil)))", "((M2 (A 1) (B 2)))"),
        ("#!((assert a 1 b 2) (assert a 3 b 3) (deduce a $x b *x))", "(M2)"),
        ("#!((assert a (build b 1 c 2)) (deduce a (build b $x c 2)))", "(M2)"),
    ],
)
def test_each_form(sneps, form, value):
    definitions = r"""
        #| a comment |# (^^ define a b c) (^^ defconstant *vowels* '(#\a #\o #\u) "Vowels.")
        (^^ defun twice (n) "Double N." (* 2 n))"""
    assert parses(sneps(f"{definitions} (s (pop {form} t))"), "") == [value]


def test_only_the_successful_path_prints(sneps):
    grammar = sneps("""
        (s (jump b t (format t "wrong")) (to (b) t (format t " a~%~A" *)))
        (b (push c t (to end)) (pop nil t (format t "!"))) (c (pop nil t)) (end)""")
    assert Dialogue(grammar).respond("dog").text == "a dog!"


def test_a_dialogue():
    dialogue = Dialogue(OWNERS)
    told, _ = dialogue.tell("Ada owns a kite. Mary owns a mouse.")
    assert (told.kind, told.text) == ("statement", "Noted: Ada owns kites")
    before = snapshot(dialogue.network)
    reply = dialogue.respond("Who owns a kite?")
    assert (reply.kind, reply.text, reply.nodes) == ("question", "Ada owns kites", told.nodes)
    assert dialogue.ask("Who owns a mouse?").text == "Mary owns mice"
    assert snapshot(dialogue.network) == before
    assert dialogue.generate(told.nodes[0]) == "Ada owns kites"


def test_a_path_that_only_deduces_is_a_question(sneps):
    dialogue = Dialogue(
        sneps("(s (to (end) (eq * 1) (assert a 1)) (to (end) t (deduce a 1)))" + END)
    )
    assert [dialogue.respond(word).kind for word in "12"] == ["statement", "question"]


def test_chat_prints_one_line_for_each():
    done = gatn("chat", "--grammar", OWNERS, stdin="Who owns a kite?\nAda owns a kite.\n")
    assert done.stdout == "Nobody that I know of.\nNoted: Ada owns kites\n"


@pytest.mark.parametrize(
    ("grammar", "cause"),
    [
        ('(^^ load "file") (s)', "cannot call LOAD"),
        ("(^^ setf a 1 b) (s)", "no value after it"),
        ('(s (pop (format t "~{~A~}" x)))', "~{ is not supported"),
        ('(s (pop (format stream "")))', "destination is T or NIL"),
        ("(s (pop #!((find a ?x))))", r"\?X is not supported"),
        ("(s (pop #!((build a ~@x))))", "~@ is not supported"),
        ("(s (pop #!((erase m1))))", "ERASE is not a function"),
        ("(s (pop #!(build a 1)))", "takes a list of commands"),
        ("(s (group (frob)))", "FROB is not a type of arc"),
        ("(s (rcall s * t (to s)))", "needs a register"),
    ],
)
def test_what_is_not_supported_is_refused_by_name(sneps, grammar, cause):
    with pytest.raises(GatnError, match=cause):
        sneps(grammar)


@pytest.mark.parametrize(
    ("form", "cause"), [('(format t "~A")', "no argument left"), ('(char "" 0)', "no character")]
)
def test_a_fault_at_run_time_has_its_place(sneps, form, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        sneps(f"(s (pop {form} t))").parse("")
    assert caught.value.column == 9
