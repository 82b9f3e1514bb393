const COMMANDS: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
  '"': 'textquotedbl',
};

/** Escapes a text so that LaTeX prints each of its characters literally. */
export function escapeLatex(text: string): string {
  return text.replace(/[\s\p{Cc}]/gu, ' ').replace(/[\\^~<>|"{}$#%_&[\]]/g, (character) => {
    if (COMMANDS[character]) return `\\${COMMANDS[character]}{}`;
    // In tikz-dependency's deptext, \& would begin the next word.
    return character === '&' ? '\\char38{}' : '[]'.includes(character) ? `{${character}}` : `\\${character}`;
  });
}
