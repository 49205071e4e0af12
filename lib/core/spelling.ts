// Suggests the name that a misspelt one was meant to be.

const LONGEST_COMPARED = 64;

/** Python's `keep_dims` and `keepdims` are both our `keepDims`. */
const normalized = (name: string): string => name.replaceAll('_', '').toLowerCase();

/** The Levenshtein distance. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(row[j] + Number(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[b.length];
}

/** The end of a message that offers the nearest of `names`; empty if none is near. */
export function suggestion(given: string, names: readonly string[]): string {
  if (given.length > LONGEST_COMPARED) return '';
  const distances = names.map((name) => distance(normalized(given), normalized(name)));
  const least = Math.min(...distances);
  const isNear = least <= Math.max(2, given.length / 3) && least < given.length;
  return isNear ? ` (did you mean ${names[distances.indexOf(least)]}?)` : '';
}
