;; Loads a student's interpreter once, and answers valueof's requests.
;;
;; A request is a list: (load path beside), (entries seven wide?), (use entry seven), (words), (parse text)
;; or (run text seconds). A reply is one line, a JSON array of strings, the first of which is its kind.
(module serve racket/base
  (require 'sandbox 'load 'entries 'values)

  (define (last-line text) (car (regexp-match #rx"[^\n]*(?=\n*$)" text)))

  ;; Gives the fields of the reply for a run of thunk.
  (define (attempt seconds tree? thunk)
    (take-output!)
    (define result (limited seconds (lambda () (call-with-values thunk (lambda all (spell (if (pair? all) (car all) (void)) tree?))))))
    (define output (take-output!))
    (cond [(not (eq? (car result) 'value)) (list (symbol->string (car result)) (cadr result) "" (caddr result))]
          [(not (and (cadr result) output)) (list "cut")]
          [(equal? (cadr result) "void") (list "printed" (last-line output) output)]
          [else (list "value" (cadr result) output)]))

  ;; Gives each entry that has a 7 in its answer to the program seven, and the first few that have none.
  (define (survey namespace seven wide?)
    (define-values (answering failing)
      (for/fold ([answering '()] [failing '()]) ([entry (candidates namespace seven wide?)] #:break (> (length answering) 80))
        (define fields (attempt (if (or wide? (> (length failing) 2)) 0.2 1) #f (lambda () ((runner entry namespace) seven))))
        (define (row entry) (list (format "~s" entry) (car fields) (if (pair? (cdr fields)) (cadr fields) "")))
        (cond [(not (and (member (car fields) '("value" "printed")) (regexp-match? #rx"7" (cadr fields))))
               (values answering (if (< (length failing) 6) (cons (row entry) failing) failing))]
              [else (values (list* (row `(car ,entry)) (row entry) answering) failing)]))) ; The value may stand before its store.
    (apply append '("value") (reverse (append failing answering))))

  (define (serve)
    (define-values (namespace run parse) (values #f #f #f))
    (for ([request (in-port read requests)])
      (define-values (kind arguments) (values (car request) (cdr request)))
      (apply reply
             (with-handlers ([void (lambda (raised) (list "error" (describe raised)))])
               (case kind
                 [(load) (set! namespace (apply load-interpreter arguments))
                         (list "value" (or (first-failure) ""))]
                 [(entries) (apply survey namespace arguments)]
                 [(use) (define entry (read (open-input-string (car arguments))))
                        (set! run (runner entry namespace #:checked? #t))
                        (set! parse (parser-of entry namespace (cadr arguments)))
                        (list "value" (if parse "parser" ""))]
                 [(words) (cons "value" (quoted-words))]
                 [(parse) (attempt 1 #t (lambda () (parse (car arguments))))]
                 [(run) (attempt (cadr arguments) #f (lambda () (run (car arguments))))])))))

  (in-sandbox serve))
