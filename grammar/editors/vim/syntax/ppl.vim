" Syntax of .ppl and .plan files. A keyword is one only where it starts a statement or a clause.
if exists('b:current_syntax')
  finish
endif

" Names take in '-' and '.', so that `setup-2` holds no keyword.
let s:end = '\%([-.]\=\k\)\@!'
let s:number = '\d\+\%(\.\d\+\)\=' . s:end

function! s:statement(group, words, next) abort
  execute 'syntax match' a:group '/\%(^\s*\|[;{}]\s*\)\@80<=\%(' . join(a:words, '\|') . '\)'
        \ . s:end . '/ skipwhite nextgroup=' . a:next
endfunction

syntax match pplName /\k\+\%([-.]\k\+\)*/
syntax match pplDeclared /\k\+\%([-.]\k\+\)*/ contained
execute 'syntax match pplNumber /' . s:number . '\%(\s*\%(->\|→\)\)\@!/ contained'
syntax match pplDirection /[-+−–]\k\+\%([-.]\k\+\)*/

call s:statement('pplKeyword', ['part', 'costs', 'weights', 'unavailable', 'direction', 'hard',
      \ 'soft', 'same\s\+setup', 'machines', 'tools', 'directions', 'unordered'], 'pplName')
call s:statement('pplKeyword', ['ppl', 'plan', 'cost', 'rate', 'setup', 'tool_change',
      \ 'machine_change', 'first_setup', 'violation', 'time'], 'pplNumber')
call s:statement('pplStructure', ['machine', 'tool', 'group', 'feature', 'route', 'operation',
      \ 'scenario', 'fixture'], 'pplDeclared')
call s:statement('pplImport', ['import'], 'pplPath')
execute 'syntax match pplClause /\%([[:keyword:]*]\s\+\)\@80<=\%(on\|with\|because\|reaches\|extends\)'
      \ . s:end . '\ze\s*[[:keyword:]"“„+−–-]/'
syntax match pplClause /\%([[:keyword:]*]\s\+\)\@80<=penalty\ze\s\+\d/ skipwhite nextgroup=pplNumber

syntax match pplOperator /[-−–]>\|[→*=]/
syntax match pplEscape /\\["\\]/ contained
syntax region pplString start=/"/ end=/"/ oneline contains=pplEscape,@Spell
syntax region pplString start=/[“”]/ end=/”/ oneline contains=pplEscape,@Spell
syntax region pplString start=/„/ end=/[“”]/ oneline contains=pplEscape,@Spell
syntax region pplPath start=/"/ end=/"/ oneline contained
syntax match pplAllow /#\s*\zsallow:/ contained
syntax match pplComment /#.*/ contains=pplAllow,@Spell

highlight default link pplKeyword Keyword
highlight default link pplClause Keyword
highlight default link pplStructure Structure
highlight default link pplImport Include
highlight default link pplDeclared Function
highlight default link pplDirection Constant
highlight default link pplNumber Number
highlight default link pplOperator Operator
highlight default link pplString String
highlight default link pplPath String
highlight default link pplEscape SpecialChar
highlight default link pplComment Comment
highlight default link pplAllow SpecialComment

let b:current_syntax = 'ppl'
