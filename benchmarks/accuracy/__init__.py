"""Accuracy on the public sets: `make accuracy`, or `python -m benchmarks.accuracy [SET...]`.

The data is not part of the project. GATN_DATA names its folder, by default ../shared/data.
"""
