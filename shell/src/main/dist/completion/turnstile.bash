# Completion for bash. Add to ~/.bashrc:  source /path/to/completion/turnstile.bash
_turnstile() {
  local IFS=$'\n'
  COMPREPLY=($("${COMP_WORDS[0]/#\~/$HOME}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
  if [[ ${COMP_WORDS[COMP_CWORD]} != -* ]]; then
    COMPREPLY+=($(compgen -f -- "${COMP_WORDS[COMP_CWORD]}"))
  fi
}
complete -o filenames -F _turnstile turnstile
