;; Guards against accidents, and talks to valueof.
(module sandbox racket/base
  (provide requests reply in-sandbox limited describe take-output! place-key longest-text)

  (define requests (current-input-port))
  (define replies (current-output-port))
  (define memory-limit (* 512 1024 1024))
  (define longest-text (* 16 1024 1024))

  (define (reply . texts)
    (for ([text texts] [i (in-naturals)])
      (write-string (if (zero? i) "[\"" "\",\"") replies)
      (for ([c (in-string text)])
        (if (or (char<? c #\space) (memv c '(#\" #\\)))
            (fprintf replies "\\u00~a" (substring (number->string (+ 256 (char->integer c)) 16) 1))
            (write-char c replies))))
    (write-string "\"]\n" replies)
    (flush-output replies))

  (define printed (open-output-bytes))
  (define sink
    (make-output-port
     'output always-evt
     (lambda (bytes start end . _)
       (when (<= (file-position printed) longest-text) (write-bytes bytes printed start end))
       (- end start))
     void))

  ;; Gives what was printed since the last call, or #f if that is too long.
  (define (take-output!)
    (define output (get-output-bytes printed #t))
    (and (<= (bytes-length output) longest-text) (bytes->string/utf-8 output #\?)))

  (define (refuse what) (error 'valueof "the interpreter may not ~a" what))
  (define guard
    (make-security-guard
     (current-security-guard)
     (lambda (who path modes)
       (cond [(memq 'execute modes) (refuse "start a process")]
             [(or (memq 'write modes) (memq 'delete modes)) (refuse (format "write ~a" path))]
             [(and path (regexp-match? #rx#"[/\\]mred[/\\]private[/\\]" (path->bytes path))) (refuse "open a window")]))
     (lambda _ (refuse "use the network"))
     (lambda _ (refuse "make a link"))))

  (define (in-sandbox thunk)
    (parameterize ([current-input-port (open-input-string "")]
                   [current-output-port sink]
                   [current-error-port sink]
                   [current-inspector (make-inspector)]
                   [current-namespace (make-base-empty-namespace)]
                   [current-security-guard guard]
                   [exit-handler (lambda _ (error "it called exit"))]
                   [print-reader-abbreviations #t])
      (namespace-require 'racket/base)
      (thunk)))

  ;; The continuation mark that holds the file and line of the student's innermost call.
  (define place-key (make-continuation-mark-key))

  (define (describe raised) (if (exn? raised) (exn-message raised) (format "~e" raised)))
  (define (place raised) (or (and (exn? raised) (continuation-mark-set-first (exn-continuation-marks raised) place-key)) ""))

  ;; Gives (value value ...), (error message place) or (endless message place).
  ;; With keep?, the parameters that thunk sets stay set.
  (define (limited seconds thunk #:keep? [keep? #f])
    (define custodian (make-custodian))
    (define result (list 'endless "it passed its limit of time or memory" ""))
    (define parameters #f)
    (custodian-limit-memory custodian memory-limit custodian)
    (define worker
      (parameterize ([current-custodian custodian])
        (thread
         (lambda ()
           (set! result
                 (let/ec escape
                   (define (fail message) (escape (list 'error message "")))
                   (parameterize ([exit-handler (lambda _ (fail "it called exit"))]
                                  [error-escape-handler (lambda () (fail "it raised an error"))])
                     (with-handlers ([exn:fail:out-of-memory? (lambda _ result)]
                                     [void (lambda (raised) (list 'error (describe raised) (place raised)))])
                       (call-with-values thunk (lambda all (cons 'value all)))))))
           (when keep? (set! parameters (current-preserved-thread-cell-values)))))))
    (sync/timeout seconds worker)
    (custodian-shutdown-all custodian)
    (when parameters (current-preserved-thread-cell-values parameters))
    result))
