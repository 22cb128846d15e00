/**
 * Keeps the first result that a run gives. Until there is one, each caller makes a run of its own: a shared run on a
 * connection that hangs would hold up every later caller.
 */
export function onceDone<T>(run: () => Promise<T>): () => Promise<T> {
  let done: Promise<T> | undefined;
  return () =>
    done ??
    run().then((result) => {
      done ??= Promise.resolve(result);
      return result;
    });
}
