;; Loads a student's files from their source. No test, prompt or error at the top level stops it.
(module load racket/base
  (require 'sandbox)
  (provide load-interpreter first-failure defined-names quoted-words typed-data? source-text)

  (define first-failure (let ([message #f]) (case-lambda [() message] [(failure) (set! message (or message failure))])))
  (define-values (names words texts stalls typed?) (values '() (make-hasheq) '() 0 #f))

  (define (defined-names) (reverse names))
  (define (quoted-words) (sort (for/list ([word (in-hash-keys words)]) (symbol->string word)) string<?))
  (define (typed-data?) typed?)
  (define (source-text) (apply string-append texts))

  (define (folder-of path) (let-values ([(folder name _) (split-path path)]) folder))
  (define (name-of path) (let-values ([(_ name __) (split-path path)]) (bytes->string/utf-8 (path->bytes name) #\?)))
  (define (head-of parts) (and (pair? parts) (identifier? (car parts)) (syntax-e (car parts))))

  ;; ---- Rewriting expanded code ----

  (define (note-words! datum)
    (cond [(symbol? datum) (hash-set! words datum #t)]
          [(pair? datum) (note-words! (car datum)) (note-words! (cdr datum))]))

  ;; Marks each call that is written in a file with its line, so that an error can name it.
  (define (marked form path)
    (let walk ([form form])
      (define parts (syntax->list form))
      (define (rebuilt like parts) (datum->syntax like parts like like))
      (define (after count parts) (for/list ([part parts] [i (in-naturals)]) (if (< i count) part (walk part))))
      (case (head-of parts)
        [(quote) (note-words! (syntax->datum (cadr parts))) form]
        [(lambda λ #%plain-lambda define-values set!) (rebuilt form (after 2 parts))]
        [(if begin begin0 with-continuation-mark #%expression) (rebuilt form (after 1 parts))]
        [(let-values letrec-values)
         (define clauses (for/list ([clause (syntax->list (cadr parts))]) (rebuilt clause (after 1 (syntax->list clause)))))
         (rebuilt form (after 2 (list* (car parts) clauses (cddr parts))))]
        [(#%app #%plain-app)
         (define call (rebuilt form (after 1 parts)))
         (if (and (equal? (syntax-source form) path) (syntax-line form))
             (datum->syntax (quote-syntax here) `(with-continuation-mark ',place-key ',(format "~a:~a" (name-of path) (syntax-line form)) ,call))
             call)]
        [else form])))

  ;; Runs a form of the top level that defines so many names.
  (define (tolerate thunk count)
    (define result (limited (if (< stalls 2) 1 0.1) thunk #:keep? #t))
    (when (eq? (car result) 'endless) (set! stalls (add1 stalls)))
    (cond [(not count) (void)]
          [(eq? (car result) 'value) (apply values (cdr result))]
          [else (first-failure (cadr result))
                (apply values (build-list count void))]))

  (define (tolerant form path)
    (define parts (or (syntax->list form) (list form)))
    (define (wrapped expression count)
      (datum->syntax (quote-syntax here) `(#%plain-app ',tolerate (#%plain-lambda () ,expression) ',count)))
    (case (head-of parts)
      [(define-values)
       (define defined (syntax->list (cadr parts)))
       (define value (marked (caddr parts) path))
       (define procedure? (memq (head-of (syntax->list value)) '(lambda #%plain-lambda case-lambda quote)))
       (set! names (append (map syntax-e defined) names))
       (datum->syntax form (list (car parts) (cadr parts) (if procedure? value (wrapped value (length defined)))) form form)]
      [(define-syntaxes) (set! names (append (syntax->datum (cadr parts)) names)) form]
      [(module module* #%require #%provide #%declare begin-for-syntax) form]
      [else (wrapped form #f)]))

  (define (declare form path)
    (define module (expand (datum->syntax #f (cons (quote-syntax module) (cdr (syntax-e form))) form)))
    (define parts (syntax->list module))
    (define body (syntax->list (cadddr parts)))
    (define forms (for/list ([form (cdr body)]) (tolerant form path)))
    (eval (datum->syntax module (list (car parts) (cadr parts) (caddr parts) (datum->syntax (cadddr parts) (cons (car body) forms) (cadddr parts) (cadddr parts)))
                         module module)))

  ;; ---- Files ----

  ;; valueof reads the file, since it knows more encodings than Racket does. Gives #f if there is none.
  (define (text-of path)
    (reply "read" (bytes->string/latin-1 (path->bytes path)))
    (define text (read requests))
    (when text
      (set! texts (cons text texts))
      (set! typed? (or typed? (regexp-match? #px"(?m:^#lang +(plait|plai-typed))" text))))
    text)

  (define (read-forms path text)
    (define in (open-input-string text))
    (port-count-lines! in)
    (parameterize ([read-accept-reader #t] [read-accept-lang #t])
      (for/list ([form (in-port (lambda (in) (read-syntax path in)) in)]) form)))

  (define (module-form? forms) (and (pair? forms) (pair? (syntax-e (car forms))) (eq? (head-of (syntax-e (car forms))) 'module)))

  (define (evaluate-each forms)
    (for ([form forms])
      (define start (format "~.s" (syntax->datum form)))
      (define declares? (regexp-match? #rx"^.(define|require|load|sllgen)" start))
      (define result (limited (if declares? 20 1) (lambda () (eval form)) #:keep? #t))
      (cond [(regexp-match #px"^.define \\(?([^\\s()]+)" start) => (lambda (found) (set! names (cons (string->symbol (cadr found)) names)))])
      (when (and declares? (not (eq? (car result) 'value))) (first-failure (cadr result)))))

  ;; The files in and beside its folder are the student's too, unless they are Racket's.
  (define (take-own-files! main)
    (define-values (load load/compiled compiled) (values (current-load) (current-load/use-compiled) (use-compiled-file-paths)))
    (define around (regexp-quote (path->bytes (or (folder-of (folder-of main)) (folder-of main)))))
    (define (own? path)
      (define whole (path->bytes (simplify-path (path->complete-path path))))
      (and (regexp-match? (bytes-append #"^" around) whole) (not (regexp-match? #rx#"[/\\](collects|pkgs|compiled)[/\\]" whole))
           (not (for/or ([folder (current-library-collection-paths)]) (regexp-match? (bytes-append #"^" (regexp-quote (path->bytes folder))) whole)))))
    (define (load-own path name)
      (define text (text-of (path->complete-path path)))
      (define forms (and text (read-forms path text)))
      (parameterize ([current-load-relative-directory (folder-of (path->complete-path path))])
        (cond [(module-form? forms) (declare (car forms) path)]
              [(or name (not forms)) (load path name)]
              [else (evaluate-each forms)])))
    (current-load (lambda (path name) (if (and (not (pair? name)) (own? path)) (load-own path name) (load path name))))
    (current-load/use-compiled (lambda (path name) (parameterize ([use-compiled-file-paths (if (own? path) '() compiled)]) (load/compiled path name)))))

  ;; Gives an interpreter the parser and the desugarer beside it, if it requires none.
  (define (borrow! namespace paths)
    (for* ([path paths] [name '(parse parser scan&parse desugar)] #:unless (with-handlers ([void not]) (eval name namespace)))
      (with-handlers ([void (lambda (raised) (first-failure (describe raised)))])
        (dynamic-require path #f)
        (define found (with-handlers ([void not]) (eval name (module->namespace path))))
        (when found
          (eval `(,(quote-syntax define-values) (,name) (,(quote-syntax quote) ,found)) namespace)))))

  ;; Gives the namespace inside the file. The paths are bytes.
  (define (load-interpreter file beside)
    (define path (simplify-path (bytes->path file)))
    (current-directory (folder-of path))
    (current-load-relative-directory (folder-of path))
    (define text (text-of path))
    (define forms (read-forms path text))
    (take-own-files! path)
    (define namespace
      (cond [(module-form? forms)
             (parameterize ([current-module-declare-name (make-resolved-module-path path)]) (declare (car forms) path))
             (dynamic-require path #f)
             (module->namespace path)]
            [else
             (namespace-require (cond [(regexp-match? #rx"define-datatype|sllgen:" text) 'eopl]
                                      [(regexp-match? #rx"define-type" text) 'plai]
                                      [else 'racket]))
             (evaluate-each forms)
             (current-namespace)]))
    (borrow! namespace (map bytes->path beside))
    namespace))
