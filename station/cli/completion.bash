# Bash completion for oledqc. It reads the program's own help, so it knows every command.

_oledqc_words() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} first=${COMP_WORDS[1]}
    local commands command=$first
    commands=$("$program" --help | sed -nE 's/^  ([a-z-]+( [a-z-]+)?)  .*/\1/p')
    if [ "$COMP_CWORD" -gt 2 ] && grep -qxF -- "$first ${COMP_WORDS[2]}" <<<"$commands"; then
        command="$first ${COMP_WORDS[2]}"
    fi

    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --model) "$program" models --json | sed -nE 's/.*"model":"([^"]*)".*/\1/p' ;;
    --bus) echo spi4 spi3 i2c 8080 6800 ;;
    --*) "$program" $command --help | sed -nE "s/^  ${COMP_WORDS[COMP_CWORD - 1]} ([^ ]*\|[^ ]*) .*/\1/p" | tr '|' ' ' ;;
    esac
    if [ "$COMP_CWORD" = 1 ]; then
        cut -d ' ' -f 1 <<<"$commands" | sort -u
    elif [[ $current == -* ]]; then
        "$program" $command --help | sed -nE 's/^  (-o, )?(--[a-z-]+).*/\2/p'
    elif [ "$COMP_CWORD" = 2 ]; then
        awk -v group="$first" '$1 == group { print $2 }' <<<"$commands"
    fi
}

_oledqc() {
    local word
    COMPREPLY=()
    # Not compgen -W, which would expand a model's name as shell code.
    while read -r word; do
        [[ -n $word && $word == "${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
    done < <(_oledqc_words 2>/dev/null | tr ' ' '\n')
}

complete -o default -F _oledqc oledqc
