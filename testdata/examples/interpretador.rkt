#lang eopl
;; Un intérprete con sintaxis propia y con un error. La guía "Encontrar el error de mi intérprete" lo corrige.

(define lexica
  '((blanco (whitespace) skip)
    (identificador (letter (arbno (or letter digit))) symbol)
    (numero (digit (arbno digit)) number)))

(define gramatica
  '((programa (expresion) un-programa)
    (expresion (numero) numero-exp)
    (expresion (identificador) var-exp)
    (expresion ("(" expresion primitiva expresion ")") binaria-exp)
    (expresion ("si" expresion "entonces" expresion "sino" expresion) condicional-exp)
    (expresion ("sea" identificador "=" expresion "en" expresion) let-exp)
    (expresion ("funcion" "(" identificador ")" expresion) procedimiento-exp)
    (expresion ("evaluar" expresion "[" expresion "]") app-exp)
    (primitiva ("+") suma)
    (primitiva ("-") resta)
    (primitiva ("*") producto)))

(sllgen:make-define-datatypes lexica gramatica)
(define scan&parse (sllgen:make-string-parser lexica gramatica))

(define-datatype procval procval?
  (cerradura (parametro symbol?) (cuerpo expresion?) (guardado list?)))

(define (extender nombre valor amb) (cons (cons nombre valor) amb))

(define (buscar nombre amb)
  (let ((par (assq nombre amb)))
    (if par (cdr par) (eopl:error 'buscar "no existe la variable ~s" nombre))))

(define (evaluar-programa pgm)
  (cases programa pgm
    (un-programa (exp) (evaluar exp '()))))

(define (evaluar exp amb)
  (cases expresion exp
    (numero-exp (n) n)
    (var-exp (nombre) (buscar nombre amb))
    (binaria-exp (a prim b) ((operacion prim) (evaluar a amb) (evaluar b amb)))
    (condicional-exp (prueba si no) (evaluar (if (zero? (evaluar prueba amb)) no si) amb))
    (let-exp (nombre valor cuerpo) (evaluar cuerpo (extender nombre (evaluar valor amb) amb)))
    (procedimiento-exp (parametro cuerpo) (cerradura parametro cuerpo amb))
    (app-exp (operador operando)
      (cases procval (evaluar operador amb)
        (cerradura (parametro cuerpo guardado)
          (evaluar cuerpo (extender parametro (evaluar operando amb) amb)))))))

(define (operacion prim)
  (cases primitiva prim
    (suma () +)
    (resta () -)
    (producto () *)))
