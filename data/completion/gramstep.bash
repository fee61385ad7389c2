# shellcheck shell=bash
# The program itself says what can come next; its status is 1 where a path can too.
_gramstep() {
    local words
    words=$("${COMP_WORDS[0]}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null) ||
        compopt -o default 2>/dev/null
    COMPREPLY=()
    [[ -z $words ]] || mapfile -t COMPREPLY <<<"$words"
}
complete -F _gramstep gramstep
