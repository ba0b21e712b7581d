"""The root of semnet's errors."""


class NetworkError(Exception):
    """A request that the network cannot carry out."""
