"""SNePSUL typed into a dialogue, as in Shapiro's Figure 2."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Literal

from gatn.dialogue.reply import Reply
from gatn.errors import GatnError, KnowledgeBaseError, LimitError, ParseError, Source, place_of
from gatn.grammar.buffer import of_words
from gatn.grammar.forms import LANGUAGE
from gatn.grammar.forms.snepsul import next_nodes
from gatn.limits import room_for_nesting
from gatn.lisp.evaluator import evaluate
from gatn.lisp.printer import show
from gatn.lisp.reader import Syntax, list_of, read
from gatn.lisp.scope import Scope
from gatn.lisp.values import NIL, as_list
from gatn.toolkit.parser import Parser
from semnet import Network, NetworkError, Node
from semnet.nodes import NODE_NAME

_PARSE = re.compile(r"\s*\(\s*:(.*)\)\s*", re.DOTALL)


def sentence_in(line: str) -> tuple[int, str] | None:
    """The words of (: WORDS), and where they start. Lisp does not read them."""
    found = _PARSE.fullmatch(line)
    return (found.start(1), found[1]) if found else None


def perform(line: str, parser: Parser, network: Network) -> Reply:
    """Run a line. It counts as a question if it adds nothing to the network."""
    size, value = len(network), NIL
    scope = Scope(LANGUAGE, dict(parser.model.functions), dict(parser.model.globals))
    here = parser.configuration(of_words(()), network)
    try:
        with room_for_nesting():
            forms = [_with_nodes(form, network) for form in read(Source("", line))]
            while forms:
                if forms[0].items and not scope.is_call(forms[0]):
                    scope.lower(forms[0])  # to refuse it as an unknown command
                expr, forms = next_nodes(scope, forms)
                value = evaluate(expr, here)
    except (LimitError, KnowledgeBaseError):
        raise
    except GatnError as error:
        raise ParseError(error.message, place_of(error)) from None
    nodes = [item for item in as_list(value) if isinstance(item, Node)]
    kind: Literal["statement", "question"] = "question" if len(network) == size else "statement"
    return Reply(show(as_list(value)), kind, nodes=nodes)


def _with_nodes(form: Syntax, network: Network) -> Syntax:
    """Here M12 is that node; the word is written "M12"."""
    if form.symbol and NODE_NAME.fullmatch(form.symbol):
        try:
            return replace(form, kind="constant", value=network.node(form.symbol))
        except NetworkError as error:
            raise form.error(str(error)) from None
    if form.items and type(form.value) is tuple:
        return list_of([_with_nodes(item, network) for item in form.items], form.place)
    return form
