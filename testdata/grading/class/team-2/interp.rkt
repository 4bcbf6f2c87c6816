#lang plai
;; A body runs in the caller's environment.
(require "parser.rkt")

(define (interp e [env (hash)])
  (type-case FWAE e
    [num (n) n]
    [id (name) (hash-ref env name)]
    [add (a b) (+ (interp a env) (interp b env))]
    [sub (a b) (- (interp a env) (interp b env))]
    [with (name value body) (interp body (hash-set env name (interp value env)))]
    [fun (name body) (list name body env)]
    [app (f a) (match-let ([(list name body saved) (interp f env)])
                 (interp body (hash-set env name (interp a env))))]))
