; SPDX-License-Identifier: LGPL-3.0-or-later

; Lets a test evaluate forms in a running GIMP. Each form comes through one named pipe, and its
; value or its error goes back through another, as a Python literal.

(define (write-python value port)
  (cond ((vector? value) (write-python (vector->list value) port))
        ((list? value)
         (display "[" port)
         (for-each (lambda (item) (write-python item port) (display "," port)) value)
         (display "]" port))
        ((boolean? value) (display (if value "True" "False") port))
        ((number? value) (display value port))
        ((symbol? value) (write-python (symbol->string value) port))
        ((string? value) (write value port))
        (else (display "None" port))))

(define (attempt form)
  (call/cc
    (lambda (return)
      (set! *error-hook* (lambda causes (return (list #f causes))))
      (list #t (eval form (interaction-environment))))))

(define (serve requests replies)
  (let ((outcome (attempt (call-with-input-file requests read))))
    (call-with-output-file replies (lambda (port) (write-python outcome port))))
  (serve requests replies))
