import { MemoryError } from '../../lib/core/errors';
import { Dictionary } from '../../lib/frame/dictionary';

test('a full dictionary still knows its strings, and refuses new ones', () => {
  const dictionary = new Dictionary('concat', 2);
  expect(['b', 'a', 'b'].map((text) => dictionary.codeOf(text))).toEqual([0, 1, 0]);
  expect(() => dictionary.codeOf('c')).toThrow(MemoryError);
  expect(() => dictionary.codeOf('c')).toThrow('concat: expected at most 2 distinct strings');
  expect(dictionary.codeOf('a')).toBe(1);
  expect(dictionary.texts()).toEqual(['b', 'a']);
});
