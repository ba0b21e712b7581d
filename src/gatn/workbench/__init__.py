"""The page that `gatn serve` opens. See docs/workbench.md.

reasons   an answer's proof, line by line, in the grammar's words
film      a parse or a generation, recorded step by step
bench     what the page can do, as functions from JSON to JSON
guard     which requests are let in
server    the routes, and the socket; only it and the guard need the extra
static    the page itself, with no build step
"""
