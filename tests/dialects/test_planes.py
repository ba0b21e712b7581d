"""Finin's arcs, definitions and forms. The section numbers are the paper's."""

import pytest
from support import gatn, parses

from gatn import GatnError

WORDS = """
    (the det *) (a det *) (of prep *) (plane n -s) (wing n -s) (old adj er-est)
    (give v s-d features (trans (objects 2))) (be v *) (is v (be (tns present) (number 3sg)))
    (see v irr features (trans)) (saw v ((see (tns past)) (saw (tns present) (untensed))) n -s)
    (aircraft substitute ((plane))) ((how many) howmany) (howmany det *)
"""
END = "(defstate end (pop $x))"


@pytest.fixture
def planes(load):
    return lambda grammar: load(grammar, WORDS, dialect="planes")


@pytest.fixture
def gives(planes):
    """The states are written bare, and any other definitions come first."""

    def gives(states, sentence, results, definitions=""):
        grammar = planes(f"{definitions} (defatn net ({states})) {END}")
        assert parses(grammar, sentence) == results

    return gives


@pytest.mark.parametrize(
    "case",
    [
        ("(s (wrd planes t (setr x *) (to end)))", "planes", ["PLANES"]),
        ("(s (wrd (the a) t (setr x *) (to end)))", "a", ["A"]),
        ("(s (wrd plane t (to end)))", "planes", []),
        ("(s (wrd plane nil (to end)))", "plane", []),
        (
            "(s (cat v t (setr x (list * (getf tns))) (to end)))",
            "saw",
            ["(SEE PAST)", "(SAW PRESENT)"],
        ),
        ("(s (cat (det n) t (addr x *) (to s)) (pop $x))", "the wings", ["(THE WING)"]),
        ("(s (root (have be) t (setr x (list * lex)) (to end)))", "is", ["(BE IS)"]),
        ("(s (root see t (to end)))", "is", []),
        ("(s (phrase (more or less) t (setr x 1) (to end)))", "more or less", ["1"]),
        ("(s (phrase (more or less) t (to end)))", "more or", []),
        ("(s (phrase ({give} {.det} (wing {plane})) t (to end)))", "gives a planes", ["NIL"]),
        ("(s (phrase ({give} {.det}) t (to end)))", "gives of", []),
        ("(s (phrase ({{see} {give}} it) t (to end)))", "saw it", ["NIL"]),
        ("(s (phrase (please (give tell) (me {})) t (to end)))", "please tell", ["NIL"]),
        ("(s (phrase (please (give tell) (me {})) t (to end)))", "please give me", ["NIL"]),
    ],
)
def test_arcs_that_test_the_word(gives, case):
    gives(*case)


NOUN = "(np (cat n t (setr n *) (to np/n))) (np/n (pop (list $n $goal)))"
TWO_WAYS = "(sub (cat v t (setr v *) (to sub/v))) (sub/v ({} $v))"


@pytest.mark.parametrize(
    "case",
    [
        ("(s (push np t (setr x *) (sendr goal *) (to end)))" + NOUN, "wings", ["(WING WINGS)"]),
        (
            "(s (push np t (setr x *) (! (or nil (sendr goal 1))) (to end)))" + NOUN,
            "wing",
            ["(WING 1)"],
        ),
        ("(s (push np t (setr goal 1) (setr x *) (to end)))" + NOUN, "wing", ["(WING NIL)"]),
        ("(s (push np (cat det) (to end)))" + NOUN, "wing", []),
        ("(s (push np t (jump s/np))) (s/np (to end t (setr x *)))" + NOUN, "wing a", ["A"]),
        ("(s (pop $x t (setr x 1)))", "", ["1"]),
        ("(s (pop 1 nil) (pop 2))", "", ["2"]),
        ("(s (pop 1))", "wing", []),
        ("(s (push sub t (setr x *) (to end)))" + TWO_WAYS.format("pop"), "saw", ["SEE", "SAW"]),
        (
            "(s (push sub t (setr x *) (to end)) (to end))" + TWO_WAYS.format("pop!"),
            "saw",
            ["SEE", "NIL"],
        ),
        ("(s (to s t (addr x *)) (jump end))", "a b", ["(A B)"]),
        ("(s (to end nil) (jump s/1 (wrd a) (setr x 1))) (s/1 (wrd a t (to end)))", "a", ["1"]),
        ("(s (tst any (memq * '(a b)) (setr x *) (to end)))", "b", ["B"]),
        ("(s (tst done? (and (null *) (null string)) (setr x 1) (jump end)))", "", ["1"]),
        ("(s (do start t (setr x 1)) (do never nil (setr x 2)) (wrd a t (to end)))", "a", ["1"]),
        ("(s (and (wrd more t) (cat adj t (setr x *) (to end))))", "more old", ["OLD"]),
        ("(s (and (wrd more t) (cat adj t (setr x *)) (to end)))", "more old", ["OLD"]),
        (
            "(s (and (and (wrd a) (wrd b)) (push np t (setr x *) (to end))))" + NOUN,
            "a b wing",
            ["(WING NIL)"],
        ),
        (
            "(s (and (wrd more t (setr x 1)) (cat n t (to end))) (to s) (jump end))",
            "more old",
            ["NIL"],
        ),
        # An arc with no destination loops back.
        ("(s (cat adj t (addr x *)) (pop $x))", "old older", ["(OLD OLD)"]),
    ],
)
def test_arcs_of_control(gives, case):
    gives(*case)


@pytest.mark.parametrize(
    "failure", ["(fail {} t)", "(tst x t (fail '{}))", "(tst x (fail '{}) (jump end))"]
)
@pytest.mark.parametrize(
    ("target", "survivors"),
    [
        ("state", "4 3 2 1"),
        ("*", "4 3 2 1"),
        ("inner", "3 2 1"),
        ("push", "2 1"),
        ("middle", "1"),
        ("top", ""),
    ],
)
def test_fail_drops_the_choices_back_to_its_target(gives, failure, target, survivors):
    states = f"""
        (s (jump middle) (pop 1))
        (middle (push lower t (setr x *) (jump end)) (pop 2))
        (lower (jump inner) (pop 3))
        (inner (jump last) (pop 4))
        (last {failure.format(target)} (pop 5))"""
    gives(states, "", survivors.split())


@pytest.mark.parametrize(
    "case",
    [
        ("(s (fail state nil) (pop 1))", "", ["1"]),
        # Failing from a CAT arc drops its other senses.
        (
            "(s (cat v t (and (eq * 'see) (fail 'arc)) (setr x *) (to end)) (to end))",
            "saw",
            ["NIL"],
        ),
        (
            "(s (cat v t (setr x *) (cond ((eq * 'see) (to end)) ((to one))))) (one (pop 1))",
            "saw",
            ["SEE", "1"],
        ),
        ("(s (wrd a t (and t (jump one)) (setr x 2))) (one (to end))", "a", ["NIL"]),
        (
            "(s (tst x t (setr x (list (pushatn np) * lex string)) (jump s/1)))"
            "(s/1 (to s/1) (pop $x))" + NOUN,
            "wing a b",
            ["((WING NIL) (WING NIL) A (B))"],
        ),
        ("(s (tst x t (setr x (pushatn np)) (to end)))" + NOUN, "the", ["FAIL"]),
        (
            "(s (tst x t (setr x (pushatn sub)) (jump end)))" + TWO_WAYS.format("pop"),
            "saw",
            ["SEE", "SAW"],
        ),
        ("(s (push sub t (setr x *) (to end))) (sub (tst x t (popatn 7)))", "", ["7"]),
        ("(s (push sub t (to end))) (sub (tst x t (hold 1 'a) (popatn 7)))", "", []),
    ],
)
def test_control_as_actions(gives, case):
    gives(*case)


@pytest.mark.parametrize("tag", ["(resumetag)", "(resumetag np/n)"])
def test_a_suspended_level_resumes_with_its_registers(gives, tag):
    states = f"""
        (s (push np t (to s/np)))
        (s/np (cat v t (setr verb *) (to s/v)))
        (s/v (tst extraposed (cat prep) (setr x (resume $tag verb)) (jump end)))
        (np (cat n t (setr n *) (to np/n)))
        (np/n (and (cat prep) (cat n t (setr of *) (to np/n)))
              (pop (list $n $of $verb) t (liftr tag {tag})))"""
    gives(states, "wings is of planes", ["(WING PLANE BE)"])


def three_levels(bottom, top="*"):
    return f"""
        (s (jump s/1 t (setr a 1) (setr b 1))) (s/1 (push mid t (setr x {top}) (jump end)))
        (mid (jump mid/1 t (setr a 2))) (mid/1 (push low t (setr low *) (jump mid/2)))
        (mid/2 (pop (if $up (list 'mid $up) $low))) (low (pop {bottom}))"""


@pytest.mark.parametrize(
    ("bottom", "top", "value"),
    [
        (
            "(list $a (getr a 0) (getr a 1) (getr a 2) (getr a 3) (getr a 'top))",
            "*",
            "(NIL NIL 2 1 NIL 1)",
        ),
        ("(list (getr a 'nearest) (getr b 'nearest) (getr c 'nearest))", "*", "(2 1 NIL)"),
        ("(getr a 'nearest '(lessp * 2))", "*", "1"),
        ("(liftr up 5)", "(list * $up)", "((MID 5) NIL)"),
        ("(progn (setr up 5) (liftr up))", "*", "(MID 5)"),
        ("(liftr up 5 2)", "(list * $up)", "(5 5)"),
        ("(liftr up 5 'top)", "(list * $up)", "(5 5)"),
        (
            "(progn (liftr up 5 2) (sendr c 1) (list liftlist sendlist))",
            "*",
            "(((UP 5 2)) ((C . 1)))",
        ),
        ("(list (nullr c) (setr c nil) (nullr c) (setr c 1) (nullr c))", "*", "(NIL NIL T 1 NIL)"),
        ("(list state stack)", "stack", "NIL"),
        ("(list state stack)", "*", "(LOW (LOW MID))"),
        (
            "(progn (setr c 3) (list alist alist-stack))",
            "*",
            "(((C . 3)) (((A . 2)) ((B . 1) (A . 1))))",
        ),
        ("(list (car arc) (car arc-stack))", "*", "(POP ((SETR LOW *) (JUMP MID/2)))"),
        ("(mapcar 'car popstack)", "*", "(MID/1 S/1)"),
    ],
)
def test_registers_and_stacks_across_levels(gives, bottom, top, value):
    gives(three_levels(bottom, top), "", [value])


def test_sendr_sends_the_value_here_by_default(gives):
    states = "(s (jump s/1 t (setr goal 1))) (s/1 (push np t (sendr goal) (setr x *) (to end)))"
    gives(states + NOUN, "wing", ["(WING 1)"])


@pytest.mark.parametrize(
    ("head", "test", "results"),
    [
        ("np", "t", ["(IT (WH (CASE OBJ)) OBJ)"]),
        ("pp", "t", []),
        ("(np 0)", "t", []),
        ("(np 1)", "t", ["(IT (WH (CASE OBJ)) OBJ)"]),
        ("np", "(and (eq * 'it) (memq 'wh features))", ["(IT (WH (CASE OBJ)) OBJ)"]),
        ("np", "(memq 'plural features)", []),
    ],
)
def test_the_hold_list(gives, head, test, results):
    states = f"""
        (s (jump s/1 t (hold 'it 'np '(wh (case obj))))) (s/1 (push low t (setr x *) (to end)))
        (low (vir {head} {test} (setr x (list * features (getf case))) (to end)) (pop 'unused))"""
    gives(states, "", results)


def test_holding_counts_a_b_and_c(planes):
    grammar = planes("""
        (defatn abc ((s (push ab t (to s/ab))) (s/ab (jump c))
          (ab (wrd a t (to ab/a)))
          (ab/a (push ab t (setr n *) (to ab/ab)) (jump ab/ab))
          (ab/ab (wrd b t (to ab/b)))
          (ab/b (pop (cons t $n) t (liftr count (cons t $n))))
          (c (jump c $count (hold 'c 'owed) (setr count (cdr $count))) (jump paying (nullr count)))
          (paying (and (vir owed) (wrd c t (to paying))) (pop t))))""")
    sentences = ("abc", "aabbcc", "aabbc", "aabbccc", "abbcc")
    assert [one for one in sentences if grammar.count(" ".join(one))] == ["abc", "aabbcc"]


@pytest.mark.parametrize(
    ("form", "sentence", "value"),
    [
        ("(list (wrd saw) (wrd (a saw)) (wrd see))", "saw", "(T T NIL)"),
        ("(list (cat n) (cat (det v)) (cat det))", "saw", "(T T NIL)"),
        ("(list (root see) (root (be saw)) (root see n) (root see v))", "saw", "(T T NIL T)"),
        ("(list (getf number) (getf trans))", "is", "(3SG NIL)"),
        (
            "(list (getf tense) (getf pastpart) (getf trans) (getf objects))",
            "gived",
            "(PAST T T 2)",
        ),
        ("(list (getf untensed) (getf trans 'give))", "saw", "(T T)"),
        ("(list (checkf tns * 'v) (checkf tns * 'n) (checkf trans 'give))", "saw", "(PAST NIL T)"),
        ("(list lex string (nextwrd))", "a aircraft is", "(A (AIRCRAFT IS) AIRCRAFT)"),
        ("(list (nextwrd) (nextwrds))", "a", "(NIL NIL)"),
        ("(nextwrds)", "a aircraft", "(PLANE AIRCRAFT)"),
        ("(nextwrds)", "a how many", "(HOWMANY HOW)"),
        (
            "(progn (setr d 'the) (setr m '(big old))"
            "(buildq (np # * + (@ (mod) + +)) (gensym) d m m))",
            "a",
            "(NP G0001 A THE (MOD BIG OLD BIG OLD))",
        ),
        ("(progn (addr l '(1)) (addr l 2) (addl l 0) $l)", "a", "(0 (1) 2)"),
        ("(list '/( 'np/det (ncons 1) (assq 'a '((a 1))))", "a", '("(" NP/DET (1) (A 1))'),
    ],
)
def test_each_form(planes, form, sentence, value):
    grammar = planes(f"(defatn a ((s (jump rest t (setr x {form}))) (rest (to rest) (pop $x))))")
    assert parses(grammar, sentence)[0] == value


ANY_WORDS = "(s (to s t (addr x *)) (pop $x))"


@pytest.mark.parametrize(
    "case",
    [
        ("(s skip (jump end))", "old old", ["(OLD OLD)"], "(defarc skip (cat adj t (addr x *)))"),
        ("(s last)", "old", ["1"], "(defarc last (cat adj t (setr x 1) (to end)))"),
        (ANY_WORDS, "please a please please b please", ["(A B)"], "(definterupt please cdr)"),
        (
            ANY_WORDS,
            "a in b",
            ["(A IN IT B)"],
            "(definterrupt (in on) (lambda (s) (cons (car s) (cons 'it (cdr s)))))",
        ),
        (
            ANY_WORDS,
            "a b c",
            ["(A C B)"],
            "(defun flip (s) (reverse s)) (definterrupt b (lambda (s) (if (cdr s) (flip s) s)))",
        ),
        ("(s (pop (plus 10. 1)))", "", ["11"], "(comment (setq x) is not run)"),
        ("(s (pop 1))", "wing", ["1"], "(setq use-all-words? nil)"),
        ("(s (pop 1)) (other (pop 2))", "", ["2"], "(setq @initialstate 'other lexprescan? nil)"),
        ("(s (pop (list '$x)))", "", ["($X)"], "(dollarmacro nil)"),
        (
            "(s (tst x t (setq string '(b)) (to s/1))) (s/1 (wrd b t (to end)))",
            "a c d",
            ["NIL"],
            "",
        ),
        ("(s (cat n t (setr x *) (to end)))", "jets", ["JET"], "(defw jet n -s)"),
        # A global is shared by all levels, and backtracking undoes it.
        (
            "(s (jump no t (setq n 5)) (push low t (setr x n) (to end)))"
            "(no) (low (pop (setq n (add1 n))))",
            "",
            ["2"],
            "(setq n 1)",
        ),
    ],
)
def test_definitions_and_globals(gives, case):
    gives(*case)


def test_default_arcs_come_first_and_default_registers_are_set_on_a_push(planes):
    grammar = planes("""
        (defarc noise (wrd um t))
        (defatn top ((s (push np t (sendr case 'obj) (setr x *) (to end)))))
        (defatn phrases ("default-arc" noise (wrd stop t (fail 'top)))
                        ("default-register" (case 'subj) (number sg))
          ((np (cat det t (to np/det)))
           (np/det (to np/n t (setr n *)))
           (np/n (pop (list $n $case $number)))))
        (defstate end (pop $x))""")
    assert parses(grammar, "um the um wing um")[0] == "(WING OBJ SG)"
    assert parses(grammar, "the stop") == []
    assert parses(grammar, "the wing", start="np") == ["(WING SUBJ SG)"]


def test_print_goes_to_standard_error(write):
    path = write("(defstate s (do warn t (print '|Not good!|)) (pop 1))", "g.atn")
    done = gatn("parse", "--grammar", path, "")
    assert (done.stdout, done.stderr) == ("1\n", "Not good!\n")


@pytest.mark.parametrize(
    ("grammar", "cause"),
    [
        ("(defstate s (▸cta n t (to s)))", "CTA is not a type of arc"),
        ("(defstate s ▸skip)", "SKIP is not an arc that DEFARC has defined"),
        ("(defstate s (fail ▸nowhere))", "NOWHERE, which is not a state"),
        ("(defstate s (and (wrd a t ▸(to s)) (wrd b)))", "only the last arc in an AND"),
        ("(defstate s (and ▸(pop 1) (wrd b)))", "can only be the last in an AND"),
        ("(defstate s (phrase ▸({a b) t (to s)))", "do not pair up"),
        ("(defstate s (vir (np ▸-1) t (to s)))", "a whole number from 0 up"),
        ("(defstate s (pop (setq ▸stack 1)))", "STACK can be read, but not set"),
        ("(defstate s (pop (▸editstate)))", "EDITSTATE is not supported"),
        ("(▸declare (fasload atncompiler)) (defstate s)", "DECLARE is not supported"),
        ("(setq ▸atnfail? nil) (defstate s)", r"ATNFAIL\? is not supported"),
        ("(▸loaddic navy) (defstate s)", "use --lexicon"),
        ("(setq @initialstate ▸'x) (defstate s)", "not a state"),
        ("▸(s (pop 1)) (defstate t1)", "is not a definition"),
    ],
)
def test_a_fault_is_refused_by_name_at_its_place(planes, grammar, cause):
    with pytest.raises(GatnError, match=cause) as caught:
        planes(grammar.replace("▸", ""))
    assert caught.value.column == grammar.index("▸") + 1
