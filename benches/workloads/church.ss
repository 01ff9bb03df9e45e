;; church.uval, as Scheme closures.
(define (two f) (lambda (x) (f (f x))))
(define (negate b) (if b #f #t))
(define (main) (((lambda (m) (((two two) two) m)) ((((two two) two) two) ((two two) negate))) #t))
