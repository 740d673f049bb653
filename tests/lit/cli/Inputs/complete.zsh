# Types a line and a tab into an interactive zsh that finds _ppl in this folder, and prints the result.
zmodload zsh/zpty
zpty shell 'TERM=xterm PS1="READY>" zsh -f -i'
zpty -r shell screen '*READY>*'
zpty -w -n shell 'fpath=($PWD $fpath); autoload compinit; compinit -u -D; bindkey -e; PS1="SET$((1 + 1))>"'$'\r'
zpty -r shell screen '*SET2>*'
zpty -w -n shell "$1"$'\t\C-aecho LINE$((1 + 1)) \C-e; exit\r'
zpty -r shell screen '*LINE2*'$'\n'
print -r -- ${screen##*LINE2}
