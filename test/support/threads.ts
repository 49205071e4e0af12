import { configure, info } from '../../lib';
import { addon } from '../../lib/core/addon';

/** What `compute` gives with one thread, and with several other counts. */
export function withEachThreadCount<T>(compute: () => T): T[] {
  const { threads: before } = info();
  try {
    return [1, 2, 3, 7].map((threads) => {
      // Unlike `configure`, this lets the threads outnumber the processors.
      addon.setThreads(Float64Array.of(threads, 1).buffer);
      expect(addon.describeRuntime().threads).toBe(threads);
      return compute();
    });
  } finally {
    configure({ threads: before });
  }
}
