;;; Each entry is a word and its senses; docs/lexicon.md has the format.
;;; Regular forms, such as LIKES and CHASED, need no entry. Nor do English irregulars, such as ATE.

(IS   ((CTGY . V) (ROOT . BE) (TENSE . PRES) (NUM . SING)))
(WAS  ((CTGY . V) (ROOT . BE) (TENSE . PAST) (NUM . SING)))
(BEEN ((CTGY . V) (ROOT . BE) (TENSE . PASTP) (PPRT . T)))
(BE   ((CTGY . V)))

;;; SAW is two words. The network needs one name for each, so the tool is SAW1, and SAW1's own
;;; entry says how it is spelt. The verb sense comes from SEE, which names its irregular forms.
(SAW  ((CTGY . N) (ROOT . SAW1)))
(SAW1 ((CTGY . N) (ROOT . SAW)))
(SEE  ((CTGY . V) (PAST . SAW) (PASTP . SEEN)))

(CHASE ((CTGY . V)))
(EAT   ((CTGY . V)))
(FIND  ((CTGY . V)))
(HAVE  ((CTGY . V)))
(HEAR  ((CTGY . V)))
(KISS  ((CTGY . V)))
(LIKE  ((CTGY . V)))
(LOVE  ((CTGY . V)))
(SING  ((CTGY . V)))
(SLEEP ((CTGY . V)))
(WALK  ((CTGY . V)))

(BILL ((CTGY . NPR)))
(JOHN ((CTGY . NPR)))
(LUCY ((CTGY . NPR)))
(MARY ((CTGY . NPR)))
(ZOË  ((CTGY . NPR)))

(APPLE    ((CTGY . N)))
(BIRD     ((CTGY . N)))
(BONE     ((CTGY . N)))
(BOOK     ((CTGY . N)))
(BOY      ((CTGY . N)))
(CAT      ((CTGY . N)))
(DOG      ((CTGY . N)))
(EGG      ((CTGY . N)))
(ELEPHANT ((CTGY . N)))
(EWE      ((CTGY . N)))
(GIRL     ((CTGY . N)))
(HOUR     ((CTGY . N)))
(OWL      ((CTGY . N)))
(UNICORN  ((CTGY . N)))

(ANGRY  ((CTGY . ADJ)))
(BIG    ((CTGY . ADJ)))
(HAPPY  ((CTGY . ADJ)))
(HONEST ((CTGY . ADJ)))
(OLD    ((CTGY . ADJ)))
(RED    ((CTGY . ADJ)))
(SMALL  ((CTGY . ADJ)))
(SWEET  ((CTGY . ADJ)))
(YOUNG  ((CTGY . ADJ)))

(EXTREMELY ((CTGY . ADV)))
(VERY      ((CTGY . ADV)))
