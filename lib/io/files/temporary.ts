// Names for temporary files that say who writes them, and the removal of those whose writer is dead.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join, resolve } from 'node:path';

// The writer is left out where it cannot be told, as it is in the names that older releases gave.
const NAME =
  /^\.mdarray-(?:([\da-f]{16})-(\d+)-(\d+)-)?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\.tmp$/;

// A writer that cannot be asked after is taken for dead when its file has lain still this long.
const ABANDONED_MILLISECONDS = 24 * 3600 * 1000;

// A folder is next searched after this many times as long as its last search took.
const REST_FOR_A_SEARCH = 50;
const MOST_FOLDERS = 1024;

/** A thread of Linux. A worker can be ended while its process lives, so a process would not do. */
interface Writer {
  /** Stands for one boot of one kernel and one container's view of it, in which ids are distinct. */
  realm: string;
  id: string;
  /** When it started, which tells it from a later thread with its id. */
  start: string;
}

const nextSearches = new Map<string, number>();
let self: Writer | null | undefined;

/** Tidying must never fail a write. */
function quietly<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function startOf(id: string): string {
  // Field 22. The second is a name in brackets, which may hold anything.
  const status = fs.readFileSync(`/proc/${id}/stat`, 'latin1');
  return status.slice(status.lastIndexOf(')') + 2).split(' ')[19];
}

function identify(): Writer | undefined {
  const [pid, , id] = fs.readlinkSync('/proc/thread-self').split('/');
  // This /proc shows the ids of another namespace.
  if (Number(pid) !== process.pid) return undefined;
  const marks = [
    fs.readFileSync('/proc/sys/kernel/random/boot_id', 'latin1'),
    fs.readlinkSync('/proc/self/ns/pid'),
    quietly(() => fs.readlinkSync('/proc/self/ns/time')),
  ];
  const realm = createHash('sha256').update(marks.join()).digest('hex').slice(0, 16);
  return { realm, id, start: startOf(id) };
}

function thisWriter(): Writer | null {
  if (self === undefined) self = quietly(identify) ?? null;
  return self;
}

/** A name that no other file has. */
export function temporaryName(): string {
  const writer = thisWriter();
  const owner = writer ? `${writer.realm}-${writer.id}-${writer.start}-` : '';
  return `.mdarray-${owner}${randomUUID()}.tmp`;
}

function isDead({ id, start }: Writer): boolean {
  try {
    // Signal 0 is never sent. It also finds another user's threads, which /proc may hide.
    process.kill(Number(id), 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ESRCH') return true;
  }
  return (quietly(() => startOf(id)) ?? start) !== start;
}

function removeIfAbandoned(folder: string, name: string): void {
  const match = NAME.exec(name);
  if (!match) return;
  const [, realm, id, start] = match;
  const [path, own] = [join(folder, name), thisWriter()];
  const status = fs.lstatSync(path);
  if (!status.isFile()) return;
  const isAbandoned =
    own !== null && own.realm === realm
      ? isDead({ realm, id, start })
      : Date.now() - status.mtimeMs > ABANDONED_MILLISECONDS;
  if (isAbandoned) fs.unlinkSync(path);
}

function search(folder: string): void {
  const listing = fs.opendirSync(folder, { bufferSize: 1024 });
  try {
    for (let entry; (entry = listing.readSync());) {
      const { name } = entry;
      if (!name.startsWith('.mdarray-')) continue;
      quietly(() => {
        removeIfAbandoned(folder, name);
      });
    }
  } finally {
    listing.closeSync();
  }
}

/** Removes what killed writers left in `folder`, unless that was done a moment ago. */
export function removeAbandoned(folder: string): void {
  const [key, start] = [resolve(folder), performance.now()];
  if (start < (nextSearches.get(key) ?? 0)) return;
  quietly(() => {
    search(folder);
  });
  nextSearches.delete(key);
  if (nextSearches.size === MOST_FOLDERS) nextSearches.delete(nextSearches.keys().next().value!);
  nextSearches.set(key, start + REST_FOR_A_SEARCH * (performance.now() - start));
}
