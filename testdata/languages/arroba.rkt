#lang eopl
;; La sintaxis de Arroba, como se escribe para SLLGEN. arroba.lang le da significado.
(provide (all-defined-out))

(define lexica
  '((blanco (whitespace) skip)
    (comentario ("//" (arbno (not #\newline))) skip)
    (nombre ("@" letter (arbno (or letter digit "_"))) symbol)
    (numero (digit (arbno digit)) number)
    (numero (digit (arbno digit) "." digit (arbno digit)) number)))

(define gramatica
  '((programa (expresion) un-programa)
    (expresion (numero) numero-exp)
    (expresion (nombre) nombre-exp)
    (expresion ("(" expresion operador expresion ")") binaria-exp)
    (expresion ("cuando" expresion "vale" expresion "y-si-no" expresion) cuando-exp)
    (expresion ("sean" (separated-list nombre ":=" expresion ";") "en" expresion) sean-exp)
    (expresion ("funcion" "[" (separated-list nombre ",") "]" expresion) funcion-exp)
    (expresion ("llama" expresion "[" (separated-list expresion ",") "]") llama-exp)
    (expresion ("recursivas" (arbno nombre "[" (separated-list nombre ",") "]" ":=" expresion)
                "en" expresion)
               recursivas-exp)
    (operador ("+") suma-op)
    (operador ("-") resta-op)
    (operador ("*") producto-op)
    (operador ("/") cociente-op)
    (operador ("<") menor-op)))

(sllgen:make-define-datatypes lexica gramatica)
(define scan&parse (sllgen:make-string-parser lexica gramatica))
