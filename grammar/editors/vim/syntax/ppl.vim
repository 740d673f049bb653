" Syntax of .ppl and .plan files. A keyword is one only where it starts a statement or a clause.
if exists('b:current_syntax')
  finish
endif

" Names take in '-' and '.', so that `setup-2` holds no keyword.
let s:end = '\%([-.]\=\k\)\@!'
let s:number = '\d*\.\=\d\+\%(\s*\%(\/\s*\)\=\%(s\|min\|h\|d\)\)\=' . s:end

" Made from grammar/syntax/statements.def, by the test of the word lists.
let s:plain = 'part\|direction\|tag\|defaults\|hard\|soft\|same\s\+setup\|costs\|weights\|unavailable\|currency\|tools\|needs\|until\|hides\|machines\|directions\|fixtures\|tags\|unordered\|info\|note'
let s:numbered = 'ppl\|lot\|cost\|rate\|machine_change\|tool_change\|setup\|load\|first_setup\|violation\|count\|time\|prepare\|wait\|plan'
let s:declaring = 'machine\|tool\|group\|template\|feature\|operation\|route\|scenario\|fixture'
let s:importing = 'import'
let s:clauses = 'reaches\|on\|with\|because\|extends'
let s:numbered_clauses = 'penalty'

function! s:statement(group, words, next) abort
  execute 'syntax match' a:group '/\%(^\s*\|[;{}]\s*\)\@80<=\%(' . a:words . '\)'
        \ . s:end . '/ skipwhite nextgroup=' . a:next
endfunction

syntax match pplName /\%(because\s*["“„]\)\@!\k\+\%([-.]\k\+\)*/
syntax match pplDeclared /\k\+\%([-.]\k\+\)*/ contained
execute 'syntax match pplNumber /' . s:number . '\%(\s*\%(->\|→\)\)\@!/ contained'
syntax match pplDirection /[-+−–]\k\+\%([-.]\k\+\)*/

call s:statement('pplKeyword', s:plain, 'pplName')
call s:statement('pplKeyword', s:numbered, 'pplNumber')
call s:statement('pplStructure', s:declaring, 'pplDeclared')
call s:statement('pplImport', s:importing, 'pplPath')
let s:inside = '\%([[:keyword:]*"”“]\s\+\)\@80<='
execute 'syntax match pplClause /' . s:inside . '\%(' . s:clauses . '\)' . s:end
      \ . '\ze\s*[[:keyword:]"“„+−–-]/'
execute 'syntax match pplClause /' . s:inside . '\%(' . s:numbered_clauses . '\)'
      \ . '\ze\s\+\.\=\d/ skipwhite nextgroup=pplNumber'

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
