#lang eopl
;; Un evaluador para Arroba, con su sintaxis en ../languages/arroba.rkt.
(require "../languages/arroba.rkt")

(define (buscar nombre amb)
  (let ((par (assq nombre amb)))
    (if par ((cdr par)) (eopl:error 'buscar "sin valor: ~s" nombre))))

(define (ligar nombres valores amb)
  (append (map (lambda (nombre valor) (cons nombre (lambda () valor))) nombres valores) amb))

(define (operar op a b)
  (cases operador op
    (suma-op () (+ a b))
    (resta-op () (- a b))
    (producto-op () (* a b))
    (cociente-op () (/ a b))
    (menor-op () (if (< a b) 1 0))))

(define (valor exp amb)
  (define (valores exps) (map (lambda (e) (valor e amb)) exps))
  (cases expresion exp
    (numero-exp (n) n)
    (nombre-exp (nombre) (buscar nombre amb))
    (binaria-exp (a op b) (operar op (valor a amb) (valor b amb)))
    (cuando-exp (prueba si no) (valor (if (zero? (valor prueba amb)) no si) amb))
    (sean-exp (nombres exps cuerpo) (valor cuerpo (ligar nombres (valores exps) amb)))
    (funcion-exp (nombres cuerpo) (list nombres cuerpo amb))
    (llama-exp (f exps)
      (let ((f (valor f amb)))
        (valor (cadr f) (ligar (car f) (valores exps) (caddr f)))))
    (recursivas-exp (nombres parametros cuerpos cuerpo)
      (letrec ((nuevo (append (map (lambda (n ps c) (cons n (lambda () (list ps c nuevo)))) nombres parametros cuerpos) amb)))
        (valor cuerpo nuevo)))))

(define (evaluar-programa pgm)
  (cases programa pgm (un-programa (exp) (valor exp (ligar '(@a @c) '(1 3) '())))))
