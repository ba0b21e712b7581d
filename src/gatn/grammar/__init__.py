"""The one model of a grammar, the machine's configuration, and the forms that use it."""
