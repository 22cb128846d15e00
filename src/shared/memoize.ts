/** Calls `make` once for each key, and keeps every result for as long as the returned function lives. */
export function memoize<K, V extends object | boolean>(make: (key: K) => V): (key: K) => V {
  const made = new Map<K, V>();
  return (key) => {
    let value = made.get(key);
    if (value === undefined) {
      value = make(key);
      made.set(key, value);
    }
    return value;
  };
}
