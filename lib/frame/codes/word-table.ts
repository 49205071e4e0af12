const FIRST_CAPACITY = 64;

// No result depends on the seed. It keeps crafted keys from all landing in one slot.
const SEED = (Math.random() * 2 ** 32) | 0;

function hash(low: number, high: number): number {
  let mixed = Math.imul(low ^ SEED, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ high, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/** Numbers 64-bit keys in the order in which they first come. Open addressing, at most half full. */
export class WordTable {
  /** How many distinct keys have come. */
  size = 0;
  /** The two words of each key, by number. */
  words = new Int32Array(2 * FIRST_CAPACITY);
  /** A key's number plus one, or zero where the slot is free. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);

  numberOf(low: number, high: number): number {
    const slot = this.find(low, high);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const number = this.size++;
    this.slots[slot] = this.size;
    this.words[2 * number] = low;
    this.words[2 * number + 1] = high;
    if (2 * this.size === this.words.length) this.grow();
    return number;
  }

  /** The slot that holds the key, or else the free one where it belongs. */
  private find(low: number, high: number): number {
    const { slots, words } = this;
    const mask = slots.length - 1;
    for (let slot = hash(low, high) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0 || (words[2 * entry - 2] === low && words[2 * entry - 1] === high)) {
        return slot;
      }
    }
  }

  private grow(): void {
    const words = new Int32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
    this.slots = new Int32Array(words.length);
    for (let number = 0; number < this.size; number++) {
      this.slots[this.find(words[2 * number], words[2 * number + 1])] = number + 1;
    }
  }
}
