/** A value as it is after a trip over the network, or undefined if it cannot make one. */
export function asJson(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? String(each) : each)));
  } catch {
    return undefined;
  }
}
