;; Prints what `main` gives, and its seconds. Start-up and compilation are left out.
(let* ([start (current-time)] [result (main)] [spent (time-difference (current-time) start)])
  (printf "~a ~a~%" (if result "true" "false") (+ (time-second spent) (/ (time-nanosecond spent) 1e9))))
