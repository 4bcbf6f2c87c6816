#lang plai
;; The parser that the teacher hands out. The teams write the evaluator.

(define-type FWAE
  [num (n number?)]
  [id (name symbol?)]
  [add (left FWAE?) (right FWAE?)]
  [sub (left FWAE?) (right FWAE?)]
  [with (name symbol?) (value FWAE?) (body FWAE?)]
  [fun (parameter symbol?) (body FWAE?)]
  [app (function FWAE?) (argument FWAE?)])

(define (parse datum)
  (match datum
    [(? number?) (num datum)]
    [(? symbol?) (id datum)]
    [`{+ ,a ,b} (add (parse a) (parse b))]
    [`{- ,a ,b} (sub (parse a) (parse b))]
    [`{with {,(? symbol? name) ,value} ,body} (with name (parse value) (parse body))]
    [`{fun {,(? symbol? name)} ,body} (fun name (parse body))]
    [`{,f ,a} (app (parse f) (parse a))]))
