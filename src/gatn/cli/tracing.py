"""The options that trace a command, and the prompt at a breakpoint."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from gatn.cli.console import answer_to, inform, on_terminal
from gatn.dialogue.dialogue import Dialogue, speaker_of
from gatn.errors import GatnError, printable
from gatn.grammar.buffer import ITEM, cells
from gatn.grammar.configuration import Configuration
from gatn.grammar.forms.weight import PutOff
from gatn.lisp.printer import show
from gatn.lisp.reader import Syntax
from gatn.toolkit.parser import Parser
from gatn.toolkit.tracing import Event, TracedParser
from gatn.toolkit.tracing.selection import EVERY, SUBJECTS, Selection, Subject, peek

_RESUMING = ("", "BP", "$P", "C", "CONTINUE")
_TRACING: dict[str, Subject] = {"TRACE-STATE": "state", "TRACE-STATES": "state"}
_TRACING |= {"TRACE-REG": "register", "TRACE-HOLD": "hold"}
_HELP = """\
Enter, or BP   go on
registers      this level's registers
hold           the hold list
input          what is left of the input
quit           give up this sentence
FORM           its value, such as (GETR SUBJ)
(TRACE-STATE ...) (UNTRACE-STATE ...) (TRACE-REG ...) (UNTRACE-REG ...)"""


def add_tracing_options(command: ArgumentParser) -> None:
    group = command.add_argument_group(
        "tracing, to standard error", "A name may be *, or (NAME BREAK TEST). Each may repeat."
    )
    group.add_argument("--trace", action="store_true", help="states, arcs, registers and holds")
    for flag, name, meaning in (
        ("--trace-state", "STATE", "only this state and its arcs"),
        ("--trace-register", "REGISTER", "only this register"),
        ("--trace-hold", "CATEGORY", "only the held items of this category"),
        ("--break", "STATE", "on a terminal, stop on entering this state"),
    ):
        group.add_argument(flag, action="append", default=[], metavar=name, help=meaning)


def trace_dialogue(dialogue: Dialogue, options: Namespace) -> None:
    """Trace its parsing and generation from now on, so not the files that it has loaded."""
    speaker = speaker_of(dialogue)
    speaker.parser = traced(speaker.parser, options)
    if options.trace and (remote := speaker.remote):
        remote.service.client.listener = lambda query: inform(f"SPARQL: {printable(query)}")


def traced(parser: Parser, options: Namespace) -> Parser:
    """The parser, printing what the options ask for."""
    named = {subject: getattr(options, f"trace_{subject}") for subject in SUBJECTS}
    stops = getattr(options, "break")
    if not (options.trace or stops or any(named.values())):
        return parser
    selection = Selection(parser.model)
    everything = options.trace and not any(named.values())
    for subject in SUBJECTS:
        for text in [EVERY] if everything else named[subject]:
            selection.trace(subject, selection.read(text))
    for text in stops:
        selection.trace("state", selection.read(text), stopping=True)
    if selection.has_breakpoints and not on_terminal():
        inform("Breakpoints need a terminal, so the parse will not stop at them.")
        selection.drop_breakpoints()

    def listen(event: Event, here: Configuration) -> None:
        if selection.shows(event):
            inform(str(event))
            if selection.stops(event, here):
                _pause(event, here, selection)

    return TracedParser(parser, listen)


def _pause(event: Event, here: Configuration, selection: Selection) -> None:
    inform(f";BKPT {printable(event.name)}")
    while (line := answer_to("break (? for help)> ")) is not None:
        here.run.renew()  # a person's time does not count against the parse
        if line.upper() in _RESUMING:
            return
        if line.upper() in ("Q", "QUIT"):
            raise GatnError(f"the parse was stopped at the breakpoint on {event.name}")
        try:
            for reply in _replies(line, here, selection):
                inform(printable(reply))
        except GatnError as error:
            inform(str(error))
        except PutOff:
            inform("that weight would put this path off")
    here.run.renew()
    selection.drop_breakpoints()


def _replies(line: str, here: Configuration, selection: Selection) -> list[str]:
    match line.lower():
        case "?" | "help":
            return _HELP.splitlines()
        case "registers":
            shown = [f"{n} = {show(v)}" for n, v in here.registers.items() if n == n.upper()]
            return shown or ["no register is set"]
        case "hold":
            held = [f"{one.category} at level {one.level}: {show(one.value)}" for one in here.hold]
            return held or ["nothing is held"]
        case "input":
            return [show(tuple([cell[ITEM] for cell in cells(here.buffer)]))]
    return [_value_of(form, here, selection) for form in selection.read(line)]


def _value_of(form: Syntax, here: Configuration, selection: Selection) -> str:
    head = form.head or ""
    if (subject := _TRACING.get(head.removeprefix("UN"))) is None:
        return show(peek(selection.lowered(form), here))
    change = selection.untrace if head.startswith("UN") else selection.trace
    change(subject, form.items[1:])
    return show(form.value[1:])
