#lang plai
;; RCFWBAEL: parsed to a sugared tree, desugared to curried functions, and run lazily.

(define-type Core
  [num (n number?)]
  [bool (b boolean?)]
  [id (name symbol?)]
  [op (f procedure?) (args list?)]
  [iF (test Core?) (yes Core?) (no Core?)]
  [fun (param symbol?) (body Core?)]
  [app (f Core?) (arg Core?)])

(define-type Value
  [numV (n number?)]
  [boolV (b boolean?)]
  [listV (items list?)]
  [closureV (param symbol?) (body Core?) (env Env?)]
  [exprV (e Core?) (env Env?)])

(define-type Env [mtSub] [aSub (name symbol?) (value Value?) (rest Env?)])

(define operators
  (hash '+ + '- - '* * '/ / '< < '= = 'add1 add1 'sub1 sub1 'not not 'zero? zero?
        'and (lambda all (andmap values all)) 'list list 'car car 'cdr cdr 'empty? empty?))

(define (parse s) (if (or (list? s) (number? s) (symbol? s)) s (error 'parse "no program")))

(define Y '{fun {f} {{fun {x} {f {x x}}} {fun {x} {f {x x}}}}})

(define (desugar s)
  (match s
    [(? number?) (num s)]
    [(or 'true 'false) (bool (eq? s 'true))]
    [(? symbol?) (id s)]
    [`{if ,t ,y ,n} (iF (desugar t) (desugar y) (desugar n))]
    [`{cond {else ,e}} (desugar e)]
    [`{cond {,t ,e} ,more ...} (desugar `{if ,t ,e {cond ,@more}})]
    [`{with {{,names ,values} ..1} ,body} (desugar `{{fun ,names ,body} ,@values})]
    [`{with* {,bindings ..1} ,body} (desugar (foldr (lambda (b inner) `{with {,b} ,inner}) body bindings))]
    [`{rec {{,name ,value}} ,body} (desugar `{with {{,name {,Y {fun {,name} ,value}}}} ,body})]
    [`{fun {,params ..1} ,body} (foldr fun (desugar body) params)]
    [`{,(? (lambda (f) (hash-has-key? operators f)) f) ,args ...} (op (hash-ref operators f) (map desugar args))]
    [`{,f ,args ..1} (foldl (lambda (arg f) (app f (desugar arg))) (desugar f) args)]))

(define (lookup name env)
  (type-case Env env
    [mtSub () (error 'lookup "free identifier")]
    [aSub (bound value rest) (if (symbol=? bound name) value (lookup name rest))]))

(define (strict v) (if (exprV? v) (strict (interp (exprV-e v) (exprV-env v))) v))

(define (unwrap v)
  (type-case Value v [numV (n) n] [boolV (b) b] [listV (items) (map unwrap items)] [else v]))

(define (wrap x)
  (cond [(number? x) (numV x)] [(boolean? x) (boolV x)] [(list? x) (listV (map wrap x))] [else x]))

(define (interp e env)
  (type-case Core e
    [num (n) (numV n)]
    [bool (b) (boolV b)]
    [id (name) (lookup name env)]
    [op (f args) (wrap (apply f (map (lambda (arg) (unwrap (strict (interp arg env)))) args)))]
    [iF (t y n) (if (boolV-b (strict (interp t env))) (interp y env) (interp n env))]
    [fun (param body) (closureV param body env)]
    [app (f arg)
         (let ([f (strict (interp f env))])
           (interp (closureV-body f) (aSub (closureV-param f) (exprV arg env) (closureV-env f))))]))
