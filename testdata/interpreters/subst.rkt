#lang plai
;; FWAE by substitution. Its parser looks only at the parts that it needs.

(define-type FWAE
  [num (n number?)]
  [id (name symbol?)]
  [binop (f procedure?) (left FWAE?) (right FWAE?)]
  [if0 (test FWAE?) (yes FWAE?) (no FWAE?)]
  [with (name symbol?) (named FWAE?) (body FWAE?)]
  [fun (param symbol?) (body FWAE?)]
  [app (f FWAE?) (arg FWAE?)])

(define (parse s)
  (cond [(number? s) (num s)]
        [(symbol? s) (id s)]
        [else (case (first s)
                [(+) (binop + (parse (second s)) (parse (third s)))]
                [(-) (binop - (parse (second s)) (parse (third s)))]
                [(if0) (if0 (parse (second s)) (parse (third s)) (parse (fourth s)))]
                [(with) (with (first (second s)) (parse (second (second s))) (parse (third s)))]
                [(fun) (fun (first (second s)) (parse (third s)))]
                [else (app (parse (first s)) (parse (second s)))])]))

(define (subst e x v)
  (define (inside part) (subst part x v))
  (define (under name part) (if (symbol=? name x) part (inside part)))
  (type-case FWAE e
    [num (n) e]
    [id (name) (if (symbol=? name x) v e)]
    [binop (f l r) (binop f (inside l) (inside r))]
    [if0 (t y n) (if0 (inside t) (inside y) (inside n))]
    [with (name named body) (with name (inside named) (under name body))]
    [fun (param body) (fun param (under param body))]
    [app (f a) (app (inside f) (inside a))]))

(define (interp e)
  (type-case FWAE e
    [num (n) e]
    [id (name) (error 'interp "free identifier")]
    [binop (f l r) (let ([right (interp r)]) (num (f (num-n (interp l)) (num-n right))))]
    [if0 (t y n) (if (zero? (num-n (interp t))) (interp y) (interp n))]
    [with (name named body) (interp (subst body name (interp named)))]
    [fun (param body) e]
    [app (f a) (let ([f (interp f)]) (interp (subst (fun-body f) (fun-param f) (interp a))))]))

(test (interp (parse '{+ 1 2})) (num 3))
(interp (parse 'oops))
