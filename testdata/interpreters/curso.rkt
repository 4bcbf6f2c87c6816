#lang eopl
;; Un intérprete como se entrega en un curso: SLLGEN, números como pruebas y un prompt al final.

(define lexica
  '((blanco (whitespace) skip)
    (comentario ("%" (arbno (not #\newline))) skip)
    (identificador (letter (arbno (or letter digit "?"))) symbol)
    (numero (digit (arbno digit)) number)
    (numero ("-" digit (arbno digit)) number)))

(define gramatica
  '((programa (expresion) un-programa)
    (expresion (numero) lit-exp)
    (expresion (identificador) var-exp)
    (expresion (primitiva "(" (separated-list expresion ",") ")") prim-exp)
    (expresion ("if" expresion "then" expresion "else" expresion) if-exp)
    (expresion ("let" (arbno identificador "=" expresion) "in" expresion) let-exp)
    (expresion ("proc" "(" (separated-list identificador ",") ")" expresion) proc-exp)
    (expresion ("(" expresion (arbno expresion) ")") app-exp)
    (expresion ("letrec" (arbno identificador "(" (separated-list identificador ",") ")" "=" expresion)
                "in" expresion)
               letrec-exp)
    (expresion ("begin" expresion (arbno ";" expresion) "end") begin-exp)
    (expresion ("set" identificador "=" expresion) set-exp)
    (primitiva ("+") suma)
    (primitiva ("-") resta)
    (primitiva ("*") producto)
    (primitiva ("add1") sucesor)
    (primitiva ("sub1") predecesor)))

(sllgen:make-define-datatypes lexica gramatica)
(define scan&parse (sllgen:make-string-parser lexica gramatica))

;; Un ambiente es una lista de pares: un nombre y un vector con su valor.
(define (extender nombres valores amb)
  (append (map (lambda (nombre valor) (cons nombre (vector valor))) nombres valores) amb))

(define (celda nombre amb)
  (let ((par (assq nombre amb)))
    (if par (cdr par) (eopl:error 'celda "no existe la variable ~s" nombre))))

(define (ambiente-inicial) (extender '(x y z b) '(4 2 5 9) '()))

(define-datatype procval procval?
  (cerradura (nombres list?) (cuerpo expresion?) (amb list?)))

(define (evaluar-programa pgm)
  (cases programa pgm
    (un-programa (cuerpo) (evaluar cuerpo (ambiente-inicial)))))

(define (evaluar-todas exps amb) (map (lambda (exp) (evaluar exp amb)) exps))

(define (evaluar exp amb)
  (cases expresion exp
    (lit-exp (n) n)
    (var-exp (nombre) (vector-ref (celda nombre amb) 0))
    (prim-exp (prim operandos) (aplicar-primitiva prim (evaluar-todas operandos amb)))
    (if-exp (prueba si no) (if (zero? (evaluar prueba amb)) (evaluar no amb) (evaluar si amb)))
    (let-exp (nombres exps cuerpo) (evaluar cuerpo (extender nombres (evaluar-todas exps amb) amb)))
    (proc-exp (nombres cuerpo) (cerradura nombres cuerpo amb))
    (app-exp (operador operandos)
      (let ((proc (evaluar operador amb)) (argumentos (evaluar-todas operandos amb)))
        (cases procval proc
          (cerradura (nombres cuerpo guardado) (evaluar cuerpo (extender nombres argumentos guardado))))))
    (letrec-exp (nombres parametros cuerpos cuerpo)
      (let ((nuevo (extender nombres nombres amb)))
        (for-each (lambda (nombre ps c) (vector-set! (celda nombre nuevo) 0 (cerradura ps c nuevo)))
                  nombres parametros cuerpos)
        (evaluar cuerpo nuevo)))
    (begin-exp (primera resto) (car (reverse (evaluar-todas (cons primera resto) amb))))
    (set-exp (nombre valor) (vector-set! (celda nombre amb) 0 (evaluar valor amb)) 'listo)))

(define (aplicar-primitiva prim args)
  (cases primitiva prim
    (suma () (+ (car args) (cadr args)))
    (resta () (- (car args) (cadr args)))
    (producto () (* (car args) (cadr args)))
    (sucesor () (+ (car args) 1))
    (predecesor () (- (car args) 1))))

(define interpretador
  (sllgen:make-rep-loop "--> " evaluar-programa (sllgen:make-stream-parser lexica gramatica)))

(display (evaluar-programa (scan&parse "+(x, 1)")))
(interpretador)
