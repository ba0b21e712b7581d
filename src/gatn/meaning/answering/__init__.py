"""Answering. All that a question builds is taken back when it has been answered.

requests  which kind of question it is, and those that ask for beliefs or a route; start here
posing    a question as one node, and the fields of a Reply from its verdict
yes_no    Did Mary sign?
wh        Who signed? The attempts at it
answers   which values are answers, and the Message that gives them
"""
