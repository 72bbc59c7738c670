/**
 * Each script hands the line up to the cursor to tusq in tabtab's variables, and falls back to file names. tabtab's own
 * script for fish evaluates that line, so these are ours.
 */
export const SCRIPTS = {
  bash: `_tusq() {
  local line=\${COMP_LINE:0:COMP_POINT} candidate
  # bash replaces only what follows an = or an @, which is $2.
  local word=\${line##* }
  local kept=\${word%"$2"}
  COMPREPLY=()
  while IFS= read -r candidate; do
    COMPREPLY+=("\${candidate#"$kept"}")
  done < <(SHELL=bash COMP_CWORD=$COMP_CWORD COMP_LINE=$line COMP_POINT=$COMP_POINT tusq completion bash 2>/dev/null)
}
complete -o default -F _tusq tusq
`,

  zsh: `#compdef tusq
_tusq() {
  local line="\${words[1,CURRENT-1]} $PREFIX"
  local -a candidates
  candidates=(\${(f)"$(SHELL=zsh COMP_CWORD=$((CURRENT - 1)) COMP_LINE=$line COMP_POINT=$#line tusq completion zsh 2>/dev/null)"})
  _describe tusq candidates || _files
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
compdef _tusq tusq
`,

  fish: `function __tusq_candidates
  set -l line (commandline --current-process --cut-at-cursor | string collect)
  set -l candidates (SHELL=fish COMP_CWORD=1 COMP_LINE=$line COMP_POINT=(string length -- $line) tusq completion fish 2>/dev/null)
  if set -q candidates[1]
    printf '%s\\n' $candidates
  else
    __fish_complete_path (commandline --current-token --cut-at-cursor)
  end
end
complete --command tusq --no-files --arguments '(__tusq_candidates)'
`,
};
