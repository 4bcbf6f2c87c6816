;; Loads a student's interpreter once, and runs programs on it.
;;
;; It reads (path source entry), answers with a line, and then answers each (text seconds).
;; A line is a JSON array of a kind, a text, and the end of what was printed.
(module driver racket/base
  (define requests (current-input-port))
  (define replies (current-output-port))
  (define inspector (current-inspector))
  (define memory-limit (* 512 1024 1024))
  (define longest-text 4000)

  (define (reply . texts)
    (for ([text texts] [i (in-naturals)])
      (write-string (if (zero? i) "[\"" "\",\"") replies)
      (for ([c text] [_ longest-text])
        (if (or (char<? c #\space) (memv c '(#\" #\\)))
            (fprintf replies "\\u00~a" (substring (number->string (+ 256 (char->integer c)) 16) 1))
            (write-char c replies))))
    (write-string "\"]\n" replies)
    (flush-output replies))

  ;; ---- Guards against accidents ----

  (define printed #"")
  (define sink
    (make-output-port
     'output always-evt
     (lambda (bytes start end . _)
       (define all (bytes-append printed (subbytes bytes (max start (- end longest-text)) end)))
       (set! printed (subbytes all (max 0 (- (bytes-length all) longest-text))))
       (- end start))
     void))

  (define (refuse what) (error 'valueof "the interpreter may not ~a" what))
  (define guard
    (make-security-guard
     (current-security-guard)
     (lambda (who path modes)
       (cond [(memq 'execute modes) (refuse "start a process")]
             [(or (memq 'write modes) (memq 'delete modes)) (refuse (format "write ~a" path))]))
     (lambda _ (refuse "use the network"))
     (lambda _ (refuse "make a link"))))

  (define (describe raised) (if (exn? raised) (exn-message raised) (format "~e" raised)))

  ;; Gives (value . values), (error . message) or (endless . message).
  (define (limited seconds thunk)
    (define custodian (make-custodian))
    (define result (cons 'endless "it passed its limit of time or memory"))
    (custodian-limit-memory custodian memory-limit custodian)
    (define worker
      (parameterize ([current-custodian custodian])
        (thread
         (lambda ()
           (set! result
                 (let/ec escape
                   (define (fail message) (escape (cons 'error message)))
                   (parameterize ([exit-handler (lambda _ (fail "it called exit"))]
                                  [error-escape-handler (lambda () (fail "it raised an error"))])
                     (with-handlers ([exn:fail:out-of-memory? (lambda _ result)]
                                     [void (lambda (raised) (cons 'error (describe raised)))])
                       (call-with-values thunk (lambda all (cons 'value all)))))))))))
    (sync/timeout seconds worker)
    (custodian-shutdown-all custodian)
    result)

  ;; ---- Loading: no test, prompt or error at the top level stops it ----

  (define first-failure #f)
  (define stalls 0)

  ;; Runs a form of the top level that defines so many names.
  (define (tolerate thunk count)
    (define result (limited (if (< stalls 2) 1 0.1) thunk))
    (when (eq? (car result) 'endless) (set! stalls (add1 stalls)))
    (cond [(not count) (void)]
          [(eq? (car result) 'value) (apply values (cdr result))]
          [else (set! first-failure (or first-failure (cdr result)))
                (apply values (build-list count void))]))

  (define (tolerant form)
    (define parts (or (syntax->list form) (list form)))
    (define (wrapped expression count)
      (datum->syntax (quote-syntax here) `(#%plain-app ',tolerate (#%plain-lambda () ,expression) ',count)))
    (case (and (identifier? (car parts)) (syntax-e (car parts)))
      [(define-values)
       (define value (syntax-e (caddr parts)))
       (if (and (pair? value) (memq (syntax-e (car value)) '(lambda #%plain-lambda case-lambda quote)))
           form
           (datum->syntax form (list (car parts) (cadr parts) (wrapped (caddr parts) (length (syntax->list (cadr parts))))) form form))]
      [(module module* #%require #%provide #%declare define-syntaxes begin-for-syntax) form]
      [else (wrapped form #f)]))

  (define (declare form)
    (define module (expand (datum->syntax #f (cons (quote-syntax module) (cdr (syntax-e form))) form)))
    (define parts (syntax->list module))
    (define body (syntax->list (cadddr parts)))
    (define tolerant-body (datum->syntax (cadddr parts) (cons (car body) (map tolerant (cdr body))) (cadddr parts) (cadddr parts)))
    (eval (datum->syntax module (list (car parts) (cadr parts) (caddr parts) tolerant-body) module module)))

  (define (read-forms path in)
    (port-count-lines! in)
    (parameterize ([read-accept-reader #t] [read-accept-lang #t])
      (for/list ([form (in-port (lambda (in) (read-syntax path in)) in)]) form)))

  (define (module-form? forms)
    (and (pair? forms) (pair? (syntax-e (car forms))) (eq? (syntax-e (car (syntax-e (car forms)))) 'module)))

  (define (folder-of path) (let-values ([(folder name _) (split-path path)]) folder))

  (define (evaluate-each forms)
    (for ([form forms])
      (define declares? (regexp-match? #rx"^.(define|require|load|sllgen)" (format "~.s" (syntax->datum form))))
      (define result (limited (if declares? 20 1) (lambda () (eval form))))
      (when (and declares? (not (eq? (car result) 'value)))
        (set! first-failure (or first-failure (cdr result))))))

  (define (inside? folder path) (regexp-match? (string-append "^" (regexp-quote (path->string folder))) (path->string path)))

  ;; The files in and beside its folder are the student's too, unless they are Racket's.
  (define (tolerate-own-files! main)
    (define load (current-load))
    (define around (or (folder-of (folder-of main)) (folder-of main)))
    (define (own? path) (and (inside? around path) (not (regexp-match? #rx"[/\\](collects|pkgs|compiled)[/\\]" (path->string path)))))
    (define (load-own path name)
      (define forms (call-with-input-file path (lambda (in) (read-forms path in))))
      (parameterize ([current-load-relative-directory (folder-of path)])
        (cond [(module-form? forms) (declare (car forms))]
              [name (load path name)]
              [else (evaluate-each forms)])))
    (current-load (lambda (path name) (if (and (not (pair? name)) (own? (simplify-path (path->complete-path path)))) (load-own path name) (load path name)))))

  (define (load-interpreter path source)
    (define forms (read-forms path (open-input-string source)))
    (tolerate-own-files! path)
    (cond [(module-form? forms)
           (parameterize ([current-module-declare-name (make-resolved-module-path path)]) (declare (car forms)))
           (dynamic-require path #f)
           (module->namespace path)]
          [else
           (namespace-require (cond [(regexp-match? #rx"define-datatype|sllgen:" source) 'eopl]
                                    [(regexp-match? #rx"define-type" source) 'plai]
                                    [else 'racket]))
           (evaluate-each forms)
           (current-namespace)]))

  ;; ---- The entry ----

  (define (entries namespace)
    (define (value-of name) (with-handlers ([void (lambda _ #f)]) (eval name namespace)))
    (define (taking count names)
      (filter (lambda (name) (let ([f (value-of name)]) (and (procedure? f) (procedure-arity-includes? f count)))) names))
    (define (empties names)
      (append (map list (taking 0 names))
              (filter (lambda (name) (and (value-of name) (not (memq name (taking 0 names))))) names)
              '('())))
    (define environments (empties '(init-env ambiente-inicial mtSub mtEnv mt-env mtenv empty-env emptyEnv ambiente-vacio)))
    (define stores (empties '(mtSto mtStore mt-store empty-store)))
    (define runners '(run ejecutar))
    (define evaluators '(value-of-program eval-program eval-programa evaluar-programa interp eval-expression value-of calc eval))
    (define trees
      (for*/list ([parser (taking 1 '(scan&parse parser parse))]
                  [input (if (eq? parser 'parse) '($datum $text) '($text $datum))]
                  [desugar (append (taking 1 '(desugar)) '(#f))])
        (if desugar `(,desugar (,parser ,input)) `(,parser ,input))))
    (define calls
      (append (for*/list ([run (taking 1 runners)] [input '($text $datum)]) `(,run ,input))
              (for*/list ([name evaluators] #:unless (eq? (value-of name) eval) [tree trees]
                          [more (append '(()) (map list environments)
                                        (for*/list ([e environments] [s stores]) (list e s))
                                        (for/list ([e environments]) (list ''() e)))]
                          #:when (pair? (taking (add1 (length more)) (list name))))
                `(,name ,tree ,@more))))
    (if (pair? (taking 1 '(strict))) (append (for/list ([call calls]) `(strict ,call)) calls) calls))

  (define (runner entry namespace)
    (define run (eval `(,(quote-syntax lambda) ($text $datum) ,entry) namespace))
    (define reads? (regexp-match? #rx"[$]datum" (format "~s" entry)))
    (lambda (text) (run text (and reads? (read (open-input-string text))))))

  ;; Gives the first entry that can run a number, or else the first that there is.
  (define (find-entry namespace)
    (define all (entries namespace))
    (or (for/first ([entry all] #:when (eq? (car (limited 2 (lambda () ((runner entry namespace) "7")))) 'value)) entry)
        (and (pair? all) (car all))))

  ;; ---- Answers ----

  ;; Spells a value with its records opened, down to a depth and a size.
  (define (plain value)
    (define room 300)
    (let open ([v value] [depth 0])
      (set! room (sub1 room))
      (cond [(or (negative? room) (> depth 60)) '...]
            [(pair? v) (cons (open (car v) (add1 depth)) (open (cdr v) depth))]
            [(mpair? v) (open (cons (mcar v) (mcdr v)) depth)]
            [(procedure? v) '(closure)]
            [(vector? v) (open (vector->list v) depth)]
            [(box? v) (open (unbox v) (add1 depth))]
            [(parameterize ([current-inspector inspector]) (and (struct? v) (struct->vector v))) => (lambda (fields) (open fields depth))]
            [(or (number? v) (boolean? v) (symbol? v) (string? v) (null? v)) v]
            [(void? v) 'void]
            [else 'opaque])))

  (define (last-line text) (car (regexp-match #rx"[^\n]*(?=\n*$)" text)))

  (define (serve run)
    (for ([request (in-port read requests)])
      (set! printed #"")
      (define result (limited (cadr request) (lambda () (call-with-values (lambda () (run (car request))) (lambda all (format "~s" (plain (if (pair? all) (car all) (void)))))))))
      (define output (bytes->string/utf-8 printed #\?))
      (cond [(not (eq? (car result) 'value)) (reply (symbol->string (car result)) (cdr result) output)]
            [(equal? (cadr result) "void") (reply "value" (last-line output) output)]
            [else (reply "value" (cadr result) output)])))

  (define-values (file source given) (apply values (read requests)))
  (define path (simplify-path (path->complete-path file)))
  (parameterize ([current-input-port (open-input-string "")]
                 [current-output-port sink]
                 [current-error-port sink]
                 [current-inspector (make-inspector)]
                 [current-load (current-load)]
                 [current-namespace (make-base-empty-namespace)]
                 [current-directory (folder-of path)]
                 [current-load-relative-directory (folder-of path)]
                 [current-security-guard guard]
                 [exit-handler (lambda _ (error "it called exit"))]
                 [print-reader-abbreviations #t])
    (namespace-require 'racket/base)
    (define run
      (with-handlers ([void (lambda (raised) (reply "error" (describe raised) "") #f)])
        (define namespace (load-interpreter path source))
        (define entry (if (equal? given "") (find-entry namespace) (read (open-input-string given))))
        (define run (and entry (runner entry namespace)))
        (reply (if entry "value" "no-entry") (format "~s" entry) (or first-failure ""))
        run))
    (when run (serve run))))
