import { type Syntax, flagName } from './arguments.js';

export type Shell = 'bash' | 'zsh' | 'fish';

type Commands = readonly (readonly [name: string, command: Syntax & { readonly summary: string }])[];

const flagsOf = ({ options }: Syntax) =>
  Object.entries(options).map(([name, option]) => ({ ...option, flag: flagName(name) }));

/** The choices for a command's first argument, if it has any. */
const firstArgumentChoices = ({ positionals }: Syntax): readonly string[] =>
  Object.values(positionals)[0]?.choices ?? [];

/** The script matches on `COMMAND PREVIOUS_WORD CURRENT_WORD`. Where it offers nothing, bash completes file names. */
function bash(commands: Commands): string {
  const cases = commands.flatMap(([name, command]) => [
    ...flagsOf(command).flatMap(({ flag, choices }) =>
      choices ? `'${name} --${flag} '*) words='${choices.join(' ')}' ;;` : [],
    ),
    `'${name} '*' -'*) words='${[...flagsOf(command).map(({ flag }) => `--${flag}`), '--help'].join(' ')}' ;;`,
    ...(firstArgumentChoices(command).length > 0
      ? [`'${name} ${name} '*) words='${firstArgumentChoices(command).join(' ')}' ;;`]
      : []),
  ]);
  return `_lexc() {
  local word=\${COMP_WORDS[COMP_CWORD]#=} before=\${COMP_WORDS[COMP_CWORD-1]} words=
  [[ $before == = ]] && before=\${COMP_WORDS[COMP_CWORD-2]}
  if ((COMP_CWORD == 1)); then
    words='${commands.map(([name]) => name).join(' ')} --help --version'
  else
    case "\${COMP_WORDS[1]} $before $word" in
${cases.map((line) => `      ${line}\n`).join('')}    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _lexc lexc
`;
}

function fish(commands: Commands): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = commands.flatMap(([name, command]) => {
    const within = `-n '__fish_seen_subcommand_from ${name}'`;
    const values = (choices?: readonly string[]): string => (choices ? `-x -a '${choices.join(' ')}' ` : '-r ');
    return [
      `-n __fish_use_subcommand -f -a ${name} -d ${quoted(command.summary)}`,
      ...(firstArgumentChoices(command).length > 0
        ? [`${within} -f -a '${firstArgumentChoices(command).join(' ')}'`]
        : []),
      ...flagsOf(command).map(
        ({ flag, kind, choices, describe }) =>
          `${within} -l ${flag} ${kind === 'flag' ? '' : values(choices)}-d ${quoted(describe)}`,
      ),
    ];
  });
  return lines.map((line) => `complete -c lexc ${line}\n`).join('');
}

/** The script that makes a shell complete commands, options and their values. */
export function completionScript(shell: Shell, commands: Commands): string {
  if (shell === 'fish') return fish(commands);
  // zsh can run bash's script.
  const emulation =
    '(( $+functions[compdef] )) || { autoload -U compinit && compinit }\nautoload -U bashcompinit && bashcompinit\n';
  return (shell === 'zsh' ? emulation : '') + bash(commands);
}
