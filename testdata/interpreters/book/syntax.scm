(module syntax (lib "eopl.ss" "eopl")
  (provide (all-defined-out))

  (define lexical
    '((blank (whitespace) skip)
      (name (letter (arbno (or letter digit "-" "?"))) symbol)
      (number (digit (arbno digit)) number)))

  (define grammar
    '((program (expression) a-program)
      (expression (number) const-exp)
      (expression (name) var-exp)
      (expression ("-" "(" expression "," expression ")") diff-exp)
      (expression ("/" "(" expression "," expression ")") div-exp)
      (expression ("zero?" "(" expression ")") zero?-exp)
      (expression ("less?" "(" expression "," expression ")") less?-exp)
      (expression ("emptylist") emptylist-exp)
      (expression ("cons" "(" expression "," expression ")") cons-exp)
      (expression ("car" "(" expression ")") car-exp)
      (expression ("if" expression "then" expression "else" expression) if-exp)
      (expression ("let" name "=" expression "in" expression) let-exp)
      (expression ("let*" (arbno name "=" expression) "in" expression) let*-exp)
      (expression ("proc" "(" name ")" expression) proc-exp)
      (expression ("(" expression expression ")") call-exp)
      (expression ("letrec" name "(" name ")" "=" expression "in" expression) letrec-exp)))

  (sllgen:make-define-datatypes lexical grammar)
  (define scan&parse (sllgen:make-string-parser lexical grammar))
  (scan&parse "a test that fails ("))
