(declare-sort Unused 0)
(declare-datatypes ((Nat 0)) (((Z) (S (|the one before| Nat)))))
(define-fun-rec below ((x Nat) (y Nat)) Bool
  (match y ((Z false) ((S m) (match x (((S n) (below n m)) (_ true)))))))
(define-fun least ((x Nat) (y Nat)) Nat
  (let ((first (below x y))) (ite first x y)))
(define-funs-rec ((isEven ((x Nat)) Bool) (isOdd ((x Nat)) Bool))
  ((match x ((Z true) ((S n) (isOdd n)))) (match x ((Z false) ((S n) (isEven n))))))
(prove (forall ((x Nat) (y Nat))
  (=> (and (distinct x y) (or (isEven x) (isOdd x))) (not (below y (least x y))))))
