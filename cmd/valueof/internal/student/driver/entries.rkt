;; Lists the expressions that might run a program on a student's interpreter, the likeliest first.
(module entries racket/base
  (require 'sandbox 'load)
  (provide candidates runner parser-of)

  ;; Each kind of definition has its usual names, in order, and then a pattern for others.
  (define parsers '((scan&parse parser parse) . #rx"(?i:pars|^analiz)"))
  (define passes '((desugar) . #rx"(?i:desugar|desaz|translat|traduc|elabor)"))
  (define runners '((run ejecutar) . #rx"(?i:^run|ejecut|^prueba$|interp|^eval)"))
  (define evaluators '((value-of-program eval-program eval-programa evaluar-programa rinterp interp eval-expression value-of calc eval)
                       . #rx"(?i:interp|^eval|value-of|result-of|^calc|^valor|^run|ejecut)"))
  (define empties '((init-env ambiente-inicial mtSub mtEnv mt-env mtenv empty-env emptyEnv ambiente-vacio mtSto mtStore mt-store empty-store end-cont)
                    . #rx"(?i:^(mt|empty|init|end)[^?!]*$|vac[ií][oa]$|inicial$|^(env|amb|ambiente)0?$)"))
  (define anything '(() . #rx"[^?!]$"))

  (define values-by-name (make-hash))
  (define (value-of name namespace)
    (hash-ref! values-by-name name (lambda () (with-handlers ([void not]) (eval name namespace)))))

  (define (named kind namespace)
    (for/fold ([found '()] #:result (reverse found))
              ([name (append (car kind) (filter (lambda (name) (regexp-match? (cdr kind) (symbol->string name))) (defined-names)))])
      (if (or (memq name found) (memq (value-of name namespace) (list #f eval (void)))) found (cons name found))))

  (define (takes? count name namespace)
    (define f (value-of name namespace))
    (and (procedure? f) (procedure-arity-includes? f count) (not (struct-constructor-procedure? f)) (not (struct-accessor-procedure? f))))

  (define (taking count kind namespace) (filter (lambda (name) (takes? count name namespace)) (named kind namespace)))

  ;; Gives a procedure that runs a text through an entry. One that valueof found is only applications, and needs no compiler.
  (define (runner entry namespace #:checked? [checked? #f])
    (define (datum text)
      (define data (read (open-input-string text)))
      (if (typed-data?) (eval (list 'quasiquote data) namespace) data))
    (define reads? (regexp-match? #rx"[$]datum" (format "~s" entry)))
    (define run
      (if (and checked? (not (applications? entry namespace)))
          (eval `(,(quote-syntax lambda) ($text $datum) ,entry) namespace)
          (lambda (text data)
            (let evaluate ([e entry])
              (cond [(eq? e '$text) text]
                    [(eq? e '$datum) data]
                    [(symbol? e) (meaning e namespace)]
                    [(eq? (car e) 'quote) (cadr e)]
                    [(eq? (car e) 'begin) (evaluate (cadr e)) (evaluate (caddr e))]
                    [else (apply (evaluate (car e)) (map evaluate (cdr e)))])))))
    (lambda (text) (run text (and reads? (datum text)))))

  (define (meaning name namespace) (case name [(car) car] [(values) values] [else (value-of name namespace)]))

  (define (applications? e namespace)
    (cond [(symbol? e) (or (memq e '($text $datum)) (meaning e namespace))]
          [(not (and (pair? e) (list? e))) #f]
          [(eq? (car e) 'quote) #t]
          [else (andmap (lambda (part) (applications? part namespace)) (if (and (eq? (car e) 'begin) (= (length e) 3)) (cdr e) e))]))

  (define (works? entry namespace text) (eq? (car (limited 0.5 (lambda () ((runner entry namespace) text)))) 'value))

  ;; A file that reads only from a prompt has a stream parser. This defines its twin for strings.
  (define (define-string-parser! namespace)
    (define found (regexp-match #px"sllgen:make-(?:stream|string)-parser\\s+([^\\s()]+)\\s+([^\\s()]+)" (source-text)))
    (when (and found (not (value-of 'scan&parse namespace)))
      (define made (limited 20 (lambda () (eval (cons 'sllgen:make-string-parser (map string->symbol (cdr found))) namespace))))
      (when (eq? (car made) 'value) (hash-set! values-by-name 'scan&parse (cadr made)))))

  (define (parsings kind namespace seven)
    (define (all)
      (for*/list ([parser (taking 1 kind namespace)] [input (if (eq? parser 'parse) '($datum $text) '($text $datum))]
                  #:when (works? (list parser input) namespace seven))
        (list parser input)))
    (when (null? (all)) (define-string-parser! namespace))
    (all))

  ;; Gives the parser alone, by which a program that is refused is told from one that fails.
  (define (parser-of entry namespace seven)
    (define text (format "~s" entry))
    (define fitting (filter (lambda (parsing) (regexp-match? (regexp-quote (symbol->string (cadr parsing))) text)) (parsings parsers namespace seven)))
    (define innermost (let inner ([e entry]) (and (list? e) (if (and (= (length e) 2) (memq (cadr e) '($text $datum))) e (ormap inner e)))))
    (define chosen
      (cond [(and (pair? fitting) (or (eq? innermost entry) (eq? (caar fitting) 'parse))) (car fitting)]
            [(and (not (eq? innermost entry)) (applications? innermost namespace)) innermost]
            [else #f]))
    (and chosen (runner chosen namespace)))

  ;; With wide?, a definition of any name is tried in each place.
  (define (candidates namespace seven wide?)
    (define (kind usual) (if wide? anything usual))
    (define usual-parsings (parsings parsers namespace seven))
    (define parsed (if (and wide? (null? usual-parsings)) (parsings anything namespace seven) usual-parsings))
    (define trees
      (for*/list ([tree parsed] [pass (append (taking 1 (if (pair? usual-parsings) (kind passes) passes) namespace) '(#f))]
                  #:when (or (not pass) (works? (list pass tree) namespace seven)))
        (if pass (list pass tree) tree)))
    (define extras
      (append (for/list ([name (named empties namespace)]) (if (takes? 0 name namespace) (list name) name)) '('() values)))
    (define resets (taking 0 '(() . #rx"^init.*store") namespace))
    (define calls
      (append (for*/list ([run (taking 1 (kind runners) namespace)] [input '($text $datum)]) (list run input))
              (for*/list ([name (named (kind evaluators) namespace)] [count '(0 1 2 3)] #:when (takes? (add1 count) name namespace)
                          [tree trees] [more (if (and wide? (> count 2)) '() (tuples count extras))])
                (if (and (pair? more) (pair? resets)) `(begin (,(car resets)) (,name ,tree ,@more)) `(,name ,tree ,@more)))))
    (define forced (for*/list ([strict (taking 1 '((strict) . #rx"^(strict|estricto|forzar)$") namespace)] [call calls]) (list strict call)))
    (for/list ([call (append forced calls)] [_ 20000]) call))

  (define (tuples count items)
    (if (zero? count) '(()) (for*/list ([item items] [rest (tuples (sub1 count) items)]) (cons item rest)))))
