# The program itself says what can come next; its status is 1 where a path can too.
function __gramstep_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    $words[1] --complete $words[2..-1] "$current" 2>/dev/null
    or __fish_complete_path "$current"
end
complete -c gramstep -f -a '(__gramstep_complete)'
