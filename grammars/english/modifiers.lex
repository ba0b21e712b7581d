;;; What the tables do not say about adjectives and adverbs.

;; Opposites: what is bigger than a thing, that thing is smaller than.
(BIG ((CTGY . ADJ) (GREATER-THAN . "small")))
(LARGE ((CTGY . ADJ) (GREATER-THAN . "small")))
(SMALL ((CTGY . ADJ) (LESSER-THAN . "big")))
(TALL ((CTGY . ADJ) (GREATER-THAN . "short")))
(SHORT ((CTGY . ADJ) (LESSER-THAN . "tall")))
(OLD ((CTGY . ADJ) (GREATER-THAN . "young") (MEASURED-IN . "year")))
(YOUNG ((CTGY . ADJ) (LESSER-THAN . "old")))
(FAST ((CTGY . ADJ) (GREATER-THAN . "slow")))
(SLOW ((CTGY . ADJ) (LESSER-THAN . "fast")))
(HEAVY ((CTGY . ADJ) (GREATER-THAN . "light")))
(LIGHT ((CTGY . ADJ) (LESSER-THAN . "heavy")))
(HIGH ((CTGY . ADJ) (GREATER-THAN . "low")))
(LOW ((CTGY . ADJ) (LESSER-THAN . "high")))
(HOT ((CTGY . ADJ) (GREATER-THAN . "cold")))
(COLD ((CTGY . ADJ) (LESSER-THAN . "hot")))
(RICH ((CTGY . ADJ) (GREATER-THAN . "poor")))
(POOR ((CTGY . ADJ) (LESSER-THAN . "rich")))
(STRONG ((CTGY . ADJ) (GREATER-THAN . "weak")))
(WEAK ((CTGY . ADJ) (LESSER-THAN . "strong")))
(WIDE ((CTGY . ADJ) (GREATER-THAN . "narrow")))
(NARROW ((CTGY . ADJ) (LESSER-THAN . "wide")))
(EXPENSIVE ((CTGY . ADJ) (GREATER-THAN . "cheap")))
(CHEAP ((CTGY . ADJ) (LESSER-THAN . "expensive")))
(GOOD ((CTGY . ADJ) (GREATER-THAN . "bad") (COMPARATIVE . "better") (SUPERLATIVE . "best")))
(BAD ((CTGY . ADJ) (LESSER-THAN . "good") (COMPARATIVE . "worse") (SUPERLATIVE . "worst")))

;; The attributes that an adjective measures, likeliest first. Its opposite measures the same.
((BIG LARGE GREAT) ((CTGY . ADJ) (MEASURED-BY "size" "area" "population" "length")))
(LONG ((CTGY . ADJ) (GREATER-THAN . "short") (MEASURED-BY "length" "duration" "runtime" "number of pages")))
((HIGH TALL) ((CTGY . ADJ) (MEASURED-BY "height" "elevation" "altitude")))
(SHORT ((CTGY . ADJ) (MEASURED-BY "length" "duration" "runtime" "number of pages")))
(OLD ((CTGY . ADJ) (MEASURED-BY "age")))
(HEAVY ((CTGY . ADJ) (MEASURED-BY "weight" "mass")))
(EXPENSIVE ((CTGY . ADJ) (MEASURED-BY "price" "cost")))
(GOOD ((CTGY . ADJ) (MEASURED-BY "rating" "score")))
(FAST ((CTGY . ADJ) (MEASURED-BY "speed")))
(WIDE ((CTGY . ADJ) (MEASURED-BY "width")))
(DEEP ((CTGY . ADJ) (MEASURED-BY "depth")))
;; The dates that it measures where there is no such attribute.
((OLD EARLY) ((CTGY . ADJ) (EARLIER-IN "birth date" "birth year" "founding date" "release date" "date" "year")))
(YOUNG ((CTGY . ADJ) (LATER-IN "birth date" "birth year" "founding date")))
((NEW RECENT LATE) ((CTGY . ADJ) (LATER-IN "release date" "founding date" "date" "year")))
((TOTAL COMBINED) ((CTGY . ADJ) (SUMMARY . SUM)))
((AVERAGE MEAN) ((CTGY . ADJ) (SUMMARY . AVERAGE)))

;; These also compare numbers and amounts themselves: "a fee higher than $5".
((BIG LARGE GREAT HIGH) ((CTGY . ADJ) (NUMERIC . T)))

;; A former judge is no judge.
((FORMER FAKE FALSE ALLEGED WOULD-BE FUTURE IMAGINARY COUNTERFEIT POTENTIAL)
 ((CTGY . ADJ) (PRIVATIVE . T)))
;; A skilful surgeon is a surgeon, but may be no skilful driver.
((SKILFUL SKILLFUL SKILLED COMPETENT INCOMPETENT TALENTED EXPERIENCED ACCOMPLISHED KEEN)
 ((CTGY . ADJ) (SKILL . T)))
((SURE GLAD HAPPY SORRY AWARE AFRAID CERTAIN IMPORTANT NECESSARY LIKELY UNLIKELY POSSIBLE CLEAR
  OBVIOUS)
 ((CTGY . ADJ) (THAT . T)))
((ABLE UNABLE READY ELIGIBLE WILLING LIKELY UNLIKELY FREE EAGER EASY HARD SAFE LEGAL ILLEGAL)
 ((CTGY . ADJ) (INFINITIVE . T)))
((ABLE UNABLE) ((CTGY . ADJ) (MEANS-MODAL . "can")))
(UNABLE ((CTGY . ADJ) (DENYING . T)))
;; Participles that tell of a state, and never of an act.
((TIRED BORED INTERESTED WORRIED EXCITED SCARED INTERESTING BORING EXCITING AMAZING CHARMING
  ANNOYING CONFUSING SURPRISING FRIGHTENING SHOCKING DISAPPOINTING CONVINCING PROMISING DEMANDING
  CHALLENGING ENTERTAINING AMUSING FASCINATING DISGUSTING EMBARRASSING TIRING RELAXING CARING
  LOVING WILLING MISSING PENDING OUTSTANDING MISLEADING BINDING)
 ((CTGY . ADJ) (STATE . T)))
(OTHER ((CTGY . ADJ)) ((CTGY . N) (RARE . T)))
;; Nouns that the tables also list as adjectives.
((ANIMAL PATIENT MODEL ADULT RESIDENT OFFICIAL INDIVIDUAL SUBJECT RELATIVE CRIMINAL EXECUTIVE
  REPRESENTATIVE CAPITAL ASSISTANT GRADUATE OBJECT STANDARD)
 ((CTGY . ADJ) (RARE . T)))

;; Adverbs that are nouns too, which the tables' alone would not be.
((FAST HARD WELL LATE EARLY LONG BACK DAILY WEEKLY ALONE TOGETHER AGAIN TOO) ((CTGY . ADV)))
(("at all times" "in advance" "on time" "at once" "for free" "in writing") ((CTGY . ADV)))
((HOME HERE ABROAD UPSTAIRS DOWNSTAIRS INDOORS OUTDOORS) ((CTGY . ADV) (PLACE . T)))
((NOW ALSO AFTERWARDS LATER FINALLY USUALLY EVIDENTLY CLEARLY CERTAINLY FORTUNATELY
  UNFORTUNATELY RECENTLY CURRENTLY SUDDENLY HOWEVER "after that" "following that")
 ((CTGY . ADV) (SENTENCE . T)))
;; "Often does not" is not "does not often", but "normally does not" is "does not normally".
((SOMETIMES OFTEN) ((CTGY . ADV) (SENTENCE . T) (AT-TIMES . T)))
((NORMALLY GENERALLY TYPICALLY ORDINARILY) ((CTGY . ADV) (AS-A-RULE . T)))
;; These place a sentence among the others, and are no part of what it says.
((NOW THEN AFTERWARDS LATER FINALLY "after that" "following that" CURRENTLY STILL ALREADY YET EVER
  ALSO TOO)
 ((CTGY . ADV) (SEQUENCE . T)))
((NOW THEN FINALLY CURRENTLY STILL ALREADY EVER ALSO) ((CTGY . ADV) (EARLY . T)))
((VERY QUITE RATHER REALLY EXTREMELY FAIRLY SO) ((CTGY . ADV) (DEGREE-WORD . T)))
((MERELY JUST EVEN) ((CTGY . ADV) (FOCUS . T)))
(ENOUGH ((CTGY . WORD)))
(VERY ((CTGY . ADJ) (RARE . T)))
;; What is said with one of these does not follow without it.
((ALMOST NEARLY PROBABLY POSSIBLY PERHAPS MAYBE ALLEGEDLY SUPPOSEDLY APPARENTLY REPORTEDLY HARDLY
  BARELY RARELY SELDOM FORMERLY HALF PARTLY PARTIALLY)
 ((CTGY . ADV) (HEDGE . T)))
