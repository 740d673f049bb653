autocmd BufRead,BufNewFile *.ppl set filetype=ppl
" Other programs write .plan files too, so look for the version line.
autocmd BufRead *.plan if match(getline(1, 50), '^\s*plan\s\+\d') >= 0 | set filetype=ppl | endif
