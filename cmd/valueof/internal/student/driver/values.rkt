;; Spells a value with its records opened.
(module values racket/base
  (require 'sandbox)
  (provide spell)

  (define inspector (current-inspector))

  ;; Gives #f for a value that is too long. Unless it is a tree, what a closure holds is left out.
  (define (spell value tree?)
    (define room (quotient longest-text 2))
    (define open (make-hasheq))
    (define (closure? fields) (and (not tree?) (regexp-match? #rx"(?i:clos|claus|cerradura)" (symbol->string (vector-ref fields 0)))))
    (define (name-of fields) (string->symbol (substring (symbol->string (vector-ref fields 0)) (string-length "struct:"))))
    (define (inside v contents)
      (hash-set! open v #t)
      (begin0 (plain contents) (hash-remove! open v)))
    (define (plain v)
      (set! room (sub1 room))
      (cond [(or (negative? room) (hash-ref open v #f)) '...]
            [(or (number? v) (boolean? v) (symbol? v) (string? v) (null? v)) v]
            [(pair? v) (cons (plain (car v)) (plain (cdr v)))]
            [(mpair? v) (inside v (cons (mcar v) (mcdr v)))]
            [(procedure? v) (if tree? (list 'procedure (object-name v)) '(closure))]
            [(vector? v) (inside v (vector->list v))]
            [(box? v) (inside v (unbox v))]
            [(parameterize ([current-inspector inspector]) (and (struct? v) (struct->vector v)))
             => (lambda (fields) (if (closure? fields) '(closure) (inside v (cons (name-of fields) (cdr (vector->list fields))))))]
            [(void? v) 'void]
            [else 'opaque]))
    (define text (format "~s" (plain value)))
    (and (>= room 0) (<= (string-length text) longest-text) text)))
