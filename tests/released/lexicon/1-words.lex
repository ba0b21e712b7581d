(LORRY ((CTGY . N) (ROOT . TRUCK)))                ; a synonym
("letter of credit" ((CTGY . N)))                  ; a phrase
(GUARANTOR ((CTGY . N) (RELATION . T)))            ; a relation
(RTM ((CTGY . NPR) (ROOT . "Rotterdam")))          ; another name
(VAXEN ((CTGY . N) (ROOT . VAX) (NUM . PLUR)))     ; an irregular plural
(VAX ((CTGY . N) (PLUR . VAXEN)))
