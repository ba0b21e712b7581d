;; The words are in quotes, so that the trees keep their letter case.

("John" ((CTGY . NPR)))
("Mary" ((CTGY . NPR)))
("Harry" ((CTGY . NPR)))
("Lucy" ((CTGY . NPR)))

("do" ((CTGY . AUX)))
("does" ((CTGY . AUX)))
("did" ((CTGY . AUX)))
("can" ((CTGY . AUX)))
("will" ((CTGY . AUX)))

("a" ((CTGY . DET)))
("an" ((CTGY . DET)))
("the" ((CTGY . DET)))

("big" ((CTGY . ADJ)))
("little" ((CTGY . ADJ)))
("old" ((CTGY . ADJ)))
("red" ((CTGY . ADJ)))

("ball" ((CTGY . N)))
("barn" ((CTGY . N)))
("boy" ((CTGY . N)))
("car" ((CTGY . N)))
("dog" ((CTGY . N)))
("hill" ((CTGY . N)))
("park" ((CTGY . N)))
("swimsuit" ((CTGY . N)))
("telescope" ((CTGY . N)))

("collapse" ((CTGY . V)))
("kick" ((CTGY . V)))
("like" ((CTGY . V)))
("see" ((CTGY . V)))
("sleep" ((CTGY . V)))
("wash" ((CTGY . V)))

("in" ((CTGY . PREP)))
("near" ((CTGY . PREP)))
("on" ((CTGY . PREP)))
("with" ((CTGY . PREP)))
