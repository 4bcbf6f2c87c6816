#lang racket
;; A correct interpreter with names of its own.
(struct cierre (params body env))

(define (buscar name env)
  (cdr (or (assq name env) (error 'buscar "variable libre: ~a" name))))

(define (resolver e env)
  (define (all es env) (for/list ([e es]) (resolver e env)))
  (match e
    [(vector 'atom (? symbol? name)) (buscar name env)]
    [(vector 'atom constant) constant]
    [(vector 'op name es) (apply (case name [(+) +] [(-) -] [(<) <] [(modulo) modulo] [(str-length) string-length] [else void]) (all es env))]
    [(vector 'if test yes no) (resolver (if (resolver test env) yes no) env)]
    [(vector 'fun params body) (cierre params body env)]
    [(vector 'with names es body) (resolver body (append (map cons names (all es env)) env))]
    [(vector 'call operator es)
     (define f (resolver operator env))
     (resolver (cierre-body f) (append (map cons (cierre-params f) (all es env)) (cierre-env f)))]))
