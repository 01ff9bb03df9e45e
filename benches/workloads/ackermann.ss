;; ackermann.uval, as Scheme closures and pairs. A sum is (is-left . content).
(define (Z f) ((lambda (x) (f (lambda (y) ((x x) y)))) (lambda (x) (f (lambda (y) ((x x) y))))))
(define ackermann
  (Z (lambda (r) (lambda (m) (lambda (n)
    (cond [(car m) (cons #f n)]
          [(car n) ((r (cdr m)) (cons #f (cons #t 0)))]
          [else ((r (cdr m)) ((r m) (cdr n)))]))))))
(define odd (Z (lambda (r) (lambda (n) (if (car n) #f ((lambda (b) (if b #f #t)) (r (cdr n))))))))
(define (numeral n) (if (= n 0) (cons #t 0) (cons #f (numeral (- n 1)))))
(define (main) (odd ((ackermann (numeral 3)) (numeral 8))))
