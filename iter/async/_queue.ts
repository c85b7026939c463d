type QueueNode<T> = { item: T; next: QueueNode<T> | undefined };

/** First in, first out. An array's `shift` takes linear time once it is long. */
export class Queue<T> {
  #head: QueueNode<T> | undefined;
  #tail: QueueNode<T> | undefined;
  size = 0;

  get first(): T | undefined {
    return this.#head?.item;
  }

  push(item: T): void {
    const link = { item, next: undefined };
    if (this.size++ === 0) this.#head = link;
    else this.#tail!.next = link;
    this.#tail = link;
  }

  /** The queue must not be empty. */
  shift(): T {
    const { item, next } = this.#head!;
    this.#head = next;
    if (--this.size === 0) this.#tail = undefined;
    return item;
  }

  forEach(fn: (item: T) => void): void {
    for (let link = this.#head; link; link = link.next) fn(link.item);
  }
}
