// Blocks, watches and threads.
import { encoded } from './arguments.mjs';
import { addon, below, pick } from './run.mjs';
import { arena, NUMBERS } from './values.mjs';

const anyBlock = () => addon.allocateBlock(pick([1, 4096, 70_000]), false);

export const runtimeCalls = {
  setThreads: () => encoded([1 + below(4), below(2)], []),
  allocateBlock: () => [pick(NUMBERS), below(2) === 0],
  discardBlock: () => [anyBlock()],
  copyBlock: () => [pick([arena, anyBlock()]), anyBlock(), below(2) === 0],
  requireMemory: () => [pick(NUMBERS)],
  useHugePages: () => [arena],
  releaseScratch: () => [],
  watch: () => [{}],
  watched: () => [below(50)],
  unwatch: () => [below(50)],
  isMarking: () => [],
  describeRuntime: () => [],
  measureAllowance: () => [pick(['', '\0', import.meta.url])],
};
