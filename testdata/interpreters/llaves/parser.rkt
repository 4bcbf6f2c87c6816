#lang racket
;; The parser of a correct interpreter whose file does not require it. A call is {f {a b}}.
(provide parse)

(define (parse s)
  (match s
    [(or (? number?) (? boolean?) (? string?) (? symbol?)) (vector 'atom s)]
    [(list (and name (or '+ '- '< 'modulo 'str-length 'mystery)) operands ..1) (vector 'op name (map parse operands))]
    [(list 'if test yes no) (vector 'if (parse test) (parse yes) (parse no))]
    [(list 'fun (list (? symbol? params) ...) body) (vector 'fun params (parse body))]
    [(list 'with (list (list (? symbol? names) values) ...) body) (vector 'with names (map parse values) (parse body))]
    [(list operator (list operands ...)) (vector 'call (parse operator) (map parse operands))]))
