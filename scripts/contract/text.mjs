// The generator lays out its own text, more densely than the formatters would.
const WIDTH = 100;

/** `pieces` on as few lines as they fit on, each indented by `indent`, the first by `first`. */
export function fill(pieces, indent, first = indent, gap = ' ') {
  const lines = [' '.repeat(first) + pieces[0]];
  for (const piece of pieces.slice(1)) {
    const longer = lines.at(-1) + gap + piece;
    if (longer.length <= WIDTH) lines[lines.length - 1] = longer;
    else lines.push(' '.repeat(indent) + piece);
  }
  return lines.join('\n');
}

/** `items` between `open` and `close`: on one line if they fit, and else on lines of their own. */
export function block(open, items, close, indent = 0) {
  const margin = ' '.repeat(indent);
  const line = `${margin}${open} ${items.join(' ').replace(/,$/, '')} ${close}`;
  if (line.length <= WIDTH) return line;
  return `${margin}${open}\n${fill(items, indent + 2)}\n${margin}${close}`;
}

export const notice = (source) =>
  `// Generated from ${source} by scripts/contract.mjs. Do not edit.`;
