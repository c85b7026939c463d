// Waiting on a source or a sink that may never answer.

export function ignore(): void {}

/** Waits until `promise` has settled, or for one turn of the event loop if that is sooner. */
export async function atMostOneTurn(promise: Promise<unknown> | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const turn = new Promise((resolve) => timer = setTimeout(resolve));
  await Promise.race([promise?.catch(ignore), turn]);
  clearTimeout(timer);
}
