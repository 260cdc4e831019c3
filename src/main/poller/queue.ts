export interface Queued<Item> {
  askedAtMs: number;
  previous: Item | null;
  next: Item | null;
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
    for (const item of items.sort((a, b) => a.askedAtMs - b.askedAtMs)) this.add(item);
  }
}
