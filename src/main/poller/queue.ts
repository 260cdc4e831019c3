export interface Queued<Item> {
  askedAtMs: number;
  previous: Item | null;
  next: Item | null;
}

export function byAskedAt(a: { askedAtMs: number }, b: { askedAtMs: number }): number {
  return a.askedAtMs - b.askedAtMs;
}

/**
 * Longest unasked first. It is a linked list because the first item of a `Set` is found by stepping over the
 * deleted ones, which grows with its size.
 */
export class Queue<Item extends Queued<Item>> {
  #first: Item | null = null;
  #last: Item | null = null;
  #sorted = true;

  first(): Item | null {
    if (!this.#sorted) this.#sort();
    return this.#first;
  }

  lastAskedBy(atMs: number): Item | null {
    if (!this.#sorted) this.#sort();
    let item = this.#last;
    while (item && item.askedAtMs > atMs) item = item.previous;
    return item;
  }

  add(item: Item): void {
    if (this.#last && this.#last.askedAtMs > item.askedAtMs) this.#sorted = false;
    item.previous = this.#last;
    item.next = null;
    if (this.#last) this.#last.next = item;
    else this.#first = item;
    this.#last = item;
  }

  remove({ previous, next }: Item): void {
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
  }

  /** Only the orders that are loaded at the start arrive out of turn. */
  #sort(): void {
    const items: Item[] = [];
    for (let item = this.#first; item; item = item.next) items.push(item);
    this.#first = null;
    this.#last = null;
    this.#sorted = true;
    for (const item of items.sort(byAskedAt)) this.add(item);
  }
}
