;;; Fixed phrases, and words that mean the same as others.
(("box of chocolates" "bunch of keys" "pair of shoes" "cup of tea") ((CTGY . N)))
((OBJECT ITEM) ((CTGY . N) (ROOT . THING)))
