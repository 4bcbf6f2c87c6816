#lang eopl
;; LETREC in the style of EOPL's chapter 3, with the extensions that the benchmarks use.
;; Run it as: racket letrec.rkt PROGRAM
(require (only-in racket/base current-command-line-arguments foldr)
         (only-in racket/file file->string))

(define lexical-spec
  '((whitespace (whitespace) skip)
    (comment ("%" (arbno (not #\newline))) skip)
    (identifier (letter (arbno (or letter digit "_" "-" "?"))) symbol)
    (number (digit (arbno digit)) number)))

(define grammar
  '((program (expression) a-program)
    (expression (number) const-exp)
    (expression (identifier) var-exp)
    (expression ("true") true-exp)
    (expression ("false") false-exp)
    (expression ("emptylist") emptylist-exp)
    (expression (unary "(" expression ")") unary-exp)
    (expression (binary "(" expression "," expression ")") binary-exp)
    (expression ("if" expression "then" expression "else" expression) if-exp)
    (expression ("cond" (arbno expression "==>" expression) "end") cond-exp)
    (expression ("let" identifier "=" expression "in" expression) let-exp)
    (expression ("proc" "(" (separated-list identifier ",") ")" expression) proc-exp)
    (expression ("(" expression (arbno expression) ")") call-exp)
    (expression ("letrec" (arbno identifier "(" (separated-list identifier ",") ")" "=" expression) "in" expression)
                letrec-exp)
    (unary ("zero?") zero-op)
    (unary ("add1") add1-op)
    (unary ("sub1") sub1-op)
    (unary ("null?") null-op)
    (unary ("car") car-op)
    (unary ("cdr") cdr-op)
    (binary ("+") sum-op)
    (binary ("-") diff-op)
    (binary ("*") product-op)
    (binary ("/") quotient-op)
    (binary ("less?") less-op)
    (binary ("equal?") equal-op)
    (binary ("cons") cons-op)))

(sllgen:make-define-datatypes lexical-spec grammar)
(define scan&parse (sllgen:make-string-parser lexical-spec grammar))

;; The datatypes check no list element by element, which would time the checks.
(define (any? v) #t)

(define-datatype expval expval?
  (num-val (num number?))
  (bool-val (bool boolean?))
  (emptylist-val)
  (pair-val (head expval?) (tail expval?))
  (proc-val (vars any?) (body expression?) (env environment?)))

(define-datatype environment environment?
  (empty-env)
  (extend-env (var symbol?) (val expval?) (saved environment?))
  (extend-env-rec (names any?) (varss any?) (bodies any?) (saved environment?)))

(define (expected kind val) (eopl:error 'value-of "expected ~a, not ~s" kind val))
(define (expval->num val) (cases expval val (num-val (num) num) (else (expected "a number" val))))
(define (expval->bool val) (cases expval val (bool-val (bool) bool) (else (expected "a boolean" val))))

(define (apply-env env wanted)
  (cases environment env
    (empty-env () (eopl:error 'apply-env "no binding for ~s" wanted))
    (extend-env (var val saved) (if (eq? var wanted) val (apply-env saved wanted)))
    (extend-env-rec (names varss bodies saved)
      (let search ((names names) (varss varss) (bodies bodies))
        (cond ((null? names) (apply-env saved wanted))
              ((eq? (car names) wanted) (proc-val (car varss) (car bodies) env))
              (else (search (cdr names) (cdr varss) (cdr bodies))))))))

(define (apply-unary op val)
  (cases unary op
    (zero-op () (bool-val (zero? (expval->num val))))
    (add1-op () (num-val (+ (expval->num val) 1)))
    (sub1-op () (num-val (- (expval->num val) 1)))
    (null-op () (bool-val (cases expval val (emptylist-val () #t) (else #f))))
    (car-op () (cases expval val (pair-val (head tail) head) (else (expected "a pair" val))))
    (cdr-op () (cases expval val (pair-val (head tail) tail) (else (expected "a pair" val))))))

(define (apply-binary op left right)
  (cases binary op
    (sum-op () (num-val (+ (expval->num left) (expval->num right))))
    (diff-op () (num-val (- (expval->num left) (expval->num right))))
    (product-op () (num-val (* (expval->num left) (expval->num right))))
    (quotient-op () (num-val (quotient (expval->num left) (expval->num right))))
    (less-op () (bool-val (< (expval->num left) (expval->num right))))
    (equal-op () (bool-val (= (expval->num left) (expval->num right))))
    (cons-op () (pair-val left right))))

(define (apply-procedure procedure args)
  (cases expval procedure
    (proc-val (vars body env) (value-of body (foldr extend-env env vars args)))
    (else (expected "a procedure" procedure))))

(define (value-of exp env)
  (cases expression exp
    (const-exp (num) (num-val num))
    (var-exp (var) (apply-env env var))
    (true-exp () (bool-val #t))
    (false-exp () (bool-val #f))
    (emptylist-exp () (emptylist-val))
    (unary-exp (op operand) (apply-unary op (value-of operand env)))
    (binary-exp (op left right) (apply-binary op (value-of left env) (value-of right env)))
    (if-exp (test then otherwise) (value-of (if (expval->bool (value-of test env)) then otherwise) env))
    (cond-exp (tests thens)
      (let next ((tests tests) (thens thens))
        (cond ((null? tests) (eopl:error 'value-of "no test of a cond is true"))
              ((expval->bool (value-of (car tests) env)) (value-of (car thens) env))
              (else (next (cdr tests) (cdr thens))))))
    (let-exp (var bound body) (value-of body (extend-env var (value-of bound env) env)))
    (proc-exp (vars body) (proc-val vars body env))
    (call-exp (rator rands) (apply-procedure (value-of rator env) (map (lambda (rand) (value-of rand env)) rands)))
    (letrec-exp (names varss bodies body) (value-of body (extend-env-rec names varss bodies env)))))

(cases program (scan&parse (file->string (vector-ref (current-command-line-arguments) 0)))
  (a-program (body) (eopl:printf "~a\n" (expval->num (value-of body (empty-env))))))
