"""Watching the machine at work (Finin, section 3.7).

events     what can happen, as data and as a line of text
tracer     the interpreter that reports each event
selection  which events are wanted, and where to stop
"""

from gatn.toolkit.tracing.events import Event, Listener
from gatn.toolkit.tracing.tracer import TracedParser, levels

__all__ = ["Event", "Listener", "TracedParser", "levels"]
