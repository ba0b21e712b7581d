import gc
import random
import signal
import threading

import pytest
from support import snapshot

from gatn import Dialogue
from gatn.cli.interruption import interruptible


@pytest.fixture(autouse=True)
def _no_collector_callbacks():
    """Hypothesis leaves one, and Python drops a KeyboardInterrupt that is raised inside it."""
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    yield
    gc.callbacks[:] = callbacks


def test_ctrl_c_at_any_moment_leaves_the_network_whole():
    dialogue, moments = Dialogue("english"), random.Random(1)
    dialogue.tell("Mary is a tenant. Every tenant has a permit.")
    before = snapshot(dialogue.network)
    for _ in range(150):
        key = threading.Timer(moments.uniform(0, 0.01), signal.raise_signal, [signal.SIGINT])
        try:
            with interruptible():
                key.start()
                while True:
                    dialogue.ask("Does every tenant that owns a red car have a permit?")
        except KeyboardInterrupt:
            key.join()
        assert snapshot(dialogue.network) == before
    assert dialogue.ask("Does Mary have a permit?").truth
