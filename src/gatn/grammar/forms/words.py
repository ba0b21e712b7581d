"""Forms that read the lexicon and the buffer, and that make words."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gatn.errors import GatnError
from gatn.grammar.buffer import REST, WORD
from gatn.grammar.configuration import Configuration
from gatn.grammar.run import Run
from gatn.lexicon.articles import indefinite_article
from gatn.lexicon.entries import Lexicon, Sense, key_of
from gatn.lexicon.synthesis import MODALS, VerbGroup, noun_form
from gatn.lexicon.tokens import Word
from gatn.lisp.expressions import Access, Call, Const, Expr, Primitive, primitive
from gatn.lisp.printer import brief
from gatn.lisp.reader import Syntax
from gatn.lisp.scope import Scope, SpecialForm, arguments_of, name_of
from gatn.lisp.values import NIL, Value, as_list, collapse, flatten, truth

_VERB_OPTIONS = {"PERF": "perfect", "PROG": "progressive", "NEG": "negated"}


def feature_of(sense: Sense | None, word: Word, name: str) -> Value:
    """A feature of the sense being tried or, off a CAT arc, of the first sense that has it."""
    if sense is not None:
        return sense.get(name, NIL)
    for other in word.senses:
        if name in other:
            return other[name]
    return NIL


@primitive(Access.INPUT)
def current_feature(here: Configuration, name: str) -> Value:
    sense = here.sense
    return feature_of(None, here.buffer[WORD], name) if sense is None else sense.get(name, NIL)


@primitive(Access.RUN)
def word_feature(run: Run, name: str, word: Value) -> Value:
    return feature_of(None, run.scanner.word(word), name) if isinstance(word, str) else NIL


@primitive(Access.INPUT)
def endofsentence(here: Configuration) -> Value:
    return truth(here.buffer[REST] is None)


@primitive(Access.INPUT)
def typed(here: Configuration) -> Value:
    """The word on top of the buffer, as it was typed."""
    return here.buffer[WORD].typed or NIL


def _remembered(make: Callable[..., Value]) -> Primitive:
    """A primitive that makes words. A grammar asks for the same few again and again."""

    def recall(run: Run, *arguments: Value) -> Value:
        # A list is flattened first, which also makes it safe to hash.
        key = (make, *[flatten(run, one) if type(one) is tuple else one for one in arguments])
        made = run.scanner.made
        if (value := made.get(key)) is None:
            value = run.scanner.remember(key, make(run.scanner.lexicon, *key[1:]))
        return value

    return replace(primitive(Access.RUN)(make), function=recall)


@_remembered
def wrdize(lexicon: Lexicon, number: Value, lexeme: Value) -> Value:
    """(WRDIZE number lexeme); a NIL number is singular."""
    return noun_form(lexicon, _word(number, "SING"), _word(lexeme))


@_remembered
def verbize(
    lexicon: Lexicon, number: Value, tense: Value, voice: Value, verb: Value, *more: Value
) -> Value:
    """(VERBIZE number tense voice lexeme option...): PERF, PROG, NEG, P1 to P3, or a modal."""
    options: dict[str, Any] = {}
    for option in [key_of(_word(option)) for some in more for option in as_list(some)]:
        if option in _VERB_OPTIONS:
            options[_VERB_OPTIONS[option]] = True
        elif option in ("P1", "P2", "P3"):
            options["person"] = option
        elif option.lower() in MODALS:
            options["modal"] = option
        else:
            raise GatnError(f"VERBIZE knows PERF, PROG, NEG, P1 to P3 and modals, not {option}")
    group = VerbGroup(_word(number, "SING"), _word(tense, "PRES"), _word(voice, "ACT"), **options)
    return tuple(group.words(lexicon, _word(verb)))


@_remembered
def article(lexicon: Lexicon, *words: Value) -> Value:
    """(ARTICLE form...): A or AN, to go before these words. A feature ARTICLE overrules."""
    first = _word(next((word for some in words for word in as_list(some)), NIL))
    for sense in lexicon.listed(key_of(first)):
        if "ARTICLE" in sense:
            return sense["ARTICLE"]
    return indefinite_article(first).upper()


def _word(value: Value, default: str | None = None) -> str:
    if value is NIL and default:
        return default
    word = collapse(value) if type(value) is tuple else value
    if type(word) not in (str, int, float):
        raise GatnError(f"expected one word, not {brief(value)}")
    return str(word)


def _getf(scope: Scope, form: Syntax) -> Expr:
    """(GETF feature [word])"""
    feature, *word = arguments_of(form, 1, 2)
    name = Const(name_of(unquoted(feature), "a feature"))
    if not word or word[0].symbol == "*":
        return Call(current_feature, (name,))
    return Call(word_feature, (name, scope.lower(word[0])), form.place)


def unquoted(form: Syntax) -> Syntax:
    """A name that is not evaluated may be quoted all the same."""
    return form.items[1] if form.head == "QUOTE" and len(form.items) == 2 else form


SPECIAL_FORMS: dict[str, SpecialForm] = {"GETF": _getf}
FUNCTIONS = [endofsentence, typed, wrdize, verbize, article]
