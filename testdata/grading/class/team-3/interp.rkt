#lang plai
;; An evaluator that was never finished: it does not compile.
(require "parser.rkt")

(define (interp e)
  (type-case FWAE e
    [num (n) n]))
