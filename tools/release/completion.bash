# Bash completion for flipsmith. It asks the program itself, so it knows no command or option.
# shellcheck shell=bash

_flipsmith_offer() {
  local word
  while IFS= read -r word; do
    [[ $word == "$current"* ]] && COMPREPLY+=("$word")
  done
  return 0
}

_flipsmith_offer_paths() {
  compopt -o filenames 2>/dev/null
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$1" -- "$current")
}

# A word that is not allowed makes flipsmith list those that are, before it does anything else.
_flipsmith_offer_choices() {
  _flipsmith_offer < <("$program" "$@" 2>&1 | sed -n "s/.*'?' is not one of \([^;]*\).*/\1/p" |
    tr -d ' ' | tr , '\n')
}

_flipsmith_offer_heuristics() {
  _flipsmith_offer < <("$program" show --format csv 2>/dev/null | sed '1d; s/,.*//')
  _flipsmith_offer_paths -f
}

_flipsmith() {
  local program=${1/#\~\//$HOME/} current=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]}
  local previous=${COMP_WORDS[COMP_CWORD - 1]} help line
  COMPREPLY=()
  if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    _flipsmith_offer < <("$program" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z-]*\) .*/\1/p')
    [[ $current == -* ]] && _flipsmith_offer <<<$'--help\n--version'
    return 0
  fi
  help=$("$program" "$command" --help 2>/dev/null) || return 0

  # Bash splits --option=value into three words.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  local option='^  (-[A-Za-z])?(, )?(--[a-z0-9-]+)(=([^ ]+))?' names=
  while IFS= read -r line; do
    [[ $line =~ $option ]] || continue
    names+=${BASH_REMATCH[3]}$'\n'
    [[ $previous == "${BASH_REMATCH[3]}" || $previous == "${BASH_REMATCH[1]:--}" ]] || continue
    case ${BASH_REMATCH[5]} in
    '') continue ;;
    HEURISTIC) _flipsmith_offer_heuristics ;;
    DIR) _flipsmith_offer_paths -d ;;
    FILE* | PATH | RUN) _flipsmith_offer_paths -f ;;
    *) _flipsmith_offer_choices "$command" "${BASH_REMATCH[3]}=?" --help ;;
    esac
    return 0
  done <<<"$help"

  local arguments=${help#*'[OPTION...] '}
  arguments=${arguments%%$'\n'*}
  if [[ $current == -* ]]; then
    _flipsmith_offer < <(printf %s "$names")
  elif [[ $arguments == KIND* ]]; then
    _flipsmith_offer_choices "$command" '?'
  elif [[ $arguments == *DIR ]]; then
    _flipsmith_offer_paths -d
  elif [[ ${arguments#[} == HEURISTIC* ]]; then
    _flipsmith_offer_heuristics
  else
    _flipsmith_offer_paths -f
  fi
}

complete -F _flipsmith flipsmith
