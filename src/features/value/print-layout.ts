// The brackets and line breaks of a printed value.

/** Operands joined by one operator. */
export interface Group {
  readonly operator: '&' | '\\';
  readonly parts: readonly Part[];
}

/** A text, and the group in brackets that follows it. */
export interface Part {
  readonly head: string;
  readonly group?: Group;
  /** Set if the group needs no brackets on one line. */
  readonly isLoose?: boolean;
}

export function partOf(head: string, group: Group): Part {
  const [only, second] = group.parts;
  return second ? { head, group } : { head: head + only!.head, group: only!.group };
}

/** An alternative needs no brackets of its own, unless it has to be broken into lines. */
export function alternativeOf(group: Group): Part {
  const part = partOf('', group);
  return part.group === group && group.operator === '&' ? { ...part, isLoose: true } : part;
}

function partOnOneLine({ head, group, isLoose }: Part): string {
  if (!group) return head;
  return isLoose ? onOneLine(group) : `${head}(${onOneLine(group)})`;
}

export function onOneLine({ operator, parts }: Group): string {
  return parts.map(partOnOneLine).join(` ${operator} `);
}

/** On one line if that fits the width, or else with one operand on each line. */
export function layOut(group: Group, indent: string, width: number): string {
  const line = onOneLine(group);
  if (indent.length + line.length <= width) return indent + line;
  const lines = group.parts.map((part) => {
    const { head, group: inner } = part;
    const flat = indent + partOnOneLine(part);
    if (!inner || flat.length + 2 <= width) return flat;
    return `${indent}${head}(\n${layOut(inner, `${indent}  `, width)}\n${indent})`;
  });
  return lines.join(` ${group.operator}\n`);
}
