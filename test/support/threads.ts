import { configure, info } from '../../lib';

/** What `compute` gives with one thread, and with several other counts. */
export function withEachThreadCount<T>(compute: () => T): T[] {
  const { threads: before } = info();
  try {
    return [1, 2, 3, 7].map((threads) => {
      configure({ threads });
      expect(info().threads).toBe(threads);
      return compute();
    });
  } finally {
    configure({ threads: before });
  }
}
