"""Numbers, amounts and what is worked out from them.

counts        "three dogs", "more than 5"
groups        how many things some answers come to
comparison    "older than", and a superlative among told comparisons
measures      questions that a source's number answers: "how long", "how many employees"
superlatives  descriptions that range over all that fit, and the best of those
ranking       which candidates are the best, and sums by the reasoner or a service
summaries     totals, averages and "the number of"
"""
