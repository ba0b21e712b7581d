(JOHN ((CTGY . NPR)))
(HARRY ((CTGY . NPR)))
(MARY ((CTGY . NPR)))

(A ((CTGY . DET)))
(THE ((CTGY . DET)))

(DOG ((CTGY . N)))
(DRUGGIST ((CTGY . N)))
(SHERIFF ((CTGY . N)))

;; TRANS takes an object, INTRANS needs none, and S-TRANS takes an object and an infinitive.
(BE      ((CTGY . V) (TRANS . T)))
(HAVE    ((CTGY . V) (TRANS . T)))
(BELIEVE ((CTGY . V) (TRANS . T) (S-TRANS . T)))
(EXPECT  ((CTGY . V) (TRANS . T) (S-TRANS . T)))
(WANT    ((CTGY . V) (TRANS . T) (S-TRANS . T)))
(LIKE    ((CTGY . V) (TRANS . T)))
(SEE     ((CTGY . V) (TRANS . T)))
(SHOOT   ((CTGY . V) (TRANS . T)))
(LEAVE   ((CTGY . V) (TRANS . T) (INTRANS . T)))
(SLEEP   ((CTGY . V) (INTRANS . T)))

;; The forms that can open a question are verbs as well.
(IS  ((CTGY . V) (ROOT . BE) (TENSE . PRES) (NUM . SING))
     ((CTGY . AUX) (ROOT . BE) (TENSE . PRES)))
(WAS ((CTGY . V) (ROOT . BE) (TENSE . PAST))
     ((CTGY . AUX) (ROOT . BE) (TENSE . PAST)))
(HAS ((CTGY . V) (ROOT . HAVE) (TENSE . PRES) (NUM . SING))
     ((CTGY . AUX) (ROOT . HAVE) (TENSE . PRES)))
(HAD ((CTGY . V) (ROOT . HAVE) (TENSE . PAST) (PPRT . T))
     ((CTGY . AUX) (ROOT . HAVE) (TENSE . PAST)))
