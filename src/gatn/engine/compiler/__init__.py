"""The compiler: each arc becomes a Python function, the first time that it could be taken."""
