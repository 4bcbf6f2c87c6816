#lang eopl
(define lexica '((blanco (whitespace) skip) (numero (digit (arbno digit)) number)))

(define gramatica
  '((programa ("calcula" expresion) un-programa)
    (expresion (numero) numero-exp)
    (expresion ("(" expresion "+" expresion ")") suma-exp)
    (expresion ("(" expresion "*" expresion ")") producto-exp)))
