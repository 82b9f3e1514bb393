const COMMANDS: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
  '"': 'textquotedbl',
};

/** A text as LaTeX sets it, sign for sign. */
export function escapeLatex(text: string): string {
  return text.replace(/[\s\p{Cc}]/gu, ' ').replace(/[\\^~<>|"{}$#%_&[\]]/g, (sign) => {
    if (COMMANDS[sign]) return `\\${COMMANDS[sign]}{}`;
    // Within deptext, \& begins the next word.
    return sign === '&' ? '\\char38{}' : '[]'.includes(sign) ? `{${sign}}` : `\\${sign}`;
  });
}
