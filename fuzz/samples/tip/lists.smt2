; Mapping keeps the length.
(declare-datatype Nat ((zero) (succ (before Nat))))
(declare-datatype seq (par (a) ((empty) (link (first a) (rest (seq a))))))
(define-fun-rec size (par (a) (((items (seq a))) Nat))
  (match items ((empty zero) ((link item others) (succ (size others))))))
(define-fun-rec each (par (a b) (((change (=> a b)) (items (seq a))) (seq b)))
  (match items
    ((empty (_ empty b))
     ((link item others) (link (@ change item) (each change others))))))
(prove (par (a b) (forall ((change (=> a b)) (items (seq a)))
  (= (size (each change items)) (size items)))))
