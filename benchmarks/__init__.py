"""Speed and memory, as ratios to a peer in the same run. `make bench` prints the table.

To add rows, put a module here with a function `rows()` that yields `measure.Row`s. Time the work
and its peer with `measure.race`, assert that their results are right, and pass the two times to
`measure.faster` or `measure.slower`. `python -m benchmarks NAME` runs that module alone.
"""
